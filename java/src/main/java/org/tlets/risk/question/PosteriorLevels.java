package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.data.Climate;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.risk.event.EventRule;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.NearZero;
import org.tlets.util.numerics.Vectors;

/**
 * Return levels over the posterior draws of a fit. A predictive level is the one whose mean chance
 * over them is one in the period, so that it is passed as often as it promises.
 */
final class PosteriorLevels {
  /**
   * A level is found once its chance errs by less than this share, mostly in a few secant steps.
   */
  private static final double TOLERANCE = 1e-6;

  private static final int SECANT_STEPS = 8;

  /** Entry [climate][period]. */
  final List<List<LevelsAnswer.Level>> levels = new ArrayList<>();

  /** The number of refits that could be fitted. */
  final int fitted;

  private final EventCurve curve;
  private final ClusterUncertainty uncertainty;

  /** For periods in ascending order, in climates less the reference. */
  PosteriorLevels(
      ProcessModel model,
      EventRule event,
      double[] periods,
      int[] days,
      List<Climate> at,
      Question question) {
    curve =
        ClusterUncertainty.beside(
            model,
            question,
            () ->
                new EventCurve(model, event, days, Climate.mean(at), question, 0, 1 / periods[0]));
    uncertainty = new ClusterUncertainty(model, curve, Double.POSITIVE_INFINITY, question);
    double[] weights =
        question.predictive() ? MaximaWeights.of(model, days, curve, uncertainty) : null;

    fitted = uncertainty.fitted();
    for (Climate c : at) {
      levels.add(
          model
              .workers()
              .map(
                  periods.length,
                  k ->
                      level(
                          periods[k],
                          model.margins().posterior(curve.shareAt(1 / periods[k], 0), days, c),
                          weights,
                          question)));
    }
  }

  /** Without weights, the estimate is the best fit's. */
  private LevelsAnswer.Level level(
      double period, MarginPosterior posterior, double[] weights, Question question) {
    double chance = 1 / period;
    double logRate = EventCurve.logRate(chance);
    double level =
        weights != null
            ? predictive(chance, posterior, uncertainty.forEstimate(logRate, posterior), weights)
            : posterior.level(MarginPosterior.BEST, curve.shareAt(chance, 0));
    double[] errors = uncertainty.forInterval(logRate, posterior);
    Arrays.setAll(
        errors, j -> errors[j] + curve.error(logRate) * PosteriorDraws.SIMULATION.normal(j));
    int[] picks = PosteriorRisk.picks(posterior.weights(), question.seasonDraws());
    double[] draws = Vectors.pick(levels(chance, posterior, errors), picks);
    return new LevelsAnswer.Level(
        period, level, Bounds.central(draws, question.level()).covering(level));
  }

  /** Each draw's own level. */
  private double[] levels(double chance, MarginPosterior posterior, double[] errors) {
    return IntStream.range(0, errors.length)
        .mapToDouble(j -> posterior.level(j, curve.shareAt(chance, errors[j])))
        .toArray();
  }

  private double predictive(
      double chance, MarginPosterior posterior, double[] errors, double[] weights) {
    UnivariateFunction excess =
        level ->
            Matrices.dot(weights, curve.chancesAt(posterior.shares(level), errors), 0) / chance - 1;
    return solve(excess, levels(chance, posterior, errors));
  }

  /** The level at which a falling excess is 0. It lies among the draws' own. */
  static double solve(UnivariateFunction excess, double[] drawn) {
    double[] own = IndexSort.sorted(Arrays.stream(drawn).filter(Double::isFinite).toArray());
    double smooth = own.length == 0 ? Double.NaN : bySecants(excess, own);
    return Double.isNaN(smooth) ? byHalves(excess, own) : smooth;
  }

  /** The log of the chance is nearly a line in the level. NaN where it is not, as at a pile. */
  private static double bySecants(UnivariateFunction excess, double[] own) {
    double last = own[own.length / 2];
    double lastLog = NearZero.log1p(excess.value(last));
    double level = own[(lastLog > 0 ? 3 : 1) * own.length / 4];
    for (int step = 0;
        step < SECANT_STEPS && level > own[0] && level < own[own.length - 1];
        step++) {
      double log = NearZero.log1p(excess.value(level));
      if (Math.abs(log) < TOLERANCE) {
        return level;
      }
      double next = level - log * (level - last) / (log - lastLog);
      last = level;
      lastLog = log;
      level = next;
    }
    return Double.NaN;
  }

  private static double byHalves(UnivariateFunction excess, double[] own) {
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
    return new BrentSolver(1e-12, 1e-4 * (own[high] - own[low]), TOLERANCE)
        .solve(1000, excess, own[low], own[high]);
  }
}
