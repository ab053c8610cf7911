package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** An exception of the interpreted code, of which only the class is known. */
public final class Thrown extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The qualified names of its class and of that one's superclasses. */
  private final String[] classes;

  private Thrown(List<String> classes) {
    super(classes.get(0), null, false, false);
    this.classes = classes.toArray(String[]::new);
  }

  /** One of the exceptions that the language itself throws. */
  static Thrown of(Class<? extends Throwable> type) {
    List<String> classes = new ArrayList<>();
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      classes.add(c.getName());
    }
    return new Thrown(classes);
  }

  /** An exception of this class, or null if the class is none of an exception. */
  static @Nullable Thrown of(@Nullable TypeElement type) {
    List<String> classes = new ArrayList<>();
    for (TypeElement c = type; c != null; c = Type.of(c.getSuperclass()).element()) {
      classes.add(c.getQualifiedName().toString());
    }
    return classes.contains("java.lang.Throwable") ? new Thrown(classes) : null;
  }

  boolean is(Type type) {
    return Arrays.stream(classes).anyMatch(type::is);
  }

  /** The value, at a place where it is used and Java would throw for a null one. */
  static Object unlessNull(@Nullable Object value) {
    if (value == null) {
      throw of(NullPointerException.class);
    }
    if (value instanceof Unknown unknown) {
      throw new CannotInterpret("a value for the parameter " + unknown.name(), Position.NONE);
    }
    return value;
  }
}
