package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.correlated;

import java.util.List;
import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void listsTheLargestContributionFirst() {
    Measured<?> current = TypeB.triangular(2, 0.1 * Math.sqrt(6), "A").named("I");
    Measured<?> resistance = Measured.of(3, 0.2, "Ω").withDegreesOfFreedom(9).named("R");
    Budget budget = current.multiply(resistance).budget();

    Budget.Entry first = budget.entries().get(0);
    assertThat(List.of(first.name(), first.unit(), first.distribution(), first.sensitivityUnit()))
        .containsExactly("R", "Ω", "t", "V/Ω")
        .inOrder();
    close(first.value(), 3);
    close(first.uncertainty(), 0.2);
    close(first.degreesOfFreedom(), 9);
    close(first.sensitivity(), 2);
    close(first.contribution(), 0.4);
    close(first.share(), 0.64);
    close(budget.entries().get(1).share(), 0.36);
    close(budget.correlationShare(), 0);
    close(budget.correlation(0, 1), 0);
    close(budget.degreesOfFreedom().orElseThrow(), 9 / (0.64 * 0.64));
  }

  @Test
  void showsWhatCorrelationAdds() {
    MeasuredVector ab = correlated(0.5, Measured.of(2, 0.1), Measured.of(3, 0.2));
    Budget budget = ab.get(0).subtract(ab.get(1)).budget();
    close(budget.correlationTerm(), -0.02);
    close(budget.correlationShare(), -2.0 / 3);
    close(budget.correlation(0, 1), 0.5);
    close(budget.entries().get(0).share(), 4.0 / 3);
  }

  @Test
  void numbersSourcesOfOneNameInTheOrderTheyWereMade() {
    Measured<?> sum =
        Measured.of(1, 1).named("x").add(Measured.of(1, 3).named("x")).add(Measured.of(1, 2));
    assertThat(sum.budget().entries().stream().map(Budget.Entry::name).toList())
        .containsExactly("x (2)", "input", "x (1)")
        .inOrder();
  }

  @Test
  void noUncertaintyHasNoShares() {
    Measured<?> x = Measured.of(1, 0.1);
    assertThat(x.subtract(x).budget().entries().get(0).share()).isEqualTo(0.0);
    assertThat(Measured.exact(1).budget().entries()).isEmpty();
  }

  @Test
  void pointsOutAnInputThatIsUsedBesideItsCorrelatedStandIn() {
    Measured<?> p = Measured.of(2, 0.2).named("p");
    MeasuredVector pq = Expect.correlated(0.5, p, Measured.of(3, 0.2));
    assertThat(pq.get(0).multiply(2).add(p).budget().toString()).contains("replaced by [p (2)]");
    assertThat(pq.get(0).add(pq.get(1)).budget().toString()).doesNotContain("replaced");
  }
}
