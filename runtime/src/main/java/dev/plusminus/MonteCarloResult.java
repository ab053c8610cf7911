package dev.plusminus;

import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.TextPage;
import dev.plusminus.internal.sampling.MonteCarloSection;
import dev.plusminus.internal.sampling.Outcomes;
import dev.plusminus.internal.sampling.Outcomes.Statistic;
import dev.plusminus.internal.sampling.Prediction;
import dev.plusminus.internal.sampling.Totals;
import dev.plusminus.internal.sampling.Validation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a {@link MonteCarlo} run found. Immutable and thread-safe. */
public final class MonteCarloResult {
  /** Whether a first-order result can be trusted, by the test of JCGM 101, section 8. */
  public enum Verdict {
    /** Both ends of its coverage interval are within the tolerance of Monte Carlo's. */
    VALID,
    /** The trials were too few to tell. */
    UNDECIDED,
    /** An end of its interval is off, it misses all of the scatter, or too many trials failed. */
    NOT_VALID
  }

  /**
   * A coverage interval, in the result's unit.
   *
   * @param low its lower end
   * @param high its upper end
   */
  public record Interval(double low, double high) {}

  final Model model;
  final ModelDefinition.Call call;
  final long seed;
  final double coverage;
  final List<Validation> validations = new ArrayList<>();
  private final Totals totals;
  private final List<Output> outputs;
  private final List<String> samplingNotes;

  MonteCarloResult(
      Model model,
      ModelDefinition.Call call,
      long seed,
      double coverage,
      Totals totals,
      List<Prediction> predictions,
      List<String> samplingNotes) {
    this.model = model;
    this.call = call;
    this.seed = seed;
    this.coverage = coverage;
    this.totals = totals;
    this.samplingNotes = samplingNotes;
    for (Prediction prediction : predictions) {
      validations.add(new Validation(prediction, totals.outputs().get(validations.size()), totals));
    }
    outputs = validations.stream().map(Output::new).toList();
  }

  /** Returns the worst of the outputs' verdicts. */
  public Verdict verdict() {
    List<Verdict> all = outputs.stream().map(Output::verdict).toList();
    if (all.contains(Verdict.NOT_VALID)) {
      return Verdict.NOT_VALID;
    }
    return all.contains(Verdict.UNDECIDED) ? Verdict.UNDECIDED : Verdict.VALID;
  }

  /** Returns the findings for each of the method's results. */
  public List<Output> outputs() {
    return outputs;
  }

  /**
   * Returns the findings for the method's one result.
   *
   * @throws IllegalStateException if it has several
   */
  public Output output() {
    if (outputs.size() > 1) {
      throw new IllegalStateException(
          model.name() + " has " + outputs.size() + " results; use output(name) or outputs()");
    }
    return outputs.get(0);
  }

  /**
   * Returns the findings for the result of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Output output(String name) {
    for (Output output : outputs) {
      if (output.name().equals(name)) {
        return output;
      }
    }
    throw new IllegalArgumentException(
        model.name() + " has no result named " + name + ", only " + model.results().keySet());
  }

  /**
   * Returns the correlation matrix of the outputs over the trials.
   *
   * @throws IllegalStateException if there are more than 64 outputs
   */
  public double[][] correlation() {
    int size = outputs.size();
    if (size > Totals.MAX_CORRELATED_OUTPUTS) {
      throw new IllegalStateException(
          "Correlations are found for at most " + Totals.MAX_CORRELATED_OUTPUTS + " results");
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = totals.correlation(i, j);
      }
    }
    return matrix;
  }

  /** Returns how many trials were run, failed ones included. */
  public long trials() {
    return totals.trials();
  }

  /**
   * Returns how many trials threw, or gave a result that is NaN or infinite. All figures are of the
   * other trials.
   */
  public long failedTrials() {
    return totals.failed();
  }

  /** Returns what went wrong in the first trial that failed, and for which inputs. */
  public Optional<String> firstFailure() {
    return Optional.ofNullable(totals.firstFailure());
  }

  /**
   * Returns whether every output's figures, both intervals among them, have settled to the
   * significant digits asked for.
   */
  public boolean isStable() {
    return outputs.stream().allMatch(output -> output.validation.isStable());
  }

  /** Returns, in sentences, whatever limits the trust in this run. Reports print these. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (failedTrials() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%d of %d trials failed, and the figures are of the others. The first %s.",
              failedTrials(),
              trials(),
              totals.firstFailure()));
    }
    if (!isStable() && failedTrials() < trials()) {
      boolean others = validations.stream().allMatch(Validation::isStableButForTheShortestInterval);
      notes.add(
          (others ? "The ends of the shortest interval" : "The figures")
              + " have not settled to the significant digits that were asked for.");
    }
    if (outputs.stream().anyMatch(output -> output.validation.prediction.assumesNormal)) {
      notes.add("With no degrees of freedom defined, the first-order interval is a normal one.");
    }
    notes.addAll(samplingNotes);
    return List.copyOf(notes);
  }

  /** Returns the comparison with first order, the verdicts and the notes, as plain text. */
  @Override
  public String toString() {
    Page page = new TextPage();
    for (String caution : MeasuredVector.of(model.resultsOf(call)).cautions()) {
      page.paragraph("Caution on first order: " + caution);
    }
    write(page, outputs.size());
    return page.finish();
  }

  void write(Page page, int shown) {
    notes().forEach(note -> page.remark(Page.Tone.DOUBTFUL, note));
    validations.subList(0, shown).forEach(output -> MonteCarloSection.write(page, output));
    String rest = shown < outputs.size() ? " Over all results: " + verdict() + "." : "";
    page.paragraph(trials() + " trials after JCGM 101, with seed " + seed + "." + rest);
  }

  /** The findings for one result, in its unit. They are NaN if every trial failed. */
  public static final class Output {
    private final Validation validation;
    private final Outcomes outcomes;

    private Output(Validation validation) {
      this.validation = validation;
      this.outcomes = validation.outcomes;
    }

    /** Returns the name of the method, or of the result's component. */
    public String name() {
      return validation.prediction.name();
    }

    /** Returns the mean over the trials. */
    public double mean() {
      return outcomes.get(Statistic.MEAN);
    }

    /** Returns the standard deviation over the trials. */
    public double uncertainty() {
      return outcomes.get(Statistic.DEVIATION);
    }

    /** Returns the coverage interval that leaves out as many trials below as above. */
    public Interval symmetricInterval() {
      return new Interval(outcomes.get(Statistic.LOW), outcomes.get(Statistic.HIGH));
    }

    /** Returns the shortest coverage interval; the symmetric one where all are as short. */
    public Interval shortestInterval() {
      double[] ends = outcomes.shortestInterval();
      return new Interval(ends[0], ends[1]);
    }

    /** Returns the first-order result that is being judged. */
    public Measured<?> firstOrder() {
      return Measured.from(validation.prediction.result);
    }

    /** Returns the first-order value, less and plus its expanded uncertainty. */
    public Interval firstOrderInterval() {
      Prediction first = validation.prediction;
      return new Interval(
          first.result.value() - first.expanded, first.result.value() + first.expanded);
    }

    /** Returns how far the ends of the first-order and the symmetric interval may differ. */
    public double tolerance() {
      return validation.tolerance();
    }

    /** Returns whether first order is good enough for this result. */
    public Verdict verdict() {
      return validation.isConfirmed()
          ? Verdict.VALID
          : validation.isRefuted() ? Verdict.NOT_VALID : Verdict.UNDECIDED;
    }

    /** Returns the verdict with its reason. */
    @Override
    public String toString() {
      return MonteCarloSection.verdict(validation);
    }
  }
}
