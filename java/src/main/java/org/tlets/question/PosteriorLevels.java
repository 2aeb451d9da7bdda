package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.climate.Doubt;
import org.tlets.climate.Outlook;
import org.tlets.event.Event;
import org.tlets.interval.Bounds;
import org.tlets.numerics.Vectors;

/**
 * Return levels over the possible truths of a fit. A predictive level is the one whose mean chance
 * over them is one in the period, so that it is passed as often as it promises.
 */
final class PosteriorLevels {
  /** Entry [value of the covariate][period]. */
  final List<List<LevelsAnswer.Level>> levels = new ArrayList<>();

  /** The number of refits that could be fitted. */
  final int fitted;

  private final EventCurve curve;
  private final ClusterDoubt doubt;

  /** For periods in ascending order, at values of the covariate less its reference. */
  PosteriorLevels(
      Subject subject, Event event, double[] periods, int[] days, double[] at, Question question) {
    curve =
        new EventCurve(
            subject, event, days, Vectors.sum(at) / at.length, question, 0, 1 / periods[0]);
    doubt = new ClusterDoubt(subject, curve, Double.POSITIVE_INFINITY, question);
    double[] weights =
        subject.predicts(question) ? MaximaWeights.of(subject, days, curve, doubt) : null;
    fitted = doubt.fitted();
    for (double c : at) {
      levels.add(
          subject
              .workers()
              .map(
                  periods.length,
                  k ->
                      level(
                          periods[k],
                          subject.margins().outlook(curve.shareAt(1 / periods[k], 0), days, c),
                          weights,
                          question)));
    }
  }

  /** Without weights, the estimate is the best fit's. */
  private LevelsAnswer.Level level(
      double period, Outlook outlook, double[] weights, Question question) {
    double chance = 1 / period;
    double logRate = EventCurve.logRate(chance);
    double level =
        weights != null
            ? predictive(chance, outlook, doubt.forEstimate(logRate, outlook), weights)
            : outlook.level(Outlook.BEST, curve.shareAt(chance, 0));
    double[] errors = doubt.forInterval(logRate, outlook);
    Arrays.setAll(errors, j -> errors[j] + curve.error(logRate) * Doubt.SIMULATION.normal(j));
    int[] picks = PosteriorRisk.picks(outlook.weights(), question.seasonDraws());
    double[] draws = Vectors.pick(levels(chance, outlook, errors), picks);
    return new LevelsAnswer.Level(
        period, level, Bounds.central(draws, question.level()).covering(level));
  }

  /** Each truth's own level. */
  private double[] levels(double chance, Outlook outlook, double[] errors) {
    return IntStream.range(0, errors.length)
        .mapToDouble(j -> outlook.level(j, curve.shareAt(chance, errors[j])))
        .toArray();
  }

  private double predictive(double chance, Outlook outlook, double[] errors, double[] weights) {
    UnivariateFunction excess =
        level -> {
          double sum = 0;
          for (int j = 0; j < errors.length; j++) {
            sum += weights[j] * curve.chanceAt(outlook.share(j, level), errors[j]);
          }
          return sum / chance - 1;
        };
    return solve(excess, levels(chance, outlook, errors));
  }

  /**
   * The level at which a falling excess is 0. It lies among the truths' own, which are searched
   * first.
   */
  static double solve(UnivariateFunction excess, double[] truths) {
    double[] own = Arrays.stream(truths).filter(Double::isFinite).sorted().toArray();
    int low = -1;
    int high = own.length;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (excess.value(own[middle]) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    if (low < 0 || high == own.length) {
      return own.length == 0 ? Double.POSITIVE_INFINITY : own[Math.max(0, low)];
    }
    if (own[high] - own[low] <= 1e-9 * Math.abs(own[high])) {
      return own[high];
    }
    return new BrentSolver(1e-12, 1e-4 * (own[high] - own[low]), 1e-6)
        .solve(1000, excess, own[low], own[high]);
  }
}
