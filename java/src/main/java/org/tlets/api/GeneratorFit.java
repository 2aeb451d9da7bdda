package org.tlets.api;

import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Resolution;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.question.Question;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** A generator that was matched to a record's clusters at several levels. */
public final class GeneratorFit extends Fit {
  private final ProcessModel model;
  private final MatchedGenerator match;
  private final TimeSeries series;

  GeneratorFit(ProcessModel model, TimeSeries series, List<Notice> notices) {
    super(model, notices);
    this.model = model;
    this.series = series;
    match = (MatchedGenerator) model.fit();
  }

  /**
   * Series from the fitted model, in the data's units, with the record's seasons, trend, rounding
   * and gaps.
   *
   * @param count the number of series, which may hold 50 million values in all
   * @param seed decides all random numbers
   * @return each series' values, in the order in which the record's were given
   */
  public List<double[]> simulate(int count, long seed) {
    return simulate(model, series, count, seed);
  }

  /**
   * The step that the record's latest values were rounded to.
   *
   * @return the step that was found or given; 0 for exact values
   */
  public double resolution() {
    List<Resolution.Era> eras = model.margins().resolution().eras();
    return eras.get(eras.size() - 1).step();
  }

  /**
   * The trend's slope through the season, for each unit of the first covariate.*
   *
   * @return one for each day under seasonal margins, and otherwise one; 0 without a trend
   */
  public double[] slopes() {
    return model.margins() instanceof SeasonalMargins own
        ? IntStream.range(0, own.trend().days())
            .mapToDouble(day -> own.trend().slope(0, day))
            .map(own.trend()::shown)
            .toArray()
        : new double[1];
  }

  /**
   * The coefficients of the clustering. The data pin down what they do together, more than each
   * one.
   *
   * @return ar1, ma1 and shape of the spells; memory, weight and skew of the slow component; and
   *     the drift's weight
   */
  public double[] coefficients() {
    return match.process().parameters();
  }

  /**
   * The coefficients with their block-bootstrap intervals.
   *
   * @param query the seed, the replicates and the confidence level
   * @return one for each of the {@link #coefficients}
   */
  public List<Interval> intervals(Query query) {
    Question asked = Query.questionOf(query);
    return Interval.all(
        coefficients(),
        Checks.guarded(
            List.of(), () -> model.intervals(asked.replicates(), asked.level(), asked.seed())));
  }

  /**
   * How far the generator's clusters lie from the record's, in rough standard errors.
   *
   * @return under 1 as a rule; above 2 it gets a warning
   */
  public double misfit() {
    return match.misfit();
  }

  /**
   * Whether the search converged.
   *
   * @return true if so
   */
  public boolean converged() {
    return match.converged();
  }

  /** The generator's misfit in words, with every warning. */
  @Override
  public String toString() {
    return report("Generator with a misfit of " + Words.number(misfit(), 2), warnings());
  }
}
