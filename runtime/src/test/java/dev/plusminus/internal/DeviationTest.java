package dev.plusminus.internal;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;

import dev.plusminus.Measured;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DeviationTest {
  private static Term source(double uncertainty) {
    Source source =
        Source.independent(0, uncertainty, null, Distribution.NORMAL, Double.POSITIVE_INFINITY);
    return new Term(source, 1, null);
  }

  private static Deviation sumOf(int count) {
    Deviation sum = Deviation.none();
    for (int i = 0; i < count; i++) {
      sum = Deviation.combine(sum, 1, source(1), 1);
    }
    return sum;
  }

  @Test
  void sumsAMillionValuesOneByOne() {
    Measured<?> first = Measured.of(1, 0.5, "g");
    Measured<?> sum = first;
    for (int i = 1; i < 1_000_000; i++) {
      sum = sum.add(Measured.of(1, 0.5, "g"));
    }
    measured(sum, 1e6, 500);
    close(sum.correlation(first), 1e-3);
  }

  @Test
  void aRunningMeanThatUsesItselfTwiceStaysLinear() {
    Measured<?> mean = Measured.of(1, 2);
    for (int n = 2; n <= 250_000; n++) {
      mean = mean.add(Measured.of(1, 2).subtract(mean).divide(n));
    }
    measured(mean, 1, 2.0 / 500);
  }

  @Test
  void aFilterOverFewSourcesHoldsNothingButThem() {
    Deviation input = sumOf(3);
    Deviation state = source(5);
    for (int i = 0; i < 1_000_000; i++) {
      state = Deviation.combine(state, 0.5, input, 0.5);
    }
    assertThat(state).isInstanceOf(Terms.class);
    assertThat(state.width()).isEqualTo(4);
    close(state.uncertainty(), Math.sqrt(3));
  }

  @Test
  void aFilterOverManySourcesHoldsABoundedHistory() {
    Deviation input = sumOf(400);
    Deviation state = Deviation.none();
    long deepest = 0;
    for (int i = 0; i < 100_000; i++) {
      state = Deviation.combine(state, 0.5, input, 0.5);
      deepest = Math.max(deepest, state.depth());
    }
    assertThat(deepest).isLessThan(1000);
    close(state.uncertainty(), 20);
  }

  @Test
  void aFilterOverAStreamIsReadWithoutMergingAndForgetsOldReadings() {
    Deviation state = source(1);
    int merges = 0;
    for (int i = 0; i < 100_000; i++) {
      state = Deviation.combine(state, 0.6, source(1), 0.8);
      assertThat(state.uncertainty()).isWithin(1e-12).of(1);
      merges += state.depth() == 0 ? 1 : 0;
    }
    assertThat(merges).isLessThan(100);
    assertThat(state.terms().size()).isLessThan(5000);
    close(Deviation.of(state.terms()).uncertainty(), 1);
  }

  @Test
  void aLargeSumCancelsBeforeItMeetsAnInfiniteSlope() {
    Deviation sum = sumOf(1000);
    Deviation nothing = Deviation.combine(sum.times(0.1, null), 1, sum.times(0.1, null), -1);
    close(nothing.times(Double.POSITIVE_INFINITY, null).uncertainty(), 0);
    close(sum.times(Double.POSITIVE_INFINITY, null).times(0, null).uncertainty(), 0);
    assertThat(sum.times(Double.POSITIVE_INFINITY, null).uncertainty()).isPositiveInfinity();
  }

  @Test
  void threadsAgreeWhileTheyMergeTheSameSums() {
    List<Deviation> partials = new ArrayList<>(List.of(source(1)));
    for (int i = 1; i < 2000; i++) {
      partials.add(Deviation.combine(partials.get(i - 1), 1, source(1), 1));
    }
    IntStream.range(0, 2000)
        .parallel()
        .map(i -> i * 997 % 2000)
        .forEach(i -> close(partials.get(i).times(2, null).uncertainty(), 2 * Math.sqrt(i + 1)));
  }

  /** The oracle carries a dense gradient forward, and multiplies out the covariance matrix. */
  @Property(tries = 60, seed = "7")
  void anyGraphOfCombinationsAgreesWithDenseArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(150);
    double r = random.nextDouble(-1, 1);
    Group pair =
        Group.declared(
            Correlations.factorOfCorrelation(new double[][] {{1, r}, {r, 1}}, 2), List.of());
    List<Deviation> nodes = new ArrayList<>();
    List<double[]> gradients = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      nodes.add(i < 2 ? new Term(pair.member(i, 0, 1, null, 5), 1, null) : source(1));
      gradients.add(new double[size]);
      gradients.get(i)[i] = 1;
    }
    for (int step = 0; step < 500; step++) {
      int count = 1 + random.nextInt(step % 50 == 0 ? 100 : 4);
      Deviation[] parts = new Deviation[count];
      double[] slopes = random.doubles(count, -1, 1).toArray();
      double[] gradient = new double[size];
      for (int k = 0; k < count; k++) {
        int pick = nodes.size() - 1 - random.nextInt(random.nextBoolean() ? 2 : nodes.size());
        parts[k] = nodes.get(pick);
        for (int i = 0; i < size; i++) {
          gradient[i] += slopes[k] * gradients.get(pick)[i];
        }
      }
      nodes.add(Deviation.combine(parts, slopes, new String[count]));
      gradients.add(gradient);
    }
    for (int check = 0; check < 30; check++) {
      int i = random.nextInt(nodes.size());
      int j = random.nextInt(nodes.size());
      double[] g = gradients.get(i);
      double[] h = gradients.get(j);
      double scale = Math.sqrt(covariance(g, g, r) * covariance(h, h, r));
      close(nodes.get(i).uncertainty(), Math.sqrt(covariance(g, g, r)));
      assertThat(nodes.get(i).covariance(nodes.get(j)))
          .isWithin(1e-10 * scale)
          .of(covariance(g, h, r));
      Loadings both = Loadings.of(new Deviation[] {nodes.get(i), nodes.get(j)});
      close(
          both.uncertainty(new double[] {0, 1, 2}, 1),
          Math.sqrt(covariance(g, g, r) + 4 * covariance(g, h, r) + 4 * covariance(h, h, r)));
    }
  }

  private static double covariance(double[] g, double[] h, double r) {
    double sum = r * (g[0] * h[1] + g[1] * h[0]);
    for (int i = 0; i < g.length; i++) {
      sum += g[i] * h[i];
    }
    return sum;
  }
}
