package dev.plusminus.processor.frontend.resolve;

import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.FieldSymbol;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.Overloads;
import org.jspecify.annotations.Nullable;

/** What a name or a call refers to. */
public sealed interface Meaning
    permits Local,
        Meaning.FieldUse,
        Meaning.MethodUse,
        Meaning.Self,
        Meaning.TypeName,
        Meaning.PackageName {
  /**
   * A field.
   *
   * @param via for a simple name, the enclosing class that has it as a member
   */
  record FieldUse(FieldSymbol field, @Nullable ClassSymbol via) implements Meaning {}

  /**
   * A call of a method or a constructor.
   *
   * @param invocation absent where the choice of the method is left to javac
   * @param owner for a static method, a class that has it
   * @param via for a simple name, the enclosing class that has it as a member; for a constructor,
   *     the one whose instance encloses the new object
   */
  record MethodUse(
      Overloads.@Nullable Invocation invocation,
      @Nullable ClassSymbol owner,
      @Nullable ClassSymbol via)
      implements Meaning {}

  /** The instance of an enclosing class, named by this or super. */
  record Self(ClassSymbol of) implements Meaning {}

  /** A type. */
  record TypeName(JType type) implements Meaning {}

  /** A name that is neither a variable nor a type. */
  record PackageName(String name) implements Meaning {}
}
