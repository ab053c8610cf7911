package dev.plusminus.sample;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredFormat;
import dev.plusminus.MeasuredVector;
import dev.plusminus.MonteCarlo;
import dev.plusminus.Report;
import dev.plusminus.TypeA;
import dev.plusminus.TypeB;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.measure.quantity.Angle;
import javax.measure.quantity.ElectricCurrent;
import javax.measure.quantity.ElectricPotential;
import javax.measure.quantity.Length;
import javax.measure.quantity.Temperature;

/** Calls the generated companions with measured values, and words the results. */
final class Examples {
  private static final UncertainRadiometer RADIOMETER = new UncertainRadiometer(new Radiometer());

  private Examples() {}

  static String all() {
    return String.join(
        "\n",
        flux(Measured.of(284.6, 0.2, "K")),
        line(),
        chain(),
        thermometers(),
        barometer(),
        endGauge(),
        impedance());
  }

  static String flux(Measured<Temperature> temperature) {
    Measured<?> flux = RADIOMETER.flux(temperature);
    if (!Double.isFinite(flux.value()) || !Double.isFinite(flux.uncertainty())) {
      throw new IllegalArgumentException("the flux is too large for a double");
    }
    return section("Black body", row("temperature", temperature), row("flux", flux));
  }

  static Report fluxReport(Measured<Temperature> temperature) {
    return Report.of(MonteCarlo.of(RADIOMETER.fluxModel()).run(temperature))
        .withTitle("Flux of a black body");
  }

  private static String line() {
    Measured<?> slope = Measured.of(2.30526, 0.00312);
    Measured<?> intercept = Measured.of(5.21632, 0.0357);
    double r = 0.7326;
    MeasuredVector fitted =
        MeasuredVector.withCorrelation(new double[][] {{1, r}, {r, 1}}, slope, intercept);
    MeasuredFormat oneDigit = MeasuredFormat.DEFAULT.withDigits(1);
    return section(
        "Fitted line, extrapolated to x = 10",
        row(
            "with its correlation",
            oneDigit.format(UncertainLine.at(10, fitted.get(0), fitted.get(1)))),
        row("without it", oneDigit.format(UncertainLine.at(10, slope, intercept))));
  }

  /** The temperature enters both steps, and most of its effect cancels. */
  private static String chain() {
    Measured<Temperature> surface = Measured.of(300, 2, "K");
    Measured<?> emissivity = RADIOMETER.emissivity(Measured.of(420, 2, "W/m²"), surface);
    Measured<Temperature> unrelated = Measured.of(300, 2, "K");
    return section(
        "Two methods in a chain, sharing a temperature",
        row("emissivity", emissivity),
        row("heat transfer", RADIOMETER.transferCoefficient(emissivity, surface)),
        row("were it not shared", RADIOMETER.transferCoefficient(emissivity, unrelated)));
  }

  /** The Pt100 measures the terminals of the thermocouple, so its calibration reaches both. */
  private static String thermometers() {
    UncertainPt100 probe =
        new UncertainPt100(
            new Pt100(430, 100),
            TypeB.rectangular(430, 0.215, "Ω"),
            TypeB.certificate(100.002, 0.012, 2, "Ω"));
    Measured<Temperature> terminals = probe.temperature(Measured.of(8362.0, 0.8));
    return section(
        "Thermometers",
        row("Pt100 at 8362 counts", terminals),
        row(
            "type K at 11209 µV",
            UncertainThermocouple.temperature(Measured.of(11209, 4, "µV"), terminals)));
  }

  /** Successive means share three of their four readings. */
  private static String barometer() {
    UncertainBarometer sensor =
        new UncertainBarometer(
            new Barometer(() -> 406_300 << 4, (short) 1000, (short) 16_384), Measured.of(0, 12));
    List<Measured<?>> means = Stream.<Measured<?>>generate(sensor::smoothed).limit(5).toList();
    return section(
        "Fixed-point barometer and its filter, in Pa",
        row("one reading", sensor.pressure()),
        row("mean of four", means.get(4)),
        row("r(mean, previous mean)", number("%.2f", means.get(4).correlation(means.get(3)))));
  }

  private static String endGauge() {
    Measured<?> length =
        UncertainEndGauge.length(
            Measured.of(50000623, 25, "nm").withDegreesOfFreedom(18).asType(Length.class),
            Measured.of(215, 5.8, "nm")
                .withDegreesOfFreedom(24)
                .named("repeated readings")
                .add(Measured.of(0, 3.9, "nm").withDegreesOfFreedom(5).named("comparator, random"))
                .add(
                    Measured.of(0, 6.7, "nm")
                        .withDegreesOfFreedom(8)
                        .named("comparator, systematic"))
                .asType(Length.class),
            TypeB.rectangular(11.5e-6, 2e-6, "1/K"),
            TypeB.rectangular(0, 1e-6, "1/K").withDegreesOfFreedom(50),
            Measured.of(-0.1, 0.2, "K")
                .named("bench, mean")
                .add(TypeB.arcsine(0, 0.5, "K").named("bench, cycling"))
                .asType(Temperature.class),
            TypeB.rectangular(0, 0.05, "K").withDegreesOfFreedom(2).asType(Temperature.class));
    return section(
        "End gauge (GUM H.1)",
        row("length", length),
        row("degrees of freedom", number("%.1f", length.degreesOfFreedom())),
        row("expanded to 99 %", number("%.0f nm", length.expandedUncertainty(0.99))));
  }

  private static String impedance() {
    double[][] series = {
      {5.007, 4.994, 5.005, 4.990, 4.999},
      {19.663, 19.639, 19.640, 19.685, 19.678},
      {1.0456, 1.0438, 1.0468, 1.0428, 1.0433}
    };
    MeasuredVector means = TypeA.means(series, "V", "mA", "rad");
    MeasuredVector z =
        UncertainImpedance.of(
            means.get(0).asType(ElectricPotential.class),
            means.get(1).asType(ElectricCurrent.class),
            means.get(2).asType(Angle.class));
    return section(
        "Impedance from five simultaneous readings (GUM H.2)",
        row("resistance", z.get("resistance")),
        row("reactance", z.get("reactance")),
        row("magnitude", z.get("magnitude")),
        row(
            "r(resistance, reactance)",
            number("%.3f", z.get("resistance").correlation(z.get("reactance")))));
  }

  private static String section(String title, String... rows) {
    return title + "\n" + String.join("", rows);
  }

  private static String row(String label, Object value) {
    return String.format(Locale.ROOT, "  %-26s%s\n", label, value);
  }

  private static String number(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
