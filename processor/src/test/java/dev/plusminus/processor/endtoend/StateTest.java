package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Filters that keep uncertain numbers between calls, against their covariances by calculus. */
class StateTest {
  private static final Compiled COMPILED =
      Javac.clean(
          """
          import java.util.*;
          class A {
            static class Smooth {
              private double level;
              @Propagate double next(@Uncertain double x) { level += 0.25 * (x - level); return level; }
              @Propagate double twice() { return 2 * level; }
              @Propagate void restart() { level = 0; }
            }
            static class Mean {
              private final Deque<Double> window = new ArrayDeque<>();
              @Propagate double next(@Uncertain double x) {
                window.addLast(x);
                if (window.size() > 4) window.removeFirst();
                return window.stream().mapToDouble(v -> v).average().orElse(0);
              }
            }
            static class Motion {
              @Uncertain double gain = 1;
              private final double[] state = new double[2];
              @Propagate void push(@Uncertain double a) { state[0] += state[1]; state[1] += gain * a; }
            }
            static class Adc {
              @Uncertain int counts;
              private int sum;
              int register = 400;
              void sample() { counts = register & 0xFFF; }
              @Propagate float level() { sample(); return (counts * 768) >> 10; }
              @Propagate int filtered() { sample(); sum += (counts - sum) >> 1; return sum; }
            }
            static double total;
            @Propagate static double add(@Uncertain double x) { return total += x; }
            @Propagate static double through(Smooth filter, @Uncertain double x) { return filter.next(2 * x); }
          }
          """);

  private static Handle companion(String name, Object... arguments) {
    return COMPILED.type("UncertainA_" + name).create(arguments);
  }

  private static Handle create(String name) {
    return COMPILED.type("A$" + name).create();
  }

  private static Measured<?> reading() {
    return Measured.of(1, 1);
  }

  @Test
  void successiveResultsHaveTheirCovariance() {
    Handle filter = companion("Smooth", create("Smooth"));
    Measured<?> before = reading();
    for (int i = 0; i < 3000; i++) {
      Measured<?> after = filter.call("next", reading());
      if (i > 100) {
        assertThat(after.uncertainty()).isWithin(1e-12).of(Math.sqrt(0.25 / 1.75));
        assertThat(after.correlation(before)).isWithin(1e-12).of(0.75);
      }
      before = after;
    }
    assertThat(before.cautions()).isEmpty();
    assertThat(filter.<Measured<?>>call("twice").covariance(before))
        .isWithin(1e-12)
        .of(2 * 0.25 / 1.75);
  }

  @Test
  void aWindowInACollection() {
    Handle filter = companion("Mean", create("Mean"));
    List<Measured<?>> results =
        Stream.generate(() -> filter.<Measured<?>>call("next", reading()))
            .limit(600)
            .<Measured<?>>map(each -> each)
            .toList();
    assertThat(results.get(599).uncertainty()).isWithin(1e-15).of(0.5);
    assertThat(results.get(599).correlation(results.get(598))).isWithin(1e-15).of(0.75);
    assertThat(results.get(599).correlation(results.get(595))).isEqualTo(0);
  }

  @Test
  void anIntegratorKeepsItsCovarianceWhileOldSourcesAreMerged() {
    Measured<?> gain = Measured.of(1, 0.01);
    Handle motion = companion("Motion", create("Motion"), gain);
    int n = 21_000;
    MeasuredVector state = motion.call("push", reading());
    for (int i = 1; i < n; i++) {
      Measured<?> before = state.get("state[1]");
      state = motion.call("push", reading());
      Measured<?> after = state.get("state[1]");
      if (i == 16_000 || (before.cautions().isEmpty() && !after.cautions().isEmpty())) {
        // The first result that has lost any covariance is the first that says so.
        double expected = i + 1e-4 * i * (i + 1);
        assertThat(Math.abs(after.covariance(before) / expected - 1) < 1e-9)
            .isEqualTo(after.cautions().isEmpty());
      }
    }
    double steps = n * (n - 1) / 2.0;
    Measured<?> position = state.get("state[0]");
    Measured<?> speed = state.get("state[1]");
    assertThat(speed.uncertainty()).isWithin(1e-8).of(Math.sqrt(n + 1e-4 * n * n));
    assertThat(position.covariance(speed) / (steps + 1e-4 * n * steps)).isWithin(1e-12).of(1);
    assertThat(position.uncertainty() / Math.sqrt(steps * (2 * n - 1) / 3 + 1e-4 * steps * steps))
        .isWithin(1e-12)
        .of(1);
    assertThat(speed.sensitivity(gain)).isWithin(1e-9).of(n);
    assertThat(speed.budget().entries().size()).isLessThan(2400);
    assertThat(speed.cautions().toString()).contains("correlation with earlier results");
  }

  @Test
  void stateBelongsToItsObject() {
    Handle statics = COMPILED.type("UncertainA");
    statics.call("add", Measured.of(1, 3));
    assertThat(statics.<Measured<?>>call("add", Measured.of(1, 4)).uncertainty()).isEqualTo(5);
    Handle filter = create("Smooth");
    statics.call("through", filter, reading());
    assertThat(companion("Smooth", filter).<Measured<?>>call("twice").uncertainty()).isEqualTo(1);
    assertThat(companion("Smooth", create("Smooth")).<Measured<?>>call("twice").uncertainty())
        .isEqualTo(0);
  }

  @Test
  void aChangeBehindTheCompanionsBackIsNoticed() {
    Handle object = create("Smooth");
    Handle filter = companion("Smooth", object);
    filter.call("next", reading());
    object.call("next", 5.0);
    Measured<?> next = filter.call("next", reading());
    assertThat(next.uncertainty()).isEqualTo(0.25);
    assertThat(next.cautions().toString()).contains("level was changed");
    filter.call("restart");
    assertThat(filter.<Measured<?>>call("next", reading()).cautions()).isEmpty();

    Handle list = create("Mean");
    Handle mean = companion("Mean", list);
    mean.call("next", reading());
    list.call("next", 5.0);
    assertThat(mean.<Measured<?>>call("next", reading()).cautions().toString())
        .contains("window was changed");
  }

  @Test
  void theOtherFormsHoldTheStateFixedOrRefuse() {
    Handle filter = companion("Smooth", create("Smooth"));
    assertThat(filter.number("nextUncertainty", 1.0, 2.0)).isEqualTo(0.5);
    assertThat(
            assertThrows(
                IllegalStateException.class, () -> filter.number("nextUncertainty", 1.0, 2.0)))
        .hasMessageThat()
        .contains("left in level");
    assertThrows(IllegalStateException.class, () -> filter.<Model>call("nextModel").evaluate(1));
    assertThat(filter.gradient("next", 1, 1.0).partials()[0]).isEqualTo(0.25);
  }

  @Test
  void eachSampleIsANewReading() {
    Handle adc = companion("Adc", create("Adc"), Measured.of(0, 2));
    Measured<?> first = adc.call("level");
    assertThat(first.value()).isEqualTo(300);
    assertThat(first.uncertainty()).isEqualTo(1.5);
    assertThat(first.correlation(adc.<Measured<?>>call("level"))).isEqualTo(0);
    assertThat(adc.gradient("level", 1).partials()[0]).isEqualTo(0.75);
    assertThat(adc.<Model>call("levelModel").evaluate()).usingExactEquality().containsExactly(300);
    adc.call("filtered");
    Measured<?> second = adc.call("filtered");
    assertThat(second.value()).isEqualTo(300);
    assertThat(second.uncertainty()).isWithin(1e-15).of(Math.hypot(1, 0.5));
  }
}
