package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** The units of the numbers that the JDK's clocks, durations and sleeps take and give. */
final class TimeUnits {
  /** The JDK names the unit in a method or a constant: toMillis, ofEpochSecond, MINUTES. */
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:of|to|plus|minus|get|park|currentTime)?(?:Epoch)?(nano|micro|milli|second|minute|hour|day)(?:s|seconds|Time|OfDay)?(?:Part)?",
          Pattern.CASE_INSENSITIVE);

  private static final Map<String, String> SYMBOLS =
      Map.of(
          "nano", "ns", "micro", "µs", "milli", "ms", "second", "s", "minute", "min", "hour", "h",
          "day", "d");

  /** The methods whose number is in ms, though they do not say so. */
  private static final Set<String> IN_MILLIS =
      Set.of(
          "java.lang.Thread.sleep",
          "java.lang.Thread.join",
          "java.lang.Object.wait",
          "java.util.Date.getTime");

  private static final Set<String> CLOCKS =
      Set.of(
          "java.lang.System",
          "java.util.concurrent.TimeUnit",
          "java.util.concurrent.locks.LockSupport");

  private final BodyRun run;
  private final Expr.Call call;

  TimeUnits(BodyRun run, Expr.Call call) {
    this.run = run;
    this.call = call;
  }

  static boolean isAboutTime(Expr.Call call) {
    return inName(call).isPresent()
        || Stream.concat(Stream.ofNullable(call.receiver()), call.arguments().stream())
            .anyMatch(part -> ofConstant(part).isPresent());
  }

  private static Optional<UnitOfMeasure> inName(Expr.Call call) {
    String owner = DeclaredUnits.owner(call.method()).getQualifiedName().toString();
    String name = DeclaredUnits.name(call.method());
    return IN_MILLIS.contains(owner + "." + name)
        ? named("millis")
        : owner.startsWith("java.time.") || CLOCKS.contains(owner) ? named(name) : Optional.empty();
  }

  private static Optional<UnitOfMeasure> named(String name) {
    Matcher matcher = NAMED.matcher(name);
    return matcher.matches()
        ? Optional.ofNullable(SYMBOLS.get(matcher.group(1).toLowerCase(Locale.ROOT)))
            .map(UnitOfMeasure::parse)
        : Optional.empty();
  }

  private static Optional<UnitOfMeasure> ofConstant(@Nullable Expr expr) {
    return expr instanceof Expr.Field constant
            && constant.field().getKind() == ElementKind.ENUM_CONSTANT
            && (constant.type().is("java.util.concurrent.TimeUnit")
                || constant.type().is("java.time.temporal.ChronoUnit"))
        ? named(DeclaredUnits.name(constant.field()))
        : Optional.empty();
  }

  /** Checks the arguments, and gives the result. */
  UnitValue call() {
    List<Expr> arguments = call.arguments();
    List<UnitValue> values = run.expressions.all(arguments);
    Optional<UnitOfMeasure> own = ofConstant(call.receiver());
    Optional<UnitOfMeasure> named = inName(call);
    Expr receiver = call.receiver();
    // A TimeUnit takes a number in its own unit, whatever the method's name says of the result.
    boolean converts =
        own.isPresent()
            || (receiver != null && receiver.type().is("java.util.concurrent.TimeUnit"));
    // A constant speaks for the whole numbers just before it, as in schedule(task, 1, 5, SECONDS).
    Optional<UnitOfMeasure> following = Optional.empty();
    for (int i = arguments.size() - 1; i >= 0; i--) {
      if (!arguments.get(i).type().isIntegral()) {
        following = ofConstant(arguments.get(i));
        continue;
      }
      Optional<UnitOfMeasure> unit = Optional.empty();
      if (following.isPresent() && arguments.get(i).type() == Basic.LONG) {
        unit = following;
      } else if (converts ? i == arguments.size() - 1 : i == 0) {
        unit = converts ? own : named;
      }
      if (unit.isPresent()) {
        run.checks.require(
            values.get(i),
            arguments.get(i).position(),
            new RequiredUnit(
                unit.get(),
                Role.BOUNDARY,
                DeclaredUnits.name(call.method()) + " takes " + unit.get()));
      }
    }
    Optional<UnitOfMeasure> result =
        named
            .or(() -> own)
            .or(
                () ->
                    DeclaredUnits.name(call.method()).equals("until")
                        ? ofConstant(arguments.get(arguments.size() - 1))
                        : Optional.empty());
    return call.type().isNumeric() && result.isPresent()
        ? Amount.declared(result.get())
        : run.calls.unknown(call, values, Kind.FOREIGN);
  }
}
