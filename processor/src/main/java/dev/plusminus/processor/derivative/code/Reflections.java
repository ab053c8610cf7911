package dev.plusminus.processor.derivative.code;

import dev.plusminus.processor.flow.prepare.Lowering;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Objects;

/** Writes the calls of the carried class that does what Java itself has no way to say. */
public final class Reflections {
  private Reflections() {}

  /** An object of a class, with no constructor run. */
  public static Expr blank(Program program, Host host, Type type, Expr outer) {
    Type erased = Type.of(program.types().erasure(Objects.requireNonNull(type.element()).asType()));
    return call(host, "blank", type, Build.java(Basic.OBJECT, erased, ".class"), outer);
  }

  public static Expr call(Host host, String method, Type result, Expr... arguments) {
    Type owner = host.carried("Reflection");
    Expr call = new Expr.Invoke(Build.java(owner, owner), method, List.of(arguments), Basic.OBJECT);
    return result == Basic.VOID ? call : Lowering.cast(call, result);
  }

  /** The expression itself, unless it uses a member of a local class. */
  public static Expr reaching(Host host, Expr expr) {
    Expr target = expr instanceof Expr.Assign assign ? assign.target() : expr;
    if (target instanceof Expr.Field field && field.member().element().isEmpty()) {
      Expr holder = Objects.requireNonNull(field.receiver());
      Expr name = Build.text(field.member().name());
      if (!(expr instanceof Expr.Assign assign)) {
        return call(host, "get", field.type(), holder, name);
      }
      Type owner = host.carried("Reflection");
      Expr value =
          field.type().isPrimitive()
              ? new Expr.Convert(assign.value(), field.type(), Position.NONE)
              : Lowering.cast(assign.value(), field.type());
      return new Expr.Invoke(
          Build.java(owner, owner), "set", List.of(holder, name, value), field.type());
    }
    if (expr instanceof Expr.Call call && call.callee().element().isEmpty()) {
      Expr arguments =
          new Expr.ArrayOf(call.arguments(), false, Basic.OBJECT.arrayOf(1), Position.NONE);
      return call(
          host,
          "call",
          call.type(),
          Objects.requireNonNull(call.receiver()),
          Build.text(call.callee().name()),
          arguments);
    }
    return expr;
  }
}
