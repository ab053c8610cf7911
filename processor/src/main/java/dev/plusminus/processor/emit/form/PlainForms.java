package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import dev.plusminus.processor.derivative.Derived;
import dev.plusminus.processor.derivative.code.LengthCheck;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The forms that are plain arithmetic: gradient, Jacobian and uncertainty. */
final class PlainForms {
  /** In nodes. A larger kernel is called, not repeated. */
  private static final int MAX_REPEATED = 2_500;

  /** Likewise, where it has branches. One with a loop is never repeated. */
  private static final int MAX_BRANCHING = 150;

  private final Forms forms;
  private final Method method;
  private @Nullable String onTape;

  PlainForms(Forms forms) {
    this.forms = forms;
    this.method = forms.method;
  }

  Forms.Body partials(Form form, List<Var> parameters) {
    List<Expr> arguments = Forms.reads(parameters.subList(0, parameters.size() - 1));
    Expr sink = parameters.get(parameters.size() - 1).read();
    if (form != method.partialsForm()) {
      return intoGivenRows(arguments, sink);
    }
    if (forms.decisions.servesPartials()) {
      return forms.decisions.partials(arguments, sink);
    }
    if (forms.kernel != null) {
      return gradient(forms.kernel, parameters);
    }
    return general(
        parameters,
        (operands, fields) ->
            forms.differentiator.into(operands, fields, sink, () -> onTape(parameters, sink)));
  }

  private Stmt onTape(List<Var> parameters, Expr sink) {
    if (onTape == null) {
      onTape =
          forms.addPrivate(
              "OnTape",
              parameters,
              general(
                  parameters,
                  (arguments, fields) -> forms.differentiator.onTape(arguments, fields, sink)),
              "The gradient where a filter's slopes span too wide a range to be found in one pass.");
    }
    return new Stmt.Return(
        new Expr.Invoke(null, onTape, Forms.reads(parameters), method.plainResult()));
  }

  private Forms.Body general(
      List<Var> parameters, BiFunction<List<Expr>, List<Expr>, Derived> derive) {
    List<Expr> arguments = Forms.reads(parameters.subList(0, parameters.size() - 1));
    Expr sink = parameters.get(parameters.size() - 1).read();
    List<Stmt> statements = new ArrayList<>();
    List<Expr> operands = forms.withFields(arguments, statements);
    Derived derived = derive.apply(arguments, operands.subList(arguments.size(), operands.size()));
    statements.addAll(derived.statements());
    if (method.flow().hasTies()) {
      statements.add(Build.when(derived.atTie(), forms.decisions.mend(operands, sink)));
    }
    statements.add(method.giving(derived.value()));
    return forms.optimized(parameters, new Forms.Body(method.plainResult(), statements));
  }

  /**
   * Guards take time and are hard to read, so plain arithmetic is tried first if it has no effect.
   */
  private Forms.Body gradient(Kernel kernel, List<Var> parameters) {
    if (!kernel.isGuarded() || !kernel.isStraight() || kernel.size() > MAX_REPEATED) {
      return gradient(kernel, parameters, null);
    }
    String guarded =
        forms.addPrivate(
            "GuardedGradient",
            parameters,
            gradient(kernel, parameters, null),
            "The gradient where a slope is zero times infinity, which counts as zero.");
    return gradient(
        kernel.unguarded(),
        parameters,
        new Expr.Invoke(null, guarded, Forms.reads(parameters), Basic.DOUBLE));
  }

  private Forms.Body gradient(Kernel general, List<Var> parameters, @Nullable Expr guarded) {
    List<Stmt> statements = new ArrayList<>();
    Expr sink = parameters.get(parameters.size() - 1).read();
    List<Expr> operands =
        forms.withFields(Forms.reads(parameters.subList(0, parameters.size() - 1)), statements);
    Kernel kernel = general.at(operands);
    int count = kernel.partials().size();
    statements.add(requireLength(sink, Build.integer(count), count == 1 ? "partial" : "partials"));
    statements.addAll(kernel.statements());
    if (guarded != null) {
      Expr sum =
          kernel.partials().stream()
              .filter(Expr.Local.class::isInstance)
              .distinct()
              .reduce(Algebra.ZERO, Algebra::plus);
      statements.add(Build.when(Norm.isNaN(sum), new Stmt.Return(guarded)));
    }
    for (int i = 0; i < count; i++) {
      statements.add(Build.assign(Build.index(sink, Build.integer(i)), kernel.partials().get(i)));
    }
    if (kernel.watchesTies()) {
      statements.add(Build.when(kernel.atTie(), forms.decisions.mend(operands, sink)));
    }
    statements.add(new Stmt.Return(kernel.value()));
    return new Forms.Body(Basic.DOUBLE, statements);
  }

  private Stmt requireLength(Expr array, Expr needed, String what) {
    return LengthCheck.require(method.element(), array, needed, what);
  }

  /** The Jacobian of a result whose size is known only afterwards, copied into the user's rows. */
  private Forms.Body intoGivenRows(List<Expr> arguments, Expr jacobian) {
    List<Stmt> statements = new ArrayList<>();
    Expr rows = Forms.declare(statements, "rows", Build.newRows(forms.library.rows()));
    Expr result = Forms.declare(statements, "result", forms.callPartials(arguments, rows));
    Expr size = new Expr.Invoke(rows, "size", List.of(), Basic.INT);
    statements.add(requireLength(jacobian, size, "rows in the Jacobian, one for each result"));
    Var i = new Var("i", Basic.INT);
    List<Stmt> each = new ArrayList<>();
    Expr row =
        Forms.declare(
            each, "row", new Expr.Invoke(rows, "get", List.of(i.read()), Basic.DOUBLE.arrayOf(1)));
    Expr target = Build.index(jacobian, i.read());
    each.add(requireLength(target, Build.length(row), "partials in each row"));
    List<Expr> copy = List.of(row, Build.integer(0), target, Build.integer(0), Build.length(row));
    each.add(
        new Stmt.Evaluate(
            RuntimeTypes.call(Basic.VOID, new Type.Named("java.lang.System"), "arraycopy", copy)));
    statements.add(Build.count(new Label("rows"), i, Build.integer(0), size, new Stmt.Block(each)));
    statements.add(method.giving(result));
    return new Forms.Body(method.resultType(), statements);
  }

  Forms.Body uncertainty(List<Var> parameters) {
    List<Expr> arguments = new ArrayList<>();
    List<Expr> uncertainties = new ArrayList<>();
    Iterator<Var> next = parameters.iterator();
    for (FormOperand parameter : method.parameters()) {
      arguments.add(next.next().read());
      if (parameter.isUncertain()) {
        uncertainties.add(next.next().read());
      }
    }
    if (forms.kernel == null || !isWorthRepeating(forms.kernel)) {
      return new Forms.Body(Basic.DOUBLE, byGradient(arguments, uncertainties));
    }
    List<Stmt> statements = new ArrayList<>();
    boolean triesPlainly = forms.kernel.isGuarded() && forms.kernel.isStraight();
    Kernel kernel =
        (triesPlainly ? forms.kernel.unguarded() : forms.kernel)
            .at(forms.withFields(arguments, statements));
    statements.addAll(
        kernel.hasSingularities() || triesPlainly ? kernel.statements() : kernel.slopesOnly());
    Norm norm = new Norm(forms.companion);
    if (kernel.watchesTies() || triesPlainly) {
      String name =
          forms.addPrivate(
              "CarefulUncertainty",
              parameters,
              new Forms.Body(Basic.DOUBLE, byGradient(arguments, uncertainties)),
              "The uncertainty from the gradient form, for the points where plain arithmetic fails.");
      Stmt careful =
          new Stmt.Return(new Expr.Invoke(null, name, Forms.reads(parameters), Basic.DOUBLE));
      if (kernel.watchesTies()) {
        statements.add(Build.when(kernel.atTie(), careful));
      }
      if (triesPlainly) {
        addContributions(norm, kernel.partials()::get, uncertainties, null, statements);
        Expr plain = Forms.declare(statements, "uncertainty", norm.fast(statements));
        statements.add(
            Build.when(
                Build.binary(
                    Operator.AND_THEN, norm.isSafe(plain), Build.not(Norm.isNaN(kernel.value()))),
                new Stmt.Return(plain)));
        statements.add(careful);
        return new Forms.Body(Basic.DOUBLE, statements);
      }
    }
    addContributions(norm, kernel.partials()::get, uncertainties, null, statements);
    finish(norm, kernel.value(), kernel.hasSingularities(), statements);
    return new Forms.Body(Basic.DOUBLE, statements);
  }

  private static boolean isWorthRepeating(Kernel kernel) {
    Stmt.Block all = new Stmt.Block(kernel.statements());
    return !all.contains(node -> node instanceof Stmt.Loop || node instanceof Stmt.ForEach)
        && kernel.size()
            <= (all.contains(Stmt.If.class::isInstance) ? MAX_BRANCHING : MAX_REPEATED);
  }

  private List<Stmt> byGradient(List<Expr> arguments, List<Expr> uncertainties) {
    List<Stmt> statements = new ArrayList<>();
    Expr partials = Forms.declare(statements, "partials", room());
    Expr value = Forms.declare(statements, "value", forms.callAlone(arguments, partials));
    Norm norm = new Norm(forms.companion);
    addContributions(
        norm, i -> Build.index(partials, Build.integer(i)), uncertainties, partials, statements);
    finish(norm, value, true, statements);
    return statements;
  }

  private static void finish(Norm norm, Expr value, boolean singular, List<Stmt> statements) {
    Expr uncertainty =
        singular || norm.hasSquares() ? norm.checked(statements) : norm.fast(statements);
    statements.add(
        new Stmt.Return(singular ? Norm.unlessUndefined(value, uncertainty) : uncertainty));
  }

  /** Each thread keeps its array: the JIT removes none that goes to a method too long to inline. */
  private Expr room() {
    if (forms.kernel == null) {
      return forms.newSink(count());
    }
    String name = forms.companion.memberName(SlopeNames.constant(method.name() + "Partials"));
    forms.companion.type.addField(
        FieldSpec.builder(
                ParameterizedTypeName.get(ThreadLocal.class, double[].class),
                name,
                Modifier.PRIVATE,
                Modifier.STATIC,
                Modifier.FINAL)
            .initializer(
                "$T.withInitial(() -> new double[$L])",
                ThreadLocal.class,
                forms.kernel.partials().size())
            .build());
    return new Expr.Invoke(
        Build.java(Basic.OBJECT, name), "get", List.of(), Basic.DOUBLE.arrayOf(1));
  }

  /** The number of partials, where the parameters are scalars. */
  private Expr count() {
    Expr count =
        Build.integer((int) method.inputs().stream().filter(FormOperand::isOneNumber).count());
    for (FormOperand field : method.fields()) {
      if (!field.isScalar()) {
        count = Build.binary(Operator.ADD, count, Build.length(forms.calibrations.value(field)));
      }
    }
    return count;
  }

  /** Calibration values may be correlated, which the runtime works out. Constants never are. */
  private void addContributions(
      Norm norm,
      IntFunction<Expr> partial,
      List<Expr> uncertainties,
      @Nullable Expr partials,
      List<Stmt> statements) {
    int next = 0;
    for (Expr uncertainty : uncertainties) {
      norm.add(method.inputs().get(next).name(), partial.apply(next++), uncertainty);
    }
    if (method.fields().stream().allMatch(field -> Members.isStatic(field.element()))) {
      for (FormOperand constant : method.fields()) {
        norm.add(constant.name(), partial.apply(next++), forms.calibrations.uncertainty(constant));
      }
      return;
    }
    Expr fields = forms.calibrations.together(method.fields(), forms.signature());
    Expr array = partials;
    int from = partials == null ? 0 : next;
    if (array == null) {
      array =
          Forms.declare(
              statements,
              "slopes",
              new Expr.Invoke(fields, "room", List.of(), Basic.DOUBLE.arrayOf(1)));
      for (int i = 0; i < method.fields().size(); i++) {
        statements.add(Build.assign(Build.index(array, Build.integer(i)), partial.apply(next + i)));
      }
    }
    Expr together =
        new Expr.Invoke(fields, "uncertainty", List.of(array, Build.integer(from)), Basic.DOUBLE);
    norm.add("calibration", Algebra.ONE, Forms.declare(statements, "uCalibration", together));
  }
}
