package dev.plusminus.processor.random;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.processor.testing.Handle;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * The ways in which a method takes the uncertain numbers x and y and gives its result. Each has a
 * template of the method's name, its statements and its result, with a plain way to call it.
 */
enum Header {
  NUMBERS(
      """
      @Propagate double %1$s(@Uncertain double x, @Uncertain double y, int round) {
      %2$s
      return %3$s; }
      double %1$sPlain(double x, double y, int round) { return %1$s(x, y, round); }
      """),
  OBJECTS(
      """
      @Propagate Vec %1$s(@Uncertain Vec in, int round) { double x = in.east, y = in.north;
      %2$s
      return new Vec(%3$s, x); }
      double %1$sPlain(double x, double y, int round) { return %1$s(new Vec(x, y), round).east; }
      """),
  QUANTITIES(
      """
      @Propagate Quantity<Length> %1$s(@Uncertain Quantity<Length> in, @Uncertain double y, int round) {
      double x = in.getValue().doubleValue();
      %2$s
      return Quantities.getQuantity(%3$s, Units.METRE); }
      double %1$sPlain(double x, double y, int round) {
      return %1$s(Quantities.getQuantity(x, Units.METRE), y, round).getValue().doubleValue(); }
      """),
  OUT_PARAMETER(
      """
      @Propagate void %1$s(@Uncertain double x, @Uncertain double y, int round, Sink out) {
      %2$s
      out.total = %3$s; }
      double %1$sPlain(double x, double y, int round) { Sink out = new Sink(); %1$s(x, y, round, out); return out.total; }
      """),
  SAMPLED(
      """
      @Propagate double %1$s(@Uncertain double x, int round) { sample = bus; double y = sample;
      %2$s
      return %3$s; }
      double %1$sPlain(double x, double y, int round) { bus = y; return %1$s(x, round); }
      """),
  FIXED_POINT(
      """
      @Propagate long %1$s(@Uncertain long x, @Uncertain long y, int round) {
      %2$s
      return %3$s; }
      double %1$sPlain(double x, double y, int round) { return %1$s((long) x, (long) y, round); }
      """);

  private final String template;

  Header(String template) {
    this.template = template;
  }

  String method(String name, String statements, String result) {
    return template.formatted(name, statements, result);
  }

  /** How large the inputs are. Shifts must leave a reading many digits. */
  double scale() {
    return this == FIXED_POINT ? 0x1p40 : 1;
  }

  String unitOfX() {
    return this == QUANTITIES ? "m" : "";
  }

  /** One call of the {@code Measured} form. */
  Measured<?> call(
      Handle companion, Handle instance, String name, Measured<?> x, Measured<?> y, int round) {
    return switch (this) {
      case NUMBERS, QUANTITIES, FIXED_POINT -> companion.call(name, x, y, round);
      case OBJECTS -> companion.<MeasuredVector>call(name, MeasuredVector.of(x, y), round).get(0);
      case OUT_PARAMETER -> {
        Method method =
            Arrays.stream(instance.type().getDeclaredMethods())
                .filter(each -> each.getName().equals(name))
                .findAny()
                .orElseThrow();
        Handle sink = new Handle(method.getParameterTypes()[3], null).create();
        yield companion.<MeasuredVector>call(name, x, y, round, sink).get(0);
      }
      case SAMPLED -> {
        instance.set("bus", y.value());
        yield companion.call(name, x, round);
      }
    };
  }
}
