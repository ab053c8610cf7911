package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.CodeBlock;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.Derived;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The private methods by which the forms of one method deal with what it leaves in objects. The
 * everyday form carries that. Those that take each call on its own refuse a result that depends on
 * it.
 */
final class StateForms {
  private static final Type DOUBLES = Basic.DOUBLE.arrayOf(1);

  private final Forms forms;
  private final Method method;
  private final Map<Boolean, String> carried = new HashMap<>();
  private @Nullable Expr description;
  private @Nullable String alone;

  StateForms(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
  }

  boolean exists() {
    return method.flow().boundary().state() != null;
  }

  /**
   * Starts a call, for the given arguments of the method.
   *
   * @param bound the runtime's arguments, if the state is to be carried
   */
  Expr begin(List<Expr> arguments, @Nullable Expr bound, List<Stmt> statements) {
    List<Expr> roots = new ArrayList<>();
    if (!method.isStatic()) {
      roots.add(method.self());
    }
    for (int i = 0; i < method.parameters().size(); i++) {
      FormOperand parameter = method.parameters().get(i);
      if (!parameter.isUncertain() && ValueLayout.isMutable(parameter.type())) {
        roots.add(arguments.get(i));
      }
    }
    List<Expr> given =
        List.of(
            bound == null ? Build.zero(Basic.OBJECT) : bound,
            new Expr.ArrayOf(roots, false, Basic.OBJECT.arrayOf(1), Position.NONE));
    return Forms.declare(
        statements,
        "state",
        new Expr.Invoke(description(), "begin", given, forms.library.support("StateCall")));
  }

  private Expr description() {
    if (description == null) {
      Program program = forms.companion.program;
      CodeBlock.Builder code =
          CodeBlock.builder()
              .add(
                  "new $T($T.lookup(), $S",
                  forms.companion.writer.typeName(forms.library.support("State")),
                  MethodHandles.class,
                  method.name());
      Objects.requireNonNull(method.flow().boundary().state())
          .fields()
          .forEach(
              (field, element) -> {
                TypeElement owner = Members.owner(element);
                int index =
                    RealFields.of(program, owner).stream().map(Member::of).toList().indexOf(field);
                code.add(
                    ",$W$S",
                    field + " " + Math.max(index, 0) + " " + RealFields.slot(program, element));
              });
      description =
          forms.companion.runtimeConstant(
              method.name() + "State", forms.library.support("State"), code.add(")").build());
    }
    return description;
  }

  /** Like a call of the form that gives the partials, of which those by the state come last. */
  Expr call(List<Expr> operands, @Nullable Expr watch, Expr state, Expr sink) {
    String name = carried.get(watch != null);
    if (name == null) {
      List<Var> parameters = forms.operands();
      List<Expr> reads = Forms.reads(parameters);
      Var notes = new Var("watch", DOUBLES);
      Var call = new Var("state", state.type());
      Var partials = new Var("partials", sink.type());
      parameters.addAll(watch == null ? List.of(call, partials) : List.of(notes, call, partials));
      int count = method.parameters().size();
      Derived derived =
          forms.differentiator.carrying(
              reads.subList(0, count),
              reads.subList(count, reads.size()),
              watch == null ? null : notes.read(),
              call.read(),
              partials.read());
      List<Stmt> statements = new ArrayList<>(derived.statements());
      statements.add(method.giving(derived.value()));
      name =
          forms.addPrivate(
              "WithState",
              parameters,
              forms.optimized(parameters, new Forms.Body(method.plainResult(), statements)),
              "The slopes by the inputs, and by what earlier calls have left.");
      carried.put(watch != null, name);
    }
    return new Expr.Invoke(
        null,
        name,
        Stream.of(operands.stream(), Stream.ofNullable(watch), Stream.of(state, sink))
            .flatMap(each -> each)
            .toList(),
        method.plainResult());
  }

  /**
   * The value of a call that stands on its own, with so many inputs, and the slopes in a new sink.
   */
  Expr alone(List<Expr> operands, Expr inputs, List<Stmt> statements, Consumer<Expr> useSink) {
    Expr state = begin(operands, null, statements);
    Expr size =
        Build.binary(Operator.ADD, inputs, new Expr.Invoke(state, "size", List.of(), Basic.INT));
    Expr sink = Forms.declare(statements, "slopes", forms.newSink(size));
    Expr value = Forms.declare(statements, "value", call(operands, null, state, sink));
    useSink.accept(sink);
    return value;
  }

  /** Like a call of the gradient form, for one that must stand on its own. */
  Expr gradientAlone(List<Expr> arguments, Expr partials) {
    if (alone == null) {
      List<Var> parameters = method.parametersOf(Form.GRADIENT, forms.library);
      Expr given = parameters.get(parameters.size() - 1).read();
      List<Stmt> statements = new ArrayList<>();
      List<Expr> operands =
          forms.withFields(Forms.reads(parameters.subList(0, parameters.size() - 1)), statements);
      Expr zero = Build.integer(0);
      Expr value =
          alone(
              operands,
              Build.length(given),
              statements,
              sink ->
                  statements.add(
                      new Stmt.Evaluate(
                          RuntimeTypes.call(
                              Basic.VOID,
                              new Type.Named("java.lang.System"),
                              "arraycopy",
                              List.of(sink, zero, given, zero, Build.length(given))))));
      statements.add(new Stmt.Return(value));
      alone =
          forms.addPrivate(
              "Alone",
              parameters,
              new Forms.Body(method.plainResult(), statements),
              "The gradient, unless the result depends on what earlier calls have left.");
    }
    return new Expr.Invoke(
        null,
        alone,
        Stream.concat(arguments.stream(), Stream.of(partials)).toList(),
        method.plainResult());
  }
}
