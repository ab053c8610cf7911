package dev.plusminus.processor.ir;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** The sources of one round of compilation, lowered on demand and only once. */
public interface Program {
  /**
   * The body of a method or constructor. There is none for one that is abstract, native, in a class
   * file, implied by the language (a record's accessor or canonical constructor), or that cannot be
   * lowered.
   */
  Optional<Function> function(ExecutableElement method);

  /** The initializer of a field, where its declaration is in source and has one. */
  Optional<Expr> initializer(VariableElement field);

  /** The static or the instance initializer blocks of a class, in order. */
  List<Stmt.Block> initializerBlocks(TypeElement type, boolean isStatic);

  /** How many of the instance initializer blocks of its class stand before a field. */
  int blocksBefore(VariableElement field);

  /**
   * Whether the code of a class is at hand: as source, or as a class file that serves as source.
   */
  boolean hasSource(TypeElement type);

  /** The class file of a class that has no source, by binary name, if it is on the path. */
  Optional<byte[]> classFile(String name);

  /** Why a method or field in source has no {@link #function} or initializer, if that is so. */
  Optional<Obstacle> obstacle(Element member);

  /** Every class, member classes too, of the sources seen so far, in a stable order. */
  List<TypeElement> sourceTypes();

  /** The classes that an object from outside a computation is expected to be of. */
  default List<TypeElement> classes() {
    return sourceTypes();
  }

  /** The element of a member that a class file names, if its class's code is at hand. */
  default Optional<Element> inLibrary(Member member) {
    return Optional.empty();
  }

  /** The methods of class files that went into a {@link #function}. */
  default Set<Member> basis(Member method) {
    return Set.of();
  }

  /** Why the class file of a method gave no {@link #function}, in words that follow its name. */
  default Optional<String> refusal(Member method) {
    return Optional.empty();
  }

  /** The place of a declaration, which is {@link Position#NONE} for one in a class file. */
  Position position(Element element);

  /** The Java that the sources are written in, and so their companions: 8, 11, 17 and so on. */
  int release();

  Elements elements();

  Types types();

  /**
   * Something in a body that stops it from being lowered.
   *
   * @param unresolved true for a name that does not exist (yet), which is javac's to report; false
   *     for Java that is not supported
   * @param what the name or the construct, in the user's words
   */
  record Obstacle(boolean unresolved, String what, Position position) {}
}
