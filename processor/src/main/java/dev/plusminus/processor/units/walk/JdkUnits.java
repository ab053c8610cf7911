package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.UnitRole;
import dev.plusminus.processor.units.arithmetic.ArrayAccess;
import dev.plusminus.processor.units.arithmetic.GasLaws;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Follows units through the boxes, arrays, lists and streams of the JDK, by the role of each
 * method.
 */
final class JdkUnits {
  private final BodyRun run;
  private final Expr.Call call;
  private final UnitRole role;

  JdkUnits(BodyRun run, Expr.Call call) {
    this.run = run;
    this.call = call;
    this.role = roleOf(call.method());
  }

  static UnitRole roleOf(ExecutableElement method) {
    return KnownMethods.of(method).map(KnownMethods.Row::role).orElse(UnitRole.NONE);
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

  UnitValue call(UnitValue receiver) {
    if (run.runs.infers && TimeUnits.isAboutTime(call, role)) {
      return TimeUnits.call(run, call, role);
    }
    List<Expr> exprs = call.arguments();
    Expr last = exprs.isEmpty() ? null : exprs.get(exprs.size() - 1);
    UnitValue mapped = last == null ? null : ofFunction(receiver, last);
    if (mapped != null) {
      return mapped;
    }
    List<UnitValue> arguments = run.expressions.all(exprs);
    UnitValue first = call.receiver() != null || arguments.isEmpty() ? receiver : arguments.get(0);
    UnitValue result = ofOperands(first, arguments);
    return result != null ? result : run.calls.unknown(call, arguments, Kind.FOREIGN);
  }

  /** The result of a method that hands the elements to a function, or null for any other. */
  private @Nullable UnitValue ofFunction(UnitValue receiver, Expr function) {
    boolean known = receiver instanceof ArrayValue;
    if (!run.runs.infers && !(known && role == UnitRole.MAPPED_ELEMENTS)) {
      return null;
    }
    UnitValue element = receiver instanceof ArrayValue elements ? any(elements) : Plain.OTHER;
    boolean written = function instanceof Expr.Lambda || function instanceof Expr.MethodRef;
    LambdaUnits lambdas = new LambdaUnits(run);
    return switch (role) {
      case MAPPED_ELEMENTS, CONVERTED_ELEMENTS -> allOf(lambdas.apply(function, List.of(element)));
      case SAME_ELEMENTS, VISITED_ELEMENTS -> {
        if (!known || !written || !takesOneElement(function)) {
          yield null;
        }
        lambdas.apply(function, List.of(element));
        yield role == UnitRole.SAME_ELEMENTS ? allOf(element) : Plain.OTHER;
      }
      case REDUCED ->
          element instanceof Amount amount && function instanceof Expr.MethodRef reference
              ? reduced(amount, reference)
              : null;
      case COLLECTED ->
          function instanceof Expr.Call collector && isJdk(collector.method())
              ? new JdkUnits(run, collector).collect(element)
              : null;
      default -> null;
    };
  }

  /** A comparator takes two, and the generator of {@code toArray} a length. */
  private boolean takesOneElement(Expr function) {
    return !call.type().equals(BodyRun.innermost(call.type()).arrayOf(1))
        && !function.type().is("java.util.Comparator");
  }

  private @Nullable UnitValue reduced(Amount element, Expr.MethodRef reference) {
    Amount result =
        switch (reference.name()) {
          case "sum" -> sumOf(element);
          case "min", "max" -> element;
          default -> null;
        };
    return result == null || call.arguments().size() > 1 ? result : allOf(result);
  }

  /** What this call of a method of Collectors makes of the elements. */
  private @Nullable UnitValue collect(UnitValue element) {
    if (role != UnitRole.TOTAL && role != UnitRole.ONE_ELEMENT) {
      return role == UnitRole.SAME_ELEMENTS ? allOf(element) : null;
    }
    UnitValue term = new LambdaUnits(run).apply(call.arguments().get(0), List.of(element));
    return term instanceof Amount amount && role == UnitRole.TOTAL ? sumOf(amount) : term;
  }

  private @Nullable UnitValue ofOperands(UnitValue first, List<UnitValue> arguments) {
    if (role == UnitRole.COUNT) {
      return Amount.COUNT;
    }
    if (role == UnitRole.SAME_NUMBER) {
      return (call.receiver() == null ? first != Plain.OTHER : first instanceof Amount)
          ? first
          : null;
    }
    if (role == UnitRole.COPIED_ELEMENTS && arguments.get(2) instanceof ArrayValue to) {
      Type type = BodyRun.innermost(call.arguments().get(0).type());
      return store(to, run.variables.element(first, null, call.position(), type, call));
    }
    if (!(first instanceof ArrayValue array)) {
      return null;
    }
    return switch (role) {
      case SAME_ELEMENTS -> ArrayValue.of(run.runs.id(call), any(array));
      case VISITED_ELEMENTS -> run.runs.infers && arguments.isEmpty() ? allOf(any(array)) : null;
      case ONE_ELEMENT -> any(array);
      case TOTAL -> any(array) instanceof Amount amount ? sumOf(amount) : any(array);
      case NEW_ELEMENT -> store(array, arguments.get(arguments.size() - 1));
      case NO_NUMBER -> Plain.OTHER;
      default -> null;
    };
  }

  private UnitValue any(ArrayValue array) {
    return ArrayAccess.get(array, null, call.position());
  }

  private UnitValue allOf(UnitValue element) {
    return element == Plain.OTHER ? element : ArrayValue.of(run.runs.id(call), element);
  }

  private static Amount sumOf(Amount element) {
    return GasLaws.summed(Joins.weighted(element)).withConstant(null);
  }

  private UnitValue store(ArrayValue array, UnitValue value) {
    run.variables.store(
        array, null, value, call.position(), call.position(), VariableUnits.Store.ALL);
    return Plain.OTHER;
  }
}
