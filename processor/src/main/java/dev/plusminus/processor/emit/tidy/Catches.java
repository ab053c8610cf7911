package dev.plusminus.processor.emit.tidy;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Keeps the catch of a checked exception legal where the call that threw it is gone. */
public final class Catches extends Rewriter {
  private final Types types;
  private final Elements elements;

  /** A rewriter for code of this program. */
  public Catches(Program program) {
    this.types = program.types();
    this.elements = program.elements();
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    Stmt rewritten = stmt.rewriteParts(this);
    if (!(rewritten instanceof Stmt.Try attempt)) {
      return rewritten;
    }
    List<Stmt> pretences = new ArrayList<>();
    for (Stmt.Catch handler : attempt.catches()) {
      for (Type type : handler.types()) {
        if (type instanceof Type.Reference caught
            && mustBeThrown(caught.mirror())
            && !isThrown(caught.mirror(), attempt.body())) {
          Expr nothing = new Expr.Convert(Build.zero(type), type, Position.NONE);
          pretences.add(Build.when(Build.truth(false), new Stmt.Throw(nothing)));
        }
      }
    }
    return new Stmt.Try(
        attempt.resources(),
        Scopes.prepend(pretences, attempt.body()),
        attempt.catches(),
        attempt.always(),
        attempt.position());
  }

  private boolean mustBeThrown(TypeMirror caught) {
    return !types.isSubtype(caught, named("java.lang.RuntimeException"))
        && !types.isSubtype(caught, named("java.lang.Error"))
        && !types.isSubtype(named("java.lang.Exception"), caught);
  }

  private TypeMirror named(String name) {
    return elements.getTypeElement(name).asType();
  }

  /** Whether javac is sure to see that the node throws just this exception. */
  private boolean isThrown(TypeMirror exception, Node node) {
    if (node instanceof Stmt.Try || Scopes.captures(node)) {
      return false;
    }
    List<? extends TypeMirror> thrown = List.of();
    if (node instanceof Expr.Call call) {
      thrown = call.method().getThrownTypes();
    } else if (node instanceof Expr.New creation) {
      thrown = creation.constructor().getThrownTypes();
    } else if (node instanceof Stmt.Throw exit
        && exit.exception() instanceof Expr.New creation
        && creation.type() instanceof Type.Reference made) {
      thrown = List.of(made.mirror());
    }
    return thrown.stream().anyMatch(type -> types.isSameType(type, exception))
        || node.children().stream().anyMatch(child -> isThrown(exception, child));
  }
}
