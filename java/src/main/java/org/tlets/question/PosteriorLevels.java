package org.tlets.question;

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
  /** One for each period. */
  final List<LevelsAnswer.Level> levels;

  /** The number of refits that could be fitted. */
  final int fitted;

  private final EventCurve curve;

  /** For periods in ascending order, at a value of the covariate less its reference. */
  PosteriorLevels(
      Subject subject, Event event, double[] periods, int[] days, double at, Question question) {
    curve = new EventCurve(subject, event, days, at, question, 0, 1 / periods[0]);
    ClusterDoubt doubt = new ClusterDoubt(subject, curve, Double.POSITIVE_INFINITY, question);
    double[] weights =
        subject.predicts(question) ? MaximaWeights.of(subject, days, curve, doubt) : null;
    fitted = doubt.fitted();
    levels =
        subject
            .workers()
            .map(
                periods.length,
                k -> {
                  double chance = 1 / periods[k];
                  double logRate = EventCurve.logRate(chance);
                  double share = curve.shareAt(chance, 0);
                  Outlook outlook = subject.margins().outlook(share, days, at);
                  double level =
                      weights != null
                          ? predictive(
                              chance, outlook, doubt.forEstimate(logRate, outlook), weights)
                          : outlook.level(Outlook.BEST, share);
                  double[] errors = doubt.forInterval(logRate, outlook);
                  Arrays.setAll(
                      errors, j -> errors[j] + curve.error(logRate) * Doubt.SIMULATION.normal(j));
                  int[] picks = PosteriorRisk.picks(outlook.weights(), question.seasonDraws());
                  double[] draws = Vectors.pick(levels(chance, outlook, errors), picks);
                  return new LevelsAnswer.Level(
                      periods[k], level, Bounds.central(draws, question.level()).covering(level));
                });
  }

  /** Each truth's own level. */
  private double[] levels(double chance, Outlook outlook, double[] errors) {
    return IntStream.range(0, errors.length)
        .mapToDouble(j -> outlook.level(j, curve.shareAt(chance, errors[j])))
        .toArray();
  }

  /** It lies among the truths' own levels, which are searched first. */
  private double predictive(double chance, Outlook outlook, double[] errors, double[] weights) {
    UnivariateFunction excess =
        level -> {
          double sum = 0;
          for (int j = 0; j < errors.length; j++) {
            sum += weights[j] * curve.chanceAt(outlook.share(j, level), errors[j]);
          }
          return sum / chance - 1;
        };
    double[] own =
        Arrays.stream(levels(chance, outlook, errors)).filter(Double::isFinite).sorted().toArray();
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
