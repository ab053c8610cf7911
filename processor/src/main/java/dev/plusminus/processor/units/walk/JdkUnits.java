package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.units.arithmetic.ArrayAccess;
import dev.plusminus.processor.units.arithmetic.GasLaws;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Follows units through the boxes, arrays, lists and streams of the JDK. */
public final class JdkUnits {
  private static final Set<String> SAME_NUMBER =
      Set.of("valueOf", "doubleValue", "floatValue", "intValue", "longValue", "requireNonNull");
  private static final Set<String> COUNTS =
      Set.of("size", "length", "count", "ordinal", "random", "indexOf");
  private static final Set<String> WRAPS =
      Set.of("stream", "of", "asList", "copyOf", "copyOfRange");
  private static final Set<String> SAME_ELEMENTS =
      Set.of(
          "stream",
          "parallel",
          "boxed",
          "sorted",
          "distinct",
          "filter",
          "limit",
          "skip",
          "subList",
          "toArray",
          "toList",
          "min",
          "max",
          "average",
          "findFirst",
          "findAny");
  private static final Set<String> ONE_ELEMENT =
      Set.of(
          "get",
          "getFirst",
          "getLast",
          "getAsDouble",
          "getAsInt",
          "getAsLong",
          "orElseThrow",
          "orElse");
  private static final Set<String> MAPS = Set.of("map", "mapToDouble");
  private static final Set<String> MAPS_TO_OTHER = Set.of("mapToInt", "mapToLong", "mapToObj");
  private static final Set<String> VISITS =
      Set.of("filter", "forEach", "anyMatch", "allMatch", "noneMatch", "ifPresent");
  private static final Set<String> SELECTS = Set.of("sum", "min", "max");

  private final BodyRun run;
  private final Expr.Call call;
  private final String name;

  public JdkUnits(BodyRun run, Expr.Call call) {
    this.run = run;
    this.call = call;
    this.name = DeclaredUnits.name(call.method());
  }

  public static boolean isJdk(Element member) {
    return member.getEnclosingElement() instanceof TypeElement type
        && type.getQualifiedName().toString().startsWith("java.");
  }

  /** Whether an {@code @In} on this type is about its elements. */
  static boolean holdsNumbers(TypeElement type) {
    return type.getQualifiedName().toString().startsWith("java.util.")
        || type.getQualifiedName().contentEquals("java.lang.Iterable");
  }

  /** Whether a method of this name gives a number in the unit of the one that it takes. */
  static boolean keepsUnit(String name) {
    return name.equals("abs") || SAME_NUMBER.contains(name);
  }

  UnitValue call(UnitValue receiver) {
    if (run.runs.infers) {
      UnitValue inferred =
          TimeUnits.isAboutTime(call) ? new TimeUnits(run, call).call() : ofFunction(receiver);
      if (inferred != null) {
        return inferred;
      }
    }
    if (receiver instanceof ArrayValue elements && MAPS.contains(name)) {
      UnitValue mapped =
          new LambdaUnits(run)
              .apply(
                  call.arguments().get(0),
                  List.of(ArrayAccess.get(elements, null, call.position())));
      return mapped == Plain.OTHER ? mapped : ArrayValue.of(run.runs.id(call), mapped);
    }
    List<UnitValue> arguments = run.expressions.all(call.arguments());
    UnitValue result =
        call.receiver() == null ? ofClass(arguments) : ofInstance(receiver, arguments);
    if (result != null) {
      return result;
    }
    return COUNTS.contains(name) ? Amount.COUNT : run.calls.unknown(call, arguments, Kind.FOREIGN);
  }

  /** The result of a method that hands the elements of a stream or a list to a function. */
  private @Nullable UnitValue ofFunction(UnitValue receiver) {
    List<Expr> arguments = call.arguments();
    Expr function = arguments.isEmpty() ? null : arguments.get(arguments.size() - 1);
    UnitValue element =
        receiver instanceof ArrayValue elements
            ? ArrayAccess.get(elements, null, call.position())
            : Plain.OTHER;
    if (name.equals("collect")
        && function instanceof Expr.Call collector
        && isJdk(collector.method())) {
      return new JdkUnits(run, collector).collect(element);
    }
    if (!(function instanceof Expr.Lambda || function instanceof Expr.MethodRef)
        || !holdsNumbers(DeclaredUnits.owner(call.method()))) {
      return null;
    }
    LambdaUnits lambdas = new LambdaUnits(run);
    if (MAPS.contains(name) || MAPS_TO_OTHER.contains(name)) {
      UnitValue mapped = lambdas.apply(function, List.of(element));
      return mapped == Plain.OTHER ? mapped : ArrayValue.of(run.runs.id(call), mapped);
    }
    if (!(receiver instanceof ArrayValue) || !VISITS.contains(name)) {
      return name.equals("reduce")
              && function instanceof Expr.MethodRef reference
              && SELECTS.contains(reference.name())
              && element instanceof Amount amount
          ? reduced(reference.name().equals("sum") ? sumOf(amount) : amount)
          : null;
    }
    lambdas.apply(function, List.of(element));
    return SAME_ELEMENTS.contains(name) ? ArrayValue.of(run.runs.id(call), element) : Plain.OTHER;
  }

  private UnitValue reduced(Amount result) {
    return call.arguments().size() == 1 ? ArrayValue.of(run.runs.id(call), result) : result;
  }

  /** What this call of a method of Collectors makes of the elements. */
  private @Nullable UnitValue collect(UnitValue element) {
    if (name.equals("toList") && element != Plain.OTHER) {
      return ArrayValue.of(run.runs.id(call), element);
    }
    if (name.startsWith("summing") || name.startsWith("averaging")) {
      UnitValue term = new LambdaUnits(run).apply(call.arguments().get(0), List.of(element));
      return term instanceof Amount amount && name.startsWith("summing") ? sumOf(amount) : term;
    }
    return null;
  }

  private static Amount sumOf(Amount element) {
    return GasLaws.summed(Joins.weighted(element)).withConstant(null);
  }

  private @Nullable UnitValue ofInstance(UnitValue receiver, List<UnitValue> arguments) {
    if (!(receiver instanceof ArrayValue elements)) {
      return SAME_NUMBER.contains(name) && receiver instanceof Amount ? receiver : null;
    }
    UnitValue any = ArrayAccess.get(elements, null, call.position());
    if (SAME_ELEMENTS.contains(name)) {
      return ArrayValue.of(run.runs.id(call), any);
    }
    if (name.equals("sum")) {
      return any instanceof Amount amount ? sumOf(amount) : any;
    }
    if ((name.equals("add") || name.equals("set")) && !arguments.isEmpty()) {
      store(elements, arguments.get(arguments.size() - 1));
    }
    return ONE_ELEMENT.contains(name) ? any : null;
  }

  private @Nullable UnitValue ofClass(List<UnitValue> arguments) {
    if (arguments.isEmpty()) {
      return null;
    }
    UnitValue first = arguments.get(0);
    if (SAME_NUMBER.contains(name) && first != Plain.OTHER) {
      return first;
    }
    if (name.equals("arraycopy") && arguments.get(2) instanceof ArrayValue to) {
      store(
          to,
          run.variables.element(
              first,
              null,
              call.position(),
              BodyRun.innermost(call.arguments().get(0).type()),
              call));
      return Plain.OTHER;
    }
    if (!(first instanceof ArrayValue array)) {
      return null;
    }
    if (name.equals("fill")) {
      store(array, arguments.get(arguments.size() - 1));
      return Plain.OTHER;
    }
    if (name.equals("sort") || name.equals("toString") || name.equals("equals")) {
      return Plain.OTHER;
    }
    return WRAPS.contains(name)
        ? ArrayValue.of(run.runs.id(call), ArrayAccess.get(array, null, call.position()))
        : null;
  }

  private void store(ArrayValue array, UnitValue value) {
    run.variables.store(
        array, null, value, call.position(), call.position(), VariableUnits.Store.ALL);
  }
}
