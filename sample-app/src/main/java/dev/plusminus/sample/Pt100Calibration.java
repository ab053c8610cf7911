package dev.plusminus.sample;

import dev.plusminus.Coverage;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Report;
import dev.plusminus.TypeB;
import dev.plusminus.lab.Certificate;
import dev.plusminus.lab.CsvFormat;
import dev.plusminus.lab.CurveFit;
import dev.plusminus.lab.Decision;
import dev.plusminus.lab.DecisionRule;
import dev.plusminus.lab.FittedCurve;
import dev.plusminus.lab.Readings;
import dev.plusminus.lab.Tolerance;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** From the readings of a Pt100 beside a reference thermometer, to its certificate. */
final class Pt100Calibration {
  private static final Coverage COVERAGE = Coverage.factor(2).roundingUp();
  private static final int INTERVALS = 4;

  /** Where the curve and class A of a wire-wound probe both hold, with room for an ice point. */
  private static final double LOWEST = -1;

  private static final double HIGHEST = 450;

  private Pt100Calibration() {}

  static Readings ownReadings() throws IOException {
    try (InputStream in = Pt100Calibration.class.getResourceAsStream("pt100.csv")) {
      return CsvFormat.DETECTED.read(Objects.requireNonNull(in), "pt100.csv");
    }
  }

  /** Takes the reference's temperatures from the column t, and the probe's resistances from R. */
  static Certificate of(Readings readings) {
    double[] temperatures = readings.values("t", "°C");
    DoubleSummaryStatistics range = Arrays.stream(temperatures).summaryStatistics();
    if (range.getMin() < LOWEST || range.getMax() > HIGHEST) {
      throw new IllegalArgumentException(
          "the readings must lie from 0 to 450 °C, but reach from "
              + (range.getMin() + " to " + range.getMax() + " °C"));
    }
    FittedCurve curve = fit(temperatures, readings.values("R", "Ω"));
    List<Decision> decisions =
        LongStream.rangeClosed(0, INTERVALS)
            .map(
                i -> Math.round(range.getMin() + (range.getMax() - range.getMin()) * i / INTERVALS))
            .distinct()
            .mapToObj(t -> decide(curve, t))
            .toList();
    Decision closest =
        Collections.max(decisions, Comparator.comparingDouble(Pt100Calibration::share));
    Report results =
        Report.of(MeasuredVector.of(curve.coefficients().get("r0"), closest.statement().result()))
            .withTitle("Calibration certificate")
            .withCoverage(COVERAGE);
    Certificate certificate =
        Certificate.of(results)
            .withDetail("Instrument", "platinum resistance thermometer, Pt100")
            .withDetail("Method", "comparison with a reference thermometer")
            .withDetail("Assumed", "the reference has U = 0.025 K (k = 2), the bridge ±30 ppm")
            .withDetail("Specification", "IEC 60751, class A: ±(0.15 K + 0.002·t)")
            .withFit(curve);
    for (Decision decision : decisions) {
      certificate = certificate.withDecision(decision);
    }
    return certificate;
  }

  /**
   * The errors of the reference and of the bridge are in every point, so no fit averages them out.
   */
  private static FittedCurve fit(double[] temperatures, double[] resistances) {
    Measured<?> reference = TypeB.certificate(0, 0.025, 2, "ΔK").named("reference thermometer");
    Measured<?> bridge = TypeB.rectangular(1, 30e-6, "").named("gain of the bridge");
    return CurveFit.of(UncertainPlatinum.resistanceModel())
        .data("t", each(temperatures, "°C", t -> t.add(reference)))
        .guess("r0", 100)
        .guess("a", Pt100.A)
        .guess("b", Pt100.B)
        .fit(each(resistances, "Ω", resistance -> resistance.multiply(bridge)));
  }

  private static MeasuredVector each(
      double[] values, String unit, UnaryOperator<Measured<?>> corrected) {
    return MeasuredVector.of(
        Arrays.stream(values).mapToObj(v -> corrected.apply(Measured.exact(v, unit))).toList());
  }

  private static Decision decide(FittedCurve curve, long t) {
    Measured<?> error =
        UncertainPlatinum.shown(curve.at((double) t))
            .subtract(Measured.exact((double) t, "°C"))
            .to("K")
            .named("error at " + t + " °C");
    Tolerance classA = Tolerance.around(0, 0.15 + 0.002 * (double) Math.abs(t), "K");
    return DecisionRule.guardBand(1).decide(error.statement(COVERAGE), classA);
  }

  /** How much of its tolerance an error takes up. */
  private static double share(Decision decision) {
    return Math.abs(decision.statement().result().value()) / decision.tolerance().upper();
  }
}
