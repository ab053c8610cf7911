package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.close;
import static dev.plusminus.lab.Expect.digits;
import static dev.plusminus.lab.Expect.numbers;

import dev.plusminus.Column;
import dev.plusminus.Fit;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Properties;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits against NIST's Statistical Reference Datasets and other published examples. */
class ReferenceFitsTest {
  private static final CurveFit LINE =
      CurveFit.of(UncertainCurves.lineModel()).guess("a", 0).guess("b", 1);

  private static double[] nist(String set, String key) throws IOException {
    Properties figures = new Properties();
    try (InputStream in = ReferenceFitsTest.class.getResourceAsStream("nist.properties")) {
      figures.load(in);
    }
    return numbers(figures.getProperty(set + "." + key));
  }

  private static void agrees(FittedCurve fit, double[] b, double[] u, double relative) {
    assertThat(fit.coefficients().size()).isEqualTo(b.length);
    for (int k = 0; k < b.length; k++) {
      close(fit.coefficients().get(k).value(), b[k], relative);
      close(fit.coefficients().get(k).uncertainty(), u[k], relative);
    }
    assertThat(fit.coefficients().cautions()).isEmpty();
  }

  /** The certified figures have eleven digits. */
  @ParameterizedTest
  @CsvSource({
    "MGH17,near", "MGH17,far", "Misra1a,near", "Misra1a,far", "BoxBOD,near", "BoxBOD,far",
    "Rat43,near", "Rat43,far", "MGH09,near", "MGH09,far", "MGH10,near", "MGH10,far"
  })
  void nonlinear(String set, String start) throws IOException {
    Model model =
        switch (set) {
          case "MGH17" -> UncertainCurves.mgh17Model();
          case "Rat43" -> UncertainCurves.rat43Model();
          case "MGH09" -> UncertainCurves.mgh09Model();
          case "MGH10" -> UncertainCurves.mgh10Model();
          default -> UncertainCurves.saturationModel();
        };
    FittedCurve fit =
        CurveFit.of(model)
            .data("x", Column.exact(nist(set, "x")))
            .guess("b", nist(set, start))
            .fit(Column.exact(nist(set, "y")));

    agrees(fit, nist(set, "b"), nist(set, "u"), 1e-10);
    close(fit.residualStandardDeviation(), nist(set, "s")[0], 1e-10);
  }

  @Test
  void eckerle4WithItsCoefficientsInARecord() throws IOException {
    FittedCurve fit =
        CurveFit.of(UncertainCurves.peakModel())
            .guess("shape.width", 10)
            .guess("shape.centre", 500)
            .guess("shape.height", 1)
            .data("x", Column.exact(nist("Eckerle4", "x")))
            .fit(Column.exact(nist("Eckerle4", "y")));

    double[] b = nist("Eckerle4", "b");
    double[] u = nist("Eckerle4", "u");
    agrees(fit, new double[] {b[0], b[2], b[1]}, new double[] {u[0], u[2], u[1]}, 1e-10);
    assertThat(fit.coefficients().names())
        .containsExactly("shape.height", "shape.centre", "shape.width");
  }

  @Test
  void noInt1GoesThroughTheOrigin() {
    FittedCurve fit =
        CurveFit.of(UncertainCurves.proportionalModel())
            .data("x", Column.exact(IntStream.rangeClosed(60, 70).asDoubleStream().toArray()))
            .guess("b", 0)
            .fit(Column.exact(IntStream.rangeClosed(130, 140).asDoubleStream().toArray()));

    digits(fit.coefficients().get("b"), "2.07438016528926", "0.016528925619835");
    assertThat(fit.coefficients().get("b").degreesOfFreedom()).isEqualTo(10);
  }

  /** Its conditioning leaves a double about eleven of the fifteen certified digits. */
  @Test
  void longleyHasSixRegressors() {
    Readings table =
        Readings.parse(
            """
            y,x[0],x[1],x[2],x[3],x[4],x[5]
            60323,83.0,234289,2356,1590,107608,1947
            61122,88.5,259426,2325,1456,108632,1948
            60171,88.2,258054,3682,1616,109773,1949
            61187,89.5,284599,3351,1650,110929,1950
            63221,96.2,328975,2099,3099,112075,1951
            63639,98.1,346999,1932,3594,113270,1952
            64989,99.0,365385,1870,3547,115094,1953
            63761,100.0,363112,3578,3350,116219,1954
            66019,101.2,397469,2904,3048,117388,1955
            67857,104.6,419180,2822,2857,118734,1956
            68169,108.4,442769,2936,2798,120445,1957
            66513,110.8,444546,4681,2637,121950,1958
            68655,112.6,482704,3813,2552,123366,1959
            69564,114.2,502601,3931,2514,125368,1960
            69331,115.7,518173,4806,2572,127852,1961
            70551,116.9,554894,4007,2827,130081,1962
            """);
    CurveFit plane = CurveFit.of(UncertainCurves.planeModel()).guess("b", new double[7]);
    for (String name : table.names().subList(1, 7)) {
      plane = plane.data(name, table.column(name));
    }

    agrees(
        plane.fit(table.column("y")),
        numbers(
            "-3482258.63459582 15.0618722713733 -0.0358191792925910 -2.02022980381683"
                + " -1.03322686717359 -0.0511041056535807 1829.15146461355"),
        numbers(
            "890420.383607373 84.9149257747669 0.0334910077722432 0.488399681651699"
                + " 0.214274163161675 0.226073200069370 455.478499142212"),
        1e-10);
  }

  /** The load cell is read backwards; the load solves the certified quadratic. */
  @Test
  void pontiusHasAnInverse() {
    double[] loads = IntStream.range(0, 40).mapToDouble(i -> 150_000 * (i % 20 + 1)).toArray();
    double[] deflections =
        numbers(
            """
            .11019 .21956 .32949 .43899 .54803 .65694 .76562 .87487 .98292 1.09146
            1.20001 1.30822 1.41599 1.52399 1.63194 1.73947 1.84646 1.95392 2.06128 2.16844
            .11052 .22018 .32939 .43886 .54798 .65739 .76596 .87474 .98300 1.09150
            1.20004 1.30818 1.41613 1.52408 1.63159 1.73965 1.84696 1.95445 2.06177 2.16829
            """);
    double[] c = {0.673565789473684e-3, 0.732059160401003e-6, -0.316081871345029e-14};
    FittedCurve curve =
        CurveFit.of(UncertainCurves.polynomialModel())
            .data("x", Column.exact(loads))
            .guess("c", new double[3])
            .fit(Column.exact(deflections));
    agrees(
        curve,
        c,
        numbers("0.107938612033077e-3 0.157817399981659e-9 0.486652849992036e-16"),
        1e-10);

    double slope = Math.sqrt(c[1] * c[1] - 4 * c[2] * (c[0] - 1.15));
    double load = (slope - c[1]) / (2 * c[2]);
    Measured<?> found = Fit.polynomial(2, loads, deflections, "", "").inverse(1.15);
    close(found.value(), load, 1e-11);
    close(found.uncertainty(), curve.predict(load).uncertainty() / slope, 1e-9);
    close(curve.inverse(1.15), found);
  }

  /** From GTC, after R's lm. */
  @Test
  void relativeWeights() {
    MeasuredVector c =
        LINE.data("x", Column.exact(numbers("1 2 3 4 5 6")))
            .relativeWeights()
            .fit(
                Column.of(
                    numbers("3.014 5.225 7.004 9.061 11.201 12.762"),
                    numbers("0.2 0.2 0.2 0.4 0.4 0.4")))
            .coefficients();

    digits(c.get("a"), "1.13754", "0.12261");
    digits(c.get("b"), "1.97264", "0.04118");
    digits(c.get("a").covariance(c.get("b")), "-0.004408553");
    assertThat(c.get("a").degreesOfFreedom()).isEqualTo(4);
  }

  /** Natrella, Experimental Statistics, 5-4.1. */
  @Test
  void predictsANewReading() {
    double[] x = IntStream.rangeClosed(0, 15).mapToDouble(i -> i == 0 ? 30 : 100 * i).toArray();
    double[] y =
        numbers("4642 4612 4565 4513 4476 4433 4389 4347 4303 4251 4201 4140 4100 4073 4024 3999");

    Measured<?> reading = LINE.data("x", Column.exact(x)).fit(Column.exact(y)).predict(750);

    digits(reading.uncertainty() * reading.uncertainty(), "91.45");
    assertThat(reading.degreesOfFreedom()).isWithin(1e-9).of(14);
  }

  /** Pearson's points with York's weights. The u are those of York and others (2004). */
  @Test
  void errorsInBothVariables() {
    double[] x = numbers("0 0.9 1.8 2.6 3.3 4.4 5.2 6.1 6.5 7.4");
    double[] y = numbers("5.9 5.4 4.4 4.6 3.5 3.7 2.8 2.8 2.4 1.5");
    double[] ux = ofWeights("1000 1000 500 800 200 80 60 20 1.8 1");
    double[] uy = ofWeights("1 1.8 4 8 20 20 70 70 100 500");

    for (FittedCurve fit :
        Arrays.asList(
            LINE.data("x", Column.of(x, ux)).fit(Column.of(y, uy)),
            LINE.data("x", MeasuredVector.of(x, ux, "")).fit(Column.of(y, uy)),
            LINE.data("x", MeasuredVector.of(x, ux, "")).fit(MeasuredVector.of(y, uy, "")))) {
      digits(fit.coefficients().get("a"), "5.47991022", "0.29497");
      digits(fit.coefficients().get("b"), "-0.480533407", "0.057985");
      digits(Math.pow(fit.residualStandardDeviation(), 2), "1.4833");
    }
  }

  private static double[] ofWeights(String weights) {
    return Arrays.stream(numbers(weights)).map(weight -> 1 / Math.sqrt(weight)).toArray();
  }

  /** GUM H.3, and then with an offset of u = 0.005 that all points share. */
  @Test
  void thermometer() {
    double[] t = numbers("1.521 2.012 2.512 3.003 3.507 3.999 4.513 5.002 5.503 6.010 6.511");
    double[] corrections =
        numbers("-0.171 -0.169 -0.166 -0.159 -0.164 -0.165 -0.156 -0.157 -0.159 -0.161 -0.160");
    CurveFit line = LINE.data("x", Column.exact(t));
    FittedCurve alone = line.fit(Column.exact(corrections));
    digits(alone.coefficients().get("a"), "-0.1712", "0.0029");
    digits(alone.coefficients().get("b"), "0.00218", "0.00067");
    digits(alone.at(10), "-0.1494", "0.0041");

    Measured<?> offset = Measured.of(0, 0.005);
    FittedCurve shared =
        line.fit(
            MeasuredVector.of(
                Arrays.stream(corrections).mapToObj(b -> Measured.exact(b).add(offset)).toList()));
    close(shared.at(10).uncertainty(), Math.hypot(alone.at(10).uncertainty(), 0.005), 1e-12);
    close(shared.coefficients().get("b"), alone.coefficients().get("b"));
    close(shared.at(10).sensitivity(offset), 1, 1e-12);
    assertThat(shared.coefficients().cautions()).isEmpty();
  }
}
