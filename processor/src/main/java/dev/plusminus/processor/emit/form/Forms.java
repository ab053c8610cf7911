package dev.plusminus.processor.emit.form;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.plusminus.processor.derivative.Differentiator;
import dev.plusminus.processor.emit.java.JavaWriter;
import dev.plusminus.processor.flow.result.DecisionSites;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.optimize.Optimizer;
import dev.plusminus.processor.units.ParameterNeed;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** What the forms of one method share while they are written. */
final class Forms {
  final Companion companion;
  final RuntimeTypes library;
  final Calibrations calibrations;
  final Method method;
  final Differentiator differentiator;
  final DecisionForms decisions;
  final StateForms state;

  /** Present where the method has a scalar result and is derived in forward mode. */
  final @Nullable Kernel kernel;

  private final Map<Form, String> names;
  private final FormulaTexts formulas;
  private final Set<Var> snapshots = new HashSet<>();
  private final List<Runnable> deferred = new ArrayList<>();
  private @Nullable Expr signature;
  private @Nullable Expr scalars;

  Forms(Companion companion, Calibrations calibrations, Method method, Map<Form, String> names) {
    this.companion = companion;
    this.library = companion.library;
    this.calibrations = calibrations;
    this.method = method;
    this.names = names;
    this.decisions = new DecisionForms(this);
    this.state = new StateForms(this);
    this.differentiator = new Differentiator(method.flow().program(), method.flow(), companion);
    this.kernel =
        differentiator.isForward() && method.resultType().isNumeric() && !decisions.servesPartials()
            ? Kernel.of(method, differentiator)
            : null;
    this.formulas = FormulaTexts.of(method, companion.program, kernel);
  }

  void write() {
    MeasuredForms measured = new MeasuredForms(this);
    PlainForms plain = new PlainForms(this);
    List<Stmt> check = CopyCheck.of(companion, method.flow());
    names.forEach(
        (form, name) -> {
          List<Var> parameters = method.parametersOf(form, library);
          Body body =
              switch (form) {
                case MEASURED -> measured.measured(parameters);
                case GRADIENT, JACOBIAN, JACOBIAN_LIST -> plain.partials(form, parameters);
                case UNCERTAINTY -> plain.uncertainty(parameters);
                case BATCH -> new BatchForm(this).write(parameters);
                case MODEL -> measured.model(parameters);
              };
          List<Stmt> checked = Stream.concat(check.stream(), body.statements().stream()).toList();
          add(form, function(name, parameters, new Body(body.result(), checked)));
        });
    deferred.forEach(Runnable::run);
    for (Function helper : differentiator.helpers()) {
      companion.addPrivate(
          Optimizer.optimize(helper),
          true,
          "Derived from "
              + helper.member().element().map(Members::shown).orElse("a lambda or a local class")
              + ".");
    }
  }

  /** The statements of a method, and the type that they return. */
  record Body(Type result, List<Stmt> statements) {}

  Function function(String name, List<Var> parameters, Body body) {
    return new Function(
        name, method.element(), parameters, body.result(), new Stmt.Block(body.statements()));
  }

  Body optimized(List<Var> parameters, Body body) {
    return new Body(
        body.result(),
        Optimizer.optimize(function(method.name(), parameters, body)).body().statements());
  }

  /** Room for the partials by so many numbers. */
  Expr newSink(Expr size) {
    Type doubles = Basic.DOUBLE.arrayOf(1);
    return switch (method.partialsForm()) {
      case GRADIENT -> Build.newArray(doubles, size);
      case JACOBIAN ->
          Build.newArray(doubles.arrayOf(1), Build.integer(method.results().size()), size);
      default -> Build.newRows(library.rows());
    };
  }

  /**
   * The arguments, and then the companion's values for the uncertain fields, in their own types.
   */
  List<Expr> withFields(List<Expr> arguments, List<Stmt> statements) {
    List<Expr> all = new ArrayList<>(arguments);
    for (FormOperand field : method.fields()) {
      all.add(
          method.samples(field)
              ? Algebra.ZERO
              : FlatNumbers.toArray(calibrations.value(field), field.plainType(), statements));
    }
    return all;
  }

  /** Adds a private method after the forms, and gives its name. */
  String addPrivate(String suffix, List<Var> parameters, Body body, String javadoc) {
    String name = companion.memberName(method.name() + suffix);
    deferred.add(
        () -> companion.addPrivate(function(name, parameters, body), method.isStatic(), javadoc));
    return name;
  }

  private void add(Form form, Function function) {
    MethodSpec.Builder builder = companion.writer.method(function, method.isStatic());
    for (Modifier modifier : List.of(Modifier.PUBLIC, Modifier.PROTECTED, Modifier.STATIC)) {
      if (method.element().getModifiers().contains(modifier)) {
        builder.addModifiers(modifier);
      }
    }
    if (form == method.partialsForm() && library.isPresent()) {
      builder.addAnnotation(derivedFrom());
    }
    MethodSpec undocumented = builder.build();
    builder.addJavadoc(new FormDocs(method, formulas).of(form, undocumented));
    companion.type.addMethod(builder.build());
  }

  private AnnotationSpec derivedFrom() {
    AnnotationSpec.Builder link =
        AnnotationSpec.builder(ClassName.get("dev.plusminus.companion", "DerivedFrom"))
            .addMember("method", "$S", Members.signature(method.element()));
    method
        .fields()
        .forEach(
            field -> link.addMember("fields", "$S", Calibrations.qualifiedName(field.element())));
    if (method.flow().writesInputs() || !method.isPlain()) {
      link.addMember("writesInputs", "true");
    }
    if (!decisions.exist() && !method.flow().decisions().isNumerical()) {
      link.addMember("smooth", "true");
    }
    return link.build();
  }

  /** A call of the form that gives the partials. */
  Expr callPartials(List<Expr> arguments, Expr sink) {
    List<Expr> all = new ArrayList<>(arguments);
    all.add(sink);
    return new Expr.Invoke(null, name(method.partialsForm()), all, method.plainResult());
  }

  String name(Form form) {
    return Objects.requireNonNull(names.get(form));
  }

  /** The lambda that gives the value and the slopes for one row of scalar parameters. */
  Expr rowGradient(List<Var> exact) {
    Var row = new Var("row", Basic.DOUBLE.arrayOf(1));
    Var partials = new Var("partials", row.type());
    Expr call =
        callAlone(
            arguments(exact, k -> Build.index(row.read(), Build.integer(k))), partials.read());
    return lambda("RowGradient", List.of(row, partials), call);
  }

  /** The method's arguments, with the given value for each uncertain one. */
  List<Expr> arguments(List<Var> exact, IntFunction<Expr> input) {
    List<Expr> arguments = new ArrayList<>();
    Iterator<Var> nextExact = exact.iterator();
    int next = 0;
    for (FormOperand parameter : method.parameters()) {
      Expr given = parameter.isUncertain() ? input.apply(next++) : nextExact.next().read();
      arguments.add(
          parameter.isQuantity()
              ? library.quantities("inSiUnit", parameter.type(), kindOf(parameter), given)
              : given);
    }
    return arguments;
  }

  /** A call for the gradient of a result whose uncertainty comes from this call's inputs alone. */
  Expr callAlone(List<Expr> arguments, Expr partials) {
    return method.numberOf(
        state.exists()
            ? state.gradientAlone(arguments, partials)
            : callPartials(arguments, partials));
  }

  /** New variables for the parameters and the fields. */
  List<Var> operands() {
    return new ArrayList<>(
        method.operands().stream().map(each -> each.variable(each.plainType())).toList());
  }

  /** A lambda of a runtime interface that calls a private method with more arguments in front. */
  Expr lambda(String type, String callee, List<Var> captured, List<Var> own, Type result) {
    List<Var> parameters = own.stream().map(variable -> variable.copy(variable.type())).toList();
    List<Expr> arguments =
        new ArrayList<>(
            captured.stream()
                .map(each -> snapshots.contains(each) ? copyOf(each) : each.read())
                .toList());
    arguments.addAll(reads(parameters));
    return lambda(type, parameters, new Expr.Invoke(null, callee, arguments, result));
  }

  /**
   * An exact argument for a model to keep. If the method changes it, each call gets a copy of it as
   * it is now.
   */
  Var kept(Var argument, List<Stmt> statements) {
    if (!method.flow().decisions().changedArrays().contains(argument.name())) {
      return argument;
    }
    Var snapshot = new Var(argument.name() + "AsGiven", argument.type());
    statements.add(new Stmt.Declare(snapshot, copyOf(argument)));
    snapshots.add(snapshot);
    return snapshot;
  }

  private Expr copyOf(Var array) {
    return RuntimeTypes.call(
        array.type(), library.support("Models"), "copyOf", List.of(array.read()));
  }

  /** A lambda of a runtime interface, through which the method's checked exceptions pass. */
  Expr lambda(String type, List<Var> parameters, Expr call) {
    Node body =
        method.element().getThrownTypes().isEmpty()
            ? call
            : companion.passingExceptions(
                call.type() == Basic.VOID ? new Stmt.Evaluate(call) : new Stmt.Return(call));
    return new Expr.Lambda(parameters, false, body, library.support(type), Position.NONE);
  }

  /** The runtime's description of the method. */
  Expr signature() {
    if (signature == null) {
      signature =
          companion.runtimeConstant(method.name(), library.support("Signature"), describe(false));
    }
    return signature;
  }

  Expr scalars() {
    if (scalars == null) {
      scalars =
          companion.runtimeConstant(
              method.name() + "Scalars",
              library.support("Scalars"),
              CodeBlock.of("$L.scalars()", companion.writer.expression(signature())));
    }
    return scalars;
  }

  /** The description for a model, which takes each quantity in its SI unit. */
  Expr modelSignature() {
    return method.parameters().stream().noneMatch(FormOperand::isQuantity)
        ? signature()
        : Build.java(library.support("Signature"), describe(true).toString());
  }

  Expr unitOf(FormOperand quantity) {
    return library.quantities("unitOf", Basic.STRING, kindOf(quantity));
  }

  private static Expr kindOf(FormOperand quantity) {
    return Build.java(Basic.OBJECT, quantity.kind().orElseThrow(), ".class");
  }

  private CodeBlock describe(boolean forModel) {
    JavaWriter writer = companion.writer;
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add("$T.of($S)$>$>", writer.typeName(library.support("Signature")), method.name());
    for (FormOperand input : method.inputs()) {
      CodeBlock ports =
          input.quantities().stream()
              .map(
                  q ->
                      writer.expression(
                          forModel && input.isQuantity()
                              ? q.port(library, unitOf(input))
                              : q.port(library)))
              .collect(CodeBlock.joining(", "));
      if (method.rounds(input)) {
        ports = CodeBlock.of("$L.whole()", ports);
      }
      if (input.isComposite()) {
        code.add("\n.record($S, $L)", input.name(), ports);
      } else {
        code.add("\n.$L($L)", input.element().getKind().isField() ? "field" : "input", ports);
      }
    }
    method
        .results()
        .forEach(result -> code.add("\n.output($L)", writer.expression(result.port(library))));
    method.needs().forEach(need -> code.add("\n.need($L)", describe(need)));
    for (ExactConstant constant : method.constants()) {
      code.add(
          "\n.constant($L, $L)",
          writer.expression(constant.quantity().port(library)),
          writer.expression(Build.number(constant.value())));
    }
    DecisionSites found = method.flow().decisions();
    if (decisions.needReview() || !found.isRepeatable()) {
      List<Expr> facts =
          new ArrayList<>(
              List.of(
                  Build.text(companion.program.position(method.element()).where()),
                  Build.truth(found.isRepeatable()),
                  Build.truth(found.isNumerical())));
      found.lines().forEach(line -> facts.add(Build.text(line)));
      code.add(
          "\n.decisions($L)",
          facts.stream().map(writer::expression).collect(CodeBlock.joining(",$W")));
    }
    code.add("\n.formula($L)", writer.expression(Build.text(formulas.formula())));
    formulas
        .derivatives()
        .forEach(text -> code.add("\n.derivative($L)", writer.expression(Build.text(text))));
    return code.add("\n.build()$<$<").build();
  }

  private CodeBlock describe(ParameterNeed need) {
    String ports =
        need.exponents().keySet().stream()
            .map(each -> Integer.toString(method.portOf(each.path())))
            .collect(Collectors.joining(", "));
    String factory =
        switch (need.form()) {
          case SAME -> "same";
          case LIKELY -> "likely";
          case IF_CONVERTIBLE -> "ifConvertible";
          case PRODUCT -> "product";
        };
    String rest =
        need.form() != ParameterNeed.Form.PRODUCT
            ? ports
            : "new int[] {"
                + ports
                + "}, "
                + need.exponents().values().stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
    Expr unit =
        need.unit().map(known -> Build.text(known.toString())).orElse(Build.zero(Basic.STRING));
    List<Integer> elements =
        need.exponents().keySet().stream().map(ParameterNeed.Given::element).toList();
    return CodeBlock.of(
        "$T.$L($L, $L)$L",
        companion.writer.typeName(library.support("Need")),
        factory,
        companion.writer.expression(unit),
        rest,
        elements.stream().allMatch(each -> each == ParameterNeed.Given.ALL)
            ? ""
            : elements.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", ".at(", ")")));
  }

  static List<Expr> reads(List<Var> variables) {
    return variables.stream().<Expr>map(Var::read).toList();
  }

  /** Declares a variable, and gives the expression that reads it. */
  static Expr declare(List<Stmt> statements, String name, Expr value) {
    if (value.type() == Basic.VOID) {
      statements.add(new Stmt.Evaluate(value));
      return Build.integer(0);
    }
    Var variable = new Var(name, value.type());
    statements.add(new Stmt.Declare(variable, value));
    return variable.read();
  }
}
