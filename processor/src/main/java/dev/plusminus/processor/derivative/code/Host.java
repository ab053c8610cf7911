package dev.plusminus.processor.derivative.code;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** What derived code needs from the class that it will stand in. */
public interface Host {
  /** A fresh name for a method. */
  String memberName(String wish);

  /** The name of an earlier helper that is the same but for its names, or else this one's own. */
  String share(Function helper);

  /** The companion's own copy of a class of the package {@code emit.carried}. */
  Type carried(String className);

  /** A body through which checked exceptions pass undeclared. */
  Stmt.Block passingExceptions(Stmt body);

  /** A test that the class of a receiver which has the method does not override it. */
  Expr runs(ExecutableElement method, Expr receiver);

  /** A statement that initializes a class, if that has not happened yet. */
  Stmt initialize(TypeElement type);

  /** A statement that throws if the receiver's class overrides the method. */
  Stmt requireNoOverride(ExecutableElement method, Expr receiver);
}
