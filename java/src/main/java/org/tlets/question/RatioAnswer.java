package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tlets.event.Definition;
import org.tlets.event.Measured;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.season.SeasonRisk;
import org.tlets.work.InputException;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * One risk over another, with its interval. Warnings go to the notices.
 *
 * @param first the risk that divides
 * @param second the risk that is divided
 * @param ratio NaN if both are as good as 0
 * @param bounds the interval
 */
public record RatioAnswer(RiskAnswer first, RiskAnswer second, double ratio, Bounds bounds) {
  /** Lengths differ if their logs do by this much. */
  private static final double UNLIKE = 0.05;

  /** A ratio is unknown if the event is possible in under this share of the draws. */
  private static final double LEAST_POSSIBLE = 0.1;

  /** Between two values of one fit's covariate. */
  public static RatioAnswer of(
      Focus.Source subject, Definition event, Question question, List<Notice> notices) {
    if (!subject.record().covariate().exists()) {
      throw new InputException(
          "covariate",
          "A ratio needs two climates. Give a second fit as `other`, or refit with a `covariate`.");
    }
    Focus focus = Focus.on(subject, event, question);
    return of(focus, focus.measured.level(event.level()), notices);
  }

  /** The same for a level on the scale of a focus. */
  static RatioAnswer of(Focus focus, double above, List<Notice> notices) {
    return of(RiskAnswer.at(2, false, focus, above, notices), List.of(focus));
  }

  /**
   * Between two fits, with the event in each one's units. The second has a seed of its own, so that
   * their errors are independent. A level that follows the year is the first record's for both.
   */
  public static RatioAnswer between(
      List<? extends Focus.Source> fits,
      List<Definition> events,
      Question question,
      long secondSeed,
      List<Notice> notices) {
    double[] at = question.at();
    if (at.length > 2) {
      throw new InputException(
          "covariate", "`at` must be one value of the covariate, or one for each fit.");
    }
    boolean anyTrend = fits.stream().anyMatch(fit -> fit.record().covariate().exists());
    List<Focus> both = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      // Beside a fit with a trend, one without ignores `at`. If neither has one, it is refused.
      boolean ignored = at.length == 0 || (anyTrend && !fits.get(k).record().covariate().exists());
      Question own =
          question.with(
              ignored ? new double[0] : new double[] {at[Math.min(k, at.length - 1)]},
              k == 0 ? question.seed() : secondSeed);
      both.add(Focus.on(fits.get(k), events.get(k).withBaseline(fits.get(0).record()), own));
    }
    notices.addAll(unlike(both.get(0).measured, both.get(1).measured));
    List<RiskAnswer> risks = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      risks.addAll(
          RiskAnswer.at(
              1, false, both.get(k), both.get(k).measured.level(events.get(k).level()), notices));
    }
    return of(risks, both);
  }

  private static RatioAnswer of(List<RiskAnswer> risks, List<Focus> fits) {
    SeasonRisk.Result first = risks.get(0).simulated();
    SeasonRisk.Result second = risks.get(1).simulated();
    double level = fits.get(0).question.level();
    OptionalInt blocks =
        fits.stream().flatMapToInt(fit -> fit.answerer.resampledBlocks().stream()).min();
    boolean unknown =
        blocks.isEmpty()
            && Math.max(first.probability(), second.probability()) < RiskAnswer.NOTHING;
    double ratio = unknown ? Double.NaN : second.probability() / first.probability();
    Bounds bounds =
        blocks.isPresent()
            ? Confidence.ofBlocks(level, blocks.getAsInt())
                .ofRatio(ratio, first.draws(), second.draws())
            : ofTruths(ratio, first.draws(), second.draws(), level);
    return new RatioAnswer(risks.get(0), risks.get(1), ratio, bounds);
  }

  /**
   * A truth in which neither climate can have the event has no ratio, and is left out. One in which
   * a single climate may have none could stand for any ratio on that side.
   */
  private static Bounds ofTruths(double ratio, double[] first, double[] second, double level) {
    int[] known =
        IntStream.range(0, Math.min(first.length, second.length))
            .filter(j -> first[j] + second[j] > 0)
            .toArray();
    if (Double.isNaN(ratio) || known.length < LEAST_POSSIBLE * first.length) {
      return new Bounds(0, Double.POSITIVE_INFINITY);
    }
    double[] ratios = Arrays.stream(known).mapToDouble(j -> second[j] / first[j]).toArray();
    double[] low = new double[known.length];
    double[] high = new double[known.length];
    for (int i = 0; i < known.length; i++) {
      low[i] = second[known[i]] < RiskAnswer.NOTHING && ratios[i] < 1 ? 0 : ratios[i];
      high[i] =
          first[known[i]] < RiskAnswer.NOTHING && ratios[i] > 1
              ? Double.POSITIVE_INFINITY
              : ratios[i];
    }
    return new Bounds(Bounds.central(low, level).lower(), Bounds.central(high, level).upper())
        .covering(ratio);
  }

  private static List<Notice> unlike(Measured a, Measured b) {
    double stepA = a.record().stepDays();
    double stepB = b.record().stepDays();
    int lengthA = a.steps().length();
    int lengthB = b.steps().length();
    if (differ(stepA, stepB)) {
      return List.of(
          new Notice(
              "comparison",
              "The records have unlike time steps: ten lags span "
                  + Words.steps(10, stepA)
                  + " in one, and "
                  + Words.steps(10, stepB)
                  + " in the other. That alone makes them differ. Bring both to one step."));
    }
    return differ(lengthA, lengthB)
        ? List.of(
            new Notice(
                "comparison",
                "The fits' seasons have "
                    + lengthA
                    + " and "
                    + Words.steps(lengthB, stepB)
                    + ", which alone makes their risks differ. Fit both to the same part of the year, with the same time step."))
        : List.of();
  }

  private static boolean differ(double a, double b) {
    return Math.abs(Math.log(a / b)) > UNLIKE;
  }
}
