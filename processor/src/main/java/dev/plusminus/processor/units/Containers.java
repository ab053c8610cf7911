package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.units.Undeclared.Kind;
import dev.plusminus.processor.units.Value.Plain;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Follows units through the boxes, arrays, lists and streams of the JDK. */
final class Containers {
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

  private final Frame frame;
  private final Expr.Call call;
  private final String name;

  Containers(Frame frame, Expr.Call call) {
    this.frame = frame;
    this.call = call;
    this.name = Declarations.name(call.method());
  }

  static boolean isJdk(Element member) {
    return member.getEnclosingElement() instanceof TypeElement type
        && type.getQualifiedName().toString().startsWith("java.");
  }

  /** Whether an {@code @In} on this type is about its elements. */
  static boolean holdsNumbers(TypeElement type) {
    return type.getQualifiedName().toString().startsWith("java.util.")
        || type.getQualifiedName().contentEquals("java.lang.Iterable");
  }

  Value call(Value receiver) {
    if (receiver instanceof Elements elements && MAPS.contains(name)) {
      Value mapped = map(elements.get(null, call.position()), call.arguments().get(0));
      return mapped == Plain.OTHER ? mapped : Elements.of(frame.analysis.id(call), mapped);
    }
    List<Value> arguments = frame.expressions.all(call.arguments());
    Value result = call.receiver() == null ? ofClass(arguments) : ofInstance(receiver, arguments);
    if (result != null) {
      return result;
    }
    return COUNTS.contains(name)
        ? Amount.COUNT
        : frame.calls.unknown(call, arguments, Kind.FOREIGN);
  }

  private Value map(Value element, Expr function) {
    if (function instanceof Expr.Lambda lambda) {
      return frame.statements.lambda(lambda, List.of(element));
    }
    frame.evaluate(function);
    boolean keepsUnit =
        function instanceof Expr.MethodRef reference
            && reference.candidates().stream().allMatch(Containers::isJdk)
            && (reference.name().equals("abs") || SAME_NUMBER.contains(reference.name()));
    return keepsUnit ? element : Plain.OTHER;
  }

  private @Nullable Value ofInstance(Value receiver, List<Value> arguments) {
    if (!(receiver instanceof Elements elements)) {
      return SAME_NUMBER.contains(name) && receiver instanceof Amount ? receiver : null;
    }
    Value any = elements.get(null, call.position());
    if (SAME_ELEMENTS.contains(name)) {
      return Elements.of(frame.analysis.id(call), any);
    }
    if (name.equals("sum")) {
      return any instanceof Amount amount
          ? GasLaws.summed(Joins.weighted(amount)).withConstant(null)
          : any;
    }
    if ((name.equals("add") || name.equals("set")) && !arguments.isEmpty()) {
      store(elements, arguments.get(arguments.size() - 1));
    }
    return ONE_ELEMENT.contains(name) ? any : null;
  }

  private @Nullable Value ofClass(List<Value> arguments) {
    if (arguments.isEmpty()) {
      return null;
    }
    Value first = arguments.get(0);
    if (SAME_NUMBER.contains(name) && first != Plain.OTHER) {
      return first;
    }
    if (name.equals("arraycopy") && arguments.get(2) instanceof Elements to) {
      store(
          to,
          frame.variables.element(
              first, null, call.position(), Frame.innermost(call.arguments().get(0).type()), call));
      return Plain.OTHER;
    }
    if (!(first instanceof Elements array)) {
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
        ? Elements.of(frame.analysis.id(call), array.get(null, call.position()))
        : null;
  }

  private void store(Elements array, Value value) {
    frame.variables.store(
        array, null, value, call.position(), call.position(), Variables.Store.ALL);
  }
}
