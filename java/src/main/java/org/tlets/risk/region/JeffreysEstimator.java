package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.MarginRule;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.Estimator;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RiskEstimate;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/**
 * Stands in for a regional series that has no tail, as when so many sites are hardly ever wet
 * together. Its uncertainty is that of counting the record's seasons, under Jeffreys's prior.
 */
final class JeffreysEstimator implements Estimator {
  /** The values above a series' lowest must be this many times as many as its tail has. */
  private static final double ROOM = 1.5;

  private final Measured measured;
  private final Question question;

  JeffreysEstimator(Measured measured, Question question) {
    this.measured = measured;
    this.question = question;
  }

  static boolean isNeeded(Observations record, MarginRule rule) {
    double[] sorted = IndexSort.sorted(record.series().values());
    return sorted.length > 0
        && Quantiles.ofSorted(
                sorted, sorted.length, Math.max(0.5, 1 - ROOM * (1 - rule.quantile())))
            == sorted[0];
  }

  @Override
  public List<RiskEstimate> risks(double level, List<Climate> at) {
    List<Observations.Stretch> seasons = measured.record().wholeSeasons(measured.season());
    double[] values = measured.record().series().values();
    long events =
        seasons.stream()
            .filter(season -> measured.measure().event().occurs(values, season, level))
            .count();
    BetaDistribution uncertainty =
        new BetaDistribution(events + 0.5, seasons.size() - events + 0.5);
    Draws draws = question.seasonDraws();
    return at.stream()
        .map(
            c ->
                new RiskEstimate(
                    uncertainty.getNumericalMean(),
                    DoubleStream.generate(draws::uniform)
                        .limit(PosteriorDraws.DRAWS)
                        .map(uncertainty::inverseCumulativeProbability)
                        .toArray(),
                    Double.NaN))
        .toList();
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
    throw refusal();
  }

  @Override
  public double[] counterparts(double level, List<Climate> at) {
    throw refusal();
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
    return Arrays.stream(answers)
        .mapToObj(chance -> Vectors.filled(seasons.size(), chance))
        .toArray(double[][]::new);
  }

  @Override
  public double edge(double level) {
    return level;
  }

  @Override
  public double[] valuesAt(Climate at) {
    return measured.record().series().values();
  }

  @Override
  public List<Notice> warnings() {
    return List.of(
        new Notice(
            "exceedances",
            "The record has too few steps on which that many sites are all wet, or all above their lowest value, to fit a tail to. The estimate is the joint process's alone, and the interval only that of counting the record's seasons. Ask about fewer `sites` for a surer answer."));
  }

  private static InputException refusal() {
    return new InputException(
        "exceedances",
        "The record has too few steps on which that many sites are all wet, or all above their lowest value, to give levels. Ask about fewer `sites`.");
  }
}
