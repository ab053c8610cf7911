package libraries;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.*;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.*;
import org.apache.commons.math3.ode.sampling.*;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.*;
import org.apache.commons.math3.stat.regression.*;

class Analysis {
  static final UnivariateFunction TABLE = new SplineInterpolator().interpolate(new double[] {0, 1, 2, 4}, new double[] {1, 3, 2, 5});

  @At(1.4)
  @Propagate static double lookUp(@Uncertain double x) { return TABLE.value(x); }

  @At({1.4, 3})
  @Propagate static double spline(@Uncertain double x, @Uncertain double y) {
    return new SplineInterpolator().interpolate(new double[] {0, 1, 2, 4}, new double[] {1, y, 2, y * y}).value(x);
  }

  @At({1, 2.5, 4, 8})
  @Propagate static double spread(@Uncertain double[] x) { return StatUtils.mean(x) + StatUtils.variance(x); }

  @At({1, 2.5, 4, 8})
  @Propagate static double summary(@Uncertain double[] x) {
    SummaryStatistics all = new SummaryStatistics();
    for (double each : x) all.addValue(each);
    return all.getMean() + all.getStandardDeviation();
  }

  @At({1, 2.5, 4, 8})
  @Propagate static double described(@Uncertain double[] x) { return new DescriptiveStatistics(x).getStandardDeviation(); }

  @At({8, 2.5, 4, 1})
  @Propagate static double median(@Uncertain double[] x) { return StatUtils.percentile(x, 50); }

  @At({1, 2.5, 4, 8})
  @Propagate static double regression(@Uncertain double[] y) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < y.length; i++) line.addData(i, y[i]);
    return line.getSlope() + line.getIntercept();
  }

  // The line through (1, y₀) … (4, y₃) has the slope Σ (x − 2.5)·y / 5.
  @At(value = {1, 2.5, 4, 8}, slopes = {-0.3, -0.1, 0.1, 0.3})
  @Propagate static double leastSquares(@Uncertain double[] y) {
    OLSMultipleLinearRegression line = new OLSMultipleLinearRegression();
    line.newSampleData(y, new double[][] {{1}, {2}, {3}, {4}});
    return line.estimateRegressionParameters()[1];
  }

  @At(0.5)
  @Propagate static double stepByStep(@Uncertain double k) {
    double[] sum = {0};
    ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(0.1);
    integrator.addStepHandler(new StepHandler() {
      public void init(double from, double[] state, double to) {}
      public void handleStep(StepInterpolator step, boolean isLast) { sum[0] += step.getInterpolatedState()[0]; }
    });
    integrator.integrate(new FirstOrderDifferentialEquations() {
      public int getDimension() { return 1; }
      public void computeDerivatives(double t, double[] s, double[] rate) { rate[0] = -k * s[0]; }
    }, 0, new double[] {1}, 1, new double[1]);
    return sum[0];
  }

  // The integral is (1 − e^(−2k))/k.
  @At(value = 0.5, slopes = -1.0569644706284613)
  @SuppressWarnings("plusminus:loop-exit")
  @Propagate static double legendre(@Uncertain double k) {
    return new IterativeLegendreGaussIntegrator(5, 1e-12, 1e-14).integrate(100_000, x -> Math.exp(-k * x), 0, 2);
  }

  @At({0.5, 1})
  @Propagate static double rungeKutta(@Uncertain double k, double until) {
    double[] n = {1};
    new ClassicalRungeKuttaIntegrator(0.01).integrate(new FirstOrderDifferentialEquations() {
      public int getDimension() { return 1; }
      public void computeDerivatives(double t, double[] s, double[] rate) { rate[0] = -k * s[0]; }
    }, 0, n, until, n);
    return k * n[0];
  }

  @At({0.5, 2})
  @Propagate static double simpson(@Uncertain double k, @Uncertain double to) {
    return new SimpsonIntegrator(1e-12, 1e-14, 3, 30).integrate(100_000, x -> Math.exp(-k * x), 0, to);
  }

  // The library finds its percentile by reflection.
  @Numerical static double middle(double[] xs) { return new DescriptiveStatistics(xs).getPercentile(50); }

  @Numerical static double[] quartiles(double[] xs) { return new double[] {middle(xs) * xs[0], middle(xs) - xs[1]}; }

  // The median is ab, and the mean (a²b + ab − 9) / 2.
  @At(value = {2, 3}, slopes = {10.5, 5})
  @Propagate static double numericalAmongObjects(@Uncertain double a, @Uncertain double b) {
    double[] xs = {a, 9, a * b};
    SummaryStatistics statistics = new SummaryStatistics();
    for (double each : quartiles(xs)) statistics.addValue(each);
    return statistics.getSum() / 2 + middle(xs);
  }
}
