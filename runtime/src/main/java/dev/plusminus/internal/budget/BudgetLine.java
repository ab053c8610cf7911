package dev.plusminus.internal.budget;

import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;

/** One line of a budget: a source, or an intermediate quantity with the lines of its sources. */
public final class BudgetLine {
  public final String name;
  public final double value;
  public final double uncertainty;
  public final UnitOfMeasure unit;
  public final String distribution;
  public final double degreesOfFreedom;

  /** NaN unless the source was stated by limits ±a. */
  public final double divisor;

  public final boolean byDifferences;

  /** NaN for an intermediate quantity whose sources also reach the result another way. */
  public final double sensitivity;

  /** In the result's unit; negative where this lowers the variance. */
  public final double contribution;

  public final List<BudgetLine> members;

  BudgetLine(String name, Term term, String distribution, double sensitivity, double contribution) {
    Source source = term.source();
    Distribution shape = source.distribution();
    boolean own = distribution.equals(shape.label());
    this.name = name;
    this.value = source.value();
    this.uncertainty = source.uncertainty();
    this.unit = UnitArguments.orOne(source.unit());
    this.distribution = own && source.isStudent() ? "t" : distribution;
    this.degreesOfFreedom = source.degreesOfFreedom();
    this.divisor = own && shape.hasHalfWidth() ? shape.divisor() : Double.NaN;
    this.byDifferences = term.isByDifferences();
    this.sensitivity = sensitivity;
    this.contribution = contribution;
    this.members = List.of();
  }

  BudgetLine(
      String name,
      Estimate quantity,
      double sensitivity,
      double contribution,
      List<BudgetLine> members) {
    this.name = name;
    this.value = quantity.value();
    this.uncertainty = quantity.uncertainty();
    this.unit = quantity.unitOrOne();
    this.distribution = "subtotal";
    this.degreesOfFreedom = Freedom.of(quantity.deviation()).count();
    this.divisor = Double.NaN;
    this.byDifferences = members.stream().anyMatch(member -> member.byDifferences);
    this.sensitivity = sensitivity;
    this.contribution = contribution;
    this.members = members;
  }
}
