package org.tlets.risk.question;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measured;
import org.tlets.tpd.inference.Comparison;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * One risk over another, with its interval. Warnings go to the notices.
 *
 * @param first the risk that divides
 * @param second the risk that is divided
 * @param ratio NaN if both are as good as 0
 * @param bounds the interval
 */
public record RatioAnswer(RiskAnswer first, RiskAnswer second, double ratio, Bounds bounds) {

  /** A ratio is unknown if the event is possible in under this share of the draws. */
  private static final double LEAST_POSSIBLE = 0.1;

  /** Two seasons are alike if they share this much of their months. */
  private static final double ALIKE = 0.85;

  /** Between two climates of one fit. */
  public static RatioAnswer of(
      FittedModel model, Definition event, Question question, List<Notice> notices) {
    if (!model.record().covariates().exist()) {
      throw new InputException(
          "covariate",
          "A ratio needs two climates, but this fit has no trend: its record shows none, or none was looked for. Give a second fit as `other`, or refit with a `covariate`, such as \"time\".");
    }
    EventQuery query = EventQuery.on(model, event, question);
    return of(query, query.measured().level(event.level()), notices);
  }

  /** The ratio for a level on the scale of a query. */
  static RatioAnswer of(EventQuery query, double above, List<Notice> notices) {
    return of(query, above, Double.NaN, notices);
  }

  /** The same for a true level that has this period in the second climate, unless that is NaN. */
  static RatioAnswer of(EventQuery query, double above, double period, List<Notice> notices) {
    return of(RiskAnswer.at(2, query, above, period, notices), List.of(query));
  }

  /**
   * Between two fits, with the event in each one's units. The second has a seed of its own, so that
   * their errors are independent. A level that follows the year is the first record's for both.
   */
  public static RatioAnswer between(
      List<? extends FittedModel> fits,
      List<Definition> events,
      Question question,
      long secondSeed,
      List<Notice> notices) {
    List<Climate> at = question.at();
    if (at.size() > 2) {
      throw new InputException(
          "covariate", "`at` must be one value of the covariate, or one for each fit.");
    }
    boolean anyTrend = fits.stream().anyMatch(fit -> fit.record().covariates().exist());
    List<EventQuery> both = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      // Beside a fit with a trend, one without ignores `at`. If neither has one, it is refused.
      boolean ignored = at.size() == 0 || (anyTrend && !fits.get(k).record().covariates().exist());
      Question own =
          question.with(
              ignored ? List.of() : List.of(at.get(Math.min(k, at.size() - 1))),
              k == 0 ? question.seed() : secondSeed);
      both.add(EventQuery.on(fits.get(k), events.get(k).withBaseline(fits.get(0).record()), own));
    }
    requireAlike(both.get(0).measured(), both.get(1).measured());
    List<RiskAnswer> risks = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      risks.addAll(
          RiskAnswer.at(
              1, both.get(k), both.get(k).measured().level(events.get(k).level()), notices));
    }
    return of(risks, both);
  }

  private static RatioAnswer of(List<RiskAnswer> risks, List<EventQuery> fits) {
    RiskEstimate first = risks.get(0).simulated();
    RiskEstimate second = risks.get(1).simulated();
    double level = fits.get(0).question().level();
    boolean unknown = Math.max(first.probability(), second.probability()) < RiskAnswer.NOTHING;
    double ratio = unknown ? Double.NaN : second.probability() / first.probability();
    Bounds bounds = ofDraws(ratio, first.draws(), second.draws(), level);
    return new RatioAnswer(risks.get(0), risks.get(1), ratio, bounds);
  }

  /**
   * A draw in which neither climate can have the event has no ratio, and is left out. One in which
   * a single climate may have none could stand for any ratio on that side.
   */
  private static Bounds ofDraws(double ratio, double[] first, double[] second, double level) {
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

  /** Other steps, or another part of the year, would by themselves make two risks differ. */
  private static void requireAlike(Measured a, Measured b) {
    double stepA = a.record().stepDays();
    double stepB = b.record().stepDays();
    Comparison.requireLikeSteps(stepA, stepB);
    int lengthA = a.steps().length();
    int lengthB = b.steps().length();
    String remedy =
        "which alone makes their risks differ. Fit both to the same part of the year, or ask about `months` that both have.";
    if (Comparison.differ(lengthA, lengthB)) {
      throw new InputException(
          "comparison",
          "The fits' seasons have %d and %s, %s",
          lengthA,
          Words.steps(lengthB, stepB),
          remedy);
    }
    if (hasMonths(a) && hasMonths(b) && overlap(a, b) < ALIKE) {
      throw new InputException(
          "comparison", "The fits' seasons lie in other parts of the year, %s", remedy);
    }
  }

  private static boolean hasMonths(Measured measured) {
    return measured.isYearly() && measured.record().almanac().hasMonths();
  }

  /** The share of the steps that two seasons have in the same months. */
  private static double overlap(Measured a, Measured b) {
    double[] first = byMonth(a);
    double[] second = byMonth(b);
    return IntStream.range(0, first.length).mapToDouble(m -> Math.min(first[m], second[m])).sum();
  }

  private static double[] byMonth(Measured measured) {
    double[] shares = new double[Month.values().length];
    double length = measured.steps().length();
    Arrays.stream(measured.steps().days())
        .filter(day -> day >= 0)
        .forEach(day -> shares[measured.record().almanac().month(day) - 1] += 1 / length);
    return shares;
  }
}
