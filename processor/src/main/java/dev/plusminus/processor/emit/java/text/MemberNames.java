package dev.plusminus.processor.emit.java.text;

import com.palantir.javapoet.ClassName;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.util.Elements;

/** The names of the companion's fields, methods and nested classes. */
public final class MemberNames {
  /** In a nested class, these would mean its own methods. */
  private static final Set<String> OF_OBJECT =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  private static final Pattern CLASS_LIKE = Pattern.compile("[A-Z][a-z]");

  private final Elements elements;
  private final ClassName companion;
  private final Set<String> taken;
  private final Set<String> given = new HashSet<>();
  private final FreshNames names = new FreshNames();

  public MemberNames(Elements elements, ClassName companion, Set<String> taken) {
    this.elements = elements;
    this.companion = companion;
    this.taken = new HashSet<>(taken);
    this.taken.addAll(OF_OBJECT);
    this.taken.add(companion.simpleName());
  }

  public static boolean isOfObject(String name) {
    return OF_OBJECT.contains(name);
  }

  public String fresh(String wish) {
    String name = names.fresh(wish, n -> taken.contains(n) || given.contains(n) || isClass(n));
    given.add(name);
    return name;
  }

  /** Whether {@link #fresh} gave this name. */
  public boolean has(String name) {
    return given.contains(name);
  }

  /** Keeps later members from obscuring the types and packages that printed code names. */
  public void avoid(Set<String> qualifiers) {
    taken.addAll(qualifiers);
  }

  // A class of the default package has no longer name by which it could still be reached.
  private boolean isClass(String name) {
    // Looking for one is slow, so it is done only for names that are written like a class's.
    return companion.packageName().isEmpty()
        && CLASS_LIKE.matcher(name).lookingAt()
        && elements.getTypeElement(name) != null;
  }
}
