package released;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.MonteCarlo;
import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A program for the first release, which calls every form of its companion. */
public class Instrument {
  @Uncertain(u = 0.5) @In("m") static final double LENGTH = 4;
  @Uncertain @In("V/K") private double gain = 2;
  @Uncertain double[] weights = {1, 2};

  record Point(@In("m") double x, @In("m") double y) {}

  @Propagate @In("V") double volts(@Uncertain @In("K") double t) { return gain * t; }

  @Propagate double weighted(@Uncertain double x) { return weights[0] + weights[1] * x; }

  @Propagate @In("m²") static double area(@Uncertain @In("m") double width) { return LENGTH * width; }

  @Propagate static double scaled(@Uncertain double a, int n, @Uncertain double b, @Uncertain double c) {
    return n * a + b * c;
  }

  @Propagate @In(value = "°C", difference = true)
  static double rise(@Uncertain @In("°C") double from, @Uncertain @In("°C") double to) { return to - from; }

  @Propagate static double product(@Uncertain double[] v) {
    double product = 1;
    for (double each : v) product *= each;
    return product;
  }

  @Propagate static Point turned(@Uncertain Point p) { return new Point(-p.y(), 2 * p.x()); }

  @Propagate static double[] powers(@Uncertain double x) { return new double[] {x, x * x}; }

  @Propagate static double[][] grid(@Uncertain double x) { return new double[][] {{x}, {3 * x}}; }

  @Propagate static float[] floats(@Uncertain float x) { return new float[] {2 * x}; }

  public static void main(String[] arguments) {
    Measured<?> gain = Measured.of(2, 0.03, "V/K");
    UncertainInstrument it =
        new UncertainInstrument(new Instrument(), gain, MeasuredVector.of(Measured.of(1, 3), Measured.of(2, 0)));
    double[] slopes = new double[3];
    double[] values = new double[1];
    double[] spreads = new double[1];
    Column hundred = Column.of(new double[] {100}, new double[] {2}, "K");

    show("measured", it.volts(Measured.of(100, 2, "K")));
    show("gradient", it.voltsGradient(100, slopes), slopes[0], slopes[1]);
    show("uncertainty", it.voltsUncertainty(100, 2));
    it.voltsBatch(hundred, values, spreads);
    show("batch", values[0], spreads[0]);
    Model model = it.voltsModel();
    show("model", model.firstOrder(Measured.of(100, 2, "K")).get(0));
    show("evaluate", model.evaluate(7));
    show("trials", Math.round(MonteCarlo.of(model).trials(20_000).seed(1).run(Measured.of(100, 2, "K")).output().uncertainty()));
    show("array field", it.weighted(Measured.of(5, 2)));
    show("constant", UncertainInstrument.area(Measured.of(600, 100, "cm")));
    show("three inputs", UncertainInstrument.scaled(Measured.of(1, 1), 2, Measured.of(3, 1), Measured.of(2, 1 / 3.0)));
    Column twice = Column.of(new double[] {3}, new double[] {1});
    UncertainInstrument.scaledBatch(Column.exact(new double[] {1}), 2, twice, twice, values, spreads);
    show("correlated batch", values[0], spreads[0]);
    show("difference", UncertainInstrument.rise(Measured.of(20, 3, "°C"), Measured.of(303.15, 4, "K")));
    show("tape", UncertainInstrument.productGradient(new double[] {2, 3, 5}, slopes), slopes[0], slopes[1], slopes[2]);
    show("array", UncertainInstrument.product(MeasuredVector.of(Measured.of(3, 1), Measured.of(4, 1))));
    MeasuredVector point = MeasuredVector.of(Measured.of(1, 3, "m"), Measured.of(2, 5, "m"));
    show("record", UncertainInstrument.turned(point).get("y"));
    show("vector model", UncertainInstrument.turnedModel().firstOrder(point).get("x"));
    double[][] jacobian = new double[2][2];
    UncertainInstrument.turnedJacobian(new Point(1, 2), jacobian);
    show("jacobian", jacobian[0][1], jacobian[1][0]);
    List<double[]> rows = new ArrayList<>();
    show("rows", UncertainInstrument.powersJacobian(3, rows)[1], rows.get(1)[0]);
    show("matrix", UncertainInstrument.grid(Measured.of(2, 1)).get(1));
    show("floats", UncertainInstrument.floats(Measured.of(2, 1)).get(0));
  }

  private static void show(String what, Measured<?> result) {
    show(what, result.value(), result.uncertainty());
  }

  private static void show(String what, double... numbers) {
    System.out.println(what + " " + Arrays.toString(Arrays.stream(numbers).map(x -> Math.rint(x * 1e9) / 1e9).toArray()));
  }
}
