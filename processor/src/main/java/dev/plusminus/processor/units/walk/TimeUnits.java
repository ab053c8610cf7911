package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.UnitRole;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** The units of the numbers that the JDK's clocks, durations and sleeps take and give. */
final class TimeUnits {
  /** The constants of TimeUnit and ChronoUnit. */
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "NANOS",
          "ns",
          "NANOSECONDS",
          "ns",
          "MICROS",
          "µs",
          "MICROSECONDS",
          "µs",
          "MILLIS",
          "ms",
          "MILLISECONDS",
          "ms",
          "SECONDS",
          "s",
          "MINUTES",
          "min",
          "HOURS",
          "h",
          "DAYS",
          "d");

  private TimeUnits() {}

  static boolean isAboutTime(Expr.Call call, UnitRole role) {
    return role == UnitRole.TAKES_TIME
        || role == UnitRole.GIVES_TIME
        || ofConstants(call).isPresent();
  }

  /** Checks the arguments, and gives the result. */
  static UnitValue call(BodyRun run, Expr.Call call, UnitRole role) {
    List<Expr> arguments = call.arguments();
    List<UnitValue> values = run.expressions.all(arguments);
    Optional<UnitOfMeasure> inRow =
        KnownMethods.of(call.method())
            .map(KnownMethods.Row::unit)
            .filter(text -> !text.isEmpty())
            .map(UnitOfMeasure::parse);
    // A constant speaks for the longs before it, as in schedule(task, 1, 5, SECONDS).
    Optional<UnitOfMeasure> following = ofConstant(call.receiver());
    for (int i = arguments.size() - 1; i >= 0; i--) {
      Expr argument = arguments.get(i);
      if (!argument.type().isIntegral()) {
        following = ofConstant(argument);
        continue;
      }
      boolean first =
          arguments.subList(0, i).stream().noneMatch(other -> other.type().isIntegral());
      UnitOfMeasure unit =
          role == UnitRole.TAKES_TIME && first
              ? inRow.orElse(null)
              : argument.type() == Basic.LONG ? following.orElse(null) : null;
      if (unit != null) {
        String demand = DeclaredUnits.name(call.method()) + " takes " + unit;
        run.checks.require(
            values.get(i), argument.position(), new RequiredUnit(unit, Role.BOUNDARY, demand));
      }
    }
    Optional<UnitOfMeasure> result = inRow.or(() -> ofConstants(call));
    return role == UnitRole.GIVES_TIME && result.isPresent()
        ? Amount.declared(result.get())
        : run.calls.unknown(call, values, Kind.FOREIGN);
  }

  /** The unit of the first operand that stands for one, if that is a constant. */
  private static Optional<UnitOfMeasure> ofConstants(Expr.Call call) {
    return Stream.concat(Stream.ofNullable(call.receiver()), call.arguments().stream())
        .filter(TimeUnits::isUnit)
        .findFirst()
        .flatMap(TimeUnits::ofConstant);
  }

  private static Optional<UnitOfMeasure> ofConstant(@Nullable Expr expr) {
    return expr instanceof Expr.Field constant
            && constant.field().getKind() == ElementKind.ENUM_CONSTANT
            && isUnit(constant)
        ? Optional.ofNullable(SYMBOLS.get(DeclaredUnits.name(constant.field())))
            .map(UnitOfMeasure::parse)
        : Optional.empty();
  }

  private static boolean isUnit(Expr expr) {
    return expr.type().is("java.util.concurrent.TimeUnit")
        || expr.type().is("java.time.temporal.ChronoUnit");
  }
}
