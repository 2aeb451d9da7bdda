package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.special.Beta;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.event.Measured;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;
import org.tlets.util.work.Workers;

/**
 * The record's own count of an event, beside the model's for the same seasons.
 *
 * @param seasons the record's seasons that are whole enough to count in
 * @param events those of them that had the event
 * @param expected the model's mean of that number, allowing for the trend, the gaps and the
 *     rounding
 * @param disagrees whether the two are too far apart to be chance, in all or along the trend
 */
public record ObservedCount(int seasons, int events, double expected, boolean disagrees) {
  /** With fewer whole seasons than this, those with this share of their values count too. */
  private static final int FEW_SEASONS = 5;

  private static final double PATCHY = 0.4;

  /**
   * A count is too high or too low if its tail has less than this chance. The model was fitted to
   * the same seasons, so a right one fails less often still.
   */
  private static final double UNLIKELY = 0.015;

  /** The critical value for the normal score of a contrast. */
  private static final double CRITICAL = 2.5;

  /** Several levels get several tries, so for them the tail is halved and the score is this. */
  private static final double CRITICAL_OF_SEVERAL = 2.8;

  /** A long record shows even harmless errors. The log odds must also differ by this. */
  private static final double TOLERANCE = 0.25;

  /** A normal score needs a variance of at least this. */
  private static final double LEAST_VARIANCE = 1.5;

  /**
   * One season of the record.
   *
   * @param step the last of its most extreme such event
   * @param level the level up to which it has the event, as the user would give it; NaN if gaps
   *     leave it none
   * @param occurs whether it has the event that was asked about
   */
  public record Entry(int step, double level, boolean occurs) {}

  /** The seasons that are counted, for a level on the record's own scale. */
  static List<Entry> entries(Measured measured, double level) {
    double[] values = measured.record().series().values();
    EventRule event = measured.measure().event();
    List<Entry> entries = new ArrayList<>();
    for (Observations.Stretch season : seasons(measured.record(), measured.season())) {
      double highest = event.highest(values, season);
      int last = event.completedAt(values, season, Math.nextDown(highest));
      entries.add(
          new Entry(
              last < 0 ? season.from() : last + measured.measure().width() - 1,
              measured.shown(highest),
              event.occurs(values, season, level)));
    }
    return entries;
  }

  /**
   * One for each level, as the record would hold it. No season counts for a level that the gauge
   * could not show. Warnings go to the notices.
   *
   * @param exact the true levels that the answers are about
   * @param answers their chances in a whole season
   */
  static List<ObservedCount> of(
      EventQuery query, double[] levels, double[] exact, double[] answers, List<Notice> notices) {
    Measured measured = query.measured();
    List<Observations.Stretch> seasons = seasons(measured.record(), measured.season());
    int unspoilt = measured.single().wholeSeasons(measured.steps()).size();
    if (2 * seasons.size() < unspoilt) {
      notices.add(spoilt(seasons.size(), unspoilt, measured));
    } else if (seasons.size() < FEW_SEASONS) {
      notices.add(tooShort(seasons.size(), measured.seasonName()));
    }
    if (seasons.isEmpty()) {
      return Collections.nCopies(levels.length, new ObservedCount(0, 0, 0, false));
    }
    boolean possible = Arrays.stream(levels).anyMatch(level -> level < query.ceiling());
    double[][] chances =
        possible
            ? query.estimator().inRecord(seasons, levels, exact, answers)
            : new double[levels.length][];
    Arrays.setAll(
        chances, k -> levels[k] < query.ceiling() ? chances[k] : new double[seasons.size()]);
    double[] values = measured.record().series().values();
    int[] order = byCovariate(measured.record(), seasons);
    boolean cutShort = measured.measure().width() > 1 && Double.isFinite(query.limits().gauge());
    boolean several = levels.length > 1;
    List<ObservedCount> all = new ArrayList<>();
    Optional<String> first = Optional.empty();
    for (int k = 0; k < levels.length; k++) {
      Workers.checkCancelled();
      double level = levels[k];
      if (level >= query.limits().gauge()) {
        all.add(new ObservedCount(0, 0, 0, false));
        continue;
      }
      double[] seen =
          seasons.stream()
              .mapToDouble(s -> query.measured().measure().event().occurs(values, s, level) ? 1 : 0)
              .toArray();
      Tally total = new Tally(seen, chances[k]);
      double[] own = chances[k];
      Supplier<String> hadIt =
          () -> measured.seasonName() + "s had the event " + measured.describe(level);
      Optional<String> fault =
          total
              .fault(hadIt, several ? UNLIKELY / 2 : UNLIKELY)
              .or(
                  () ->
                      trendFault(
                          seen,
                          own,
                          order,
                          measured,
                          level,
                          several ? CRITICAL_OF_SEVERAL : CRITICAL));
      // Totals of censored values are too low, so the record may have had more than it shows.
      boolean counts = !(cutShort && total.events < total.expected);
      first = first.or(() -> fault.filter(words -> counts));
      all.add(
          new ObservedCount(
              seen.length, total.events, total.expected, counts && fault.isPresent()));
    }
    first.ifPresent(
        fault ->
            notices.add(
                new Notice(
                    "witness",
                    "The record disagrees with the model: "
                        + fault
                        + " Do not rely on this answer. "
                        + query.remedy())));
    return all;
  }

  private static List<Observations.Stretch> seasons(Observations record, Season season) {
    List<Observations.Stretch> whole = record.wholeSeasons(season);
    List<Observations.Stretch> patchy =
        whole.size() < FEW_SEASONS ? record.wholeSeasons(season, PATCHY) : whole;
    return patchy.size() < FEW_SEASONS ? whole : patchy;
  }

  /** The seasons by their mean of the leading covariate; none if there is no trend. */
  private static int[] byCovariate(Observations record, List<Observations.Stretch> seasons) {
    Covariates all = record.covariates();
    double[] covariate = all.exist() ? all.values()[all.leading()] : new double[0];
    double[] values = record.series().values();
    return IndexSort.of(
        seasons.stream()
            .filter(s -> covariate.length > 0)
            .mapToDouble(s -> meanWhereSeen(covariate, values, s))
            .toArray());
  }

  private static double meanWhereSeen(
      double[] numbers, double[] values, Observations.Stretch season) {
    double sum = 0;
    for (int t = season.from(); t < season.to(); t++) {
      sum += Double.isNaN(values[t]) ? 0 : numbers[t];
    }
    return sum / Vectors.observed(values, season.from(), season.to());
  }

  /** A wrong slope leaves the total right, so the lowest third is set against the highest. */
  private static Optional<String> trendFault(
      double[] seen,
      double[] chances,
      int[] order,
      Measured measured,
      double level,
      double critical) {
    int third = order.length / 3;
    int[] lowest = Arrays.copyOf(order, third);
    int[] highest = Arrays.copyOfRange(order, order.length - third, order.length);
    Tally low = new Tally(Vectors.pick(seen, lowest), Vectors.pick(chances, lowest));
    Tally high = new Tally(Vectors.pick(seen, highest), Vectors.pick(chances, highest));
    double variance = low.variance() + high.variance();
    double contrast = (high.events - high.expected) - (low.events - low.expected);
    boolean clear =
        variance >= LEAST_VARIANCE
            && Math.abs(contrast) > critical * Math.sqrt(variance)
            && Math.abs(high.logOddsRatio() - low.logOddsRatio()) > TOLERANCE;
    return clear
        ? Optional.of(
            "of the "
                + third
                + " "
                + measured.seasonName()
                + "s at each end of the covariate, "
                + low.events
                + " at the low end and "
                + high.events
                + " at the high end had the event "
                + measured.describe(level)
                + ", where the model expects "
                + Words.number(low.expected, 2)
                + " and "
                + Words.number(high.expected, 2)
                + ".")
        : Optional.empty();
  }

  private static Notice spoilt(int left, int all, Measured measured) {
    return new Notice(
        "seasons",
        "Gaps spoil most of the record's totals over "
            + Words.steps(measured.measure().width(), measured.record().stepDays())
            + ", which leaves "
            + left
            + " of its "
            + Words.count(all, measured.seasonName())
            + " to check this answer by. Fill short gaps in, or ask for fewer `days`.");
  }

  private static Notice tooShort(int seasons, String name) {
    return new Notice(
        "seasons",
        "The record has only "
            + Words.count(seasons, "whole " + name)
            + ", too few to show how "
            + name
            + "s differ or to check this answer by counting. Use a longer record.");
  }

  /** Some seasons' events, against a binomial with the model's mean. */
  private static final class Tally {
    final int seasons;
    final int events;
    final double expected;

    Tally(double[] seen, double[] chances) {
      seasons = seen.length;
      events = (int) Vectors.sum(seen);
      expected = Math.min(seasons, Vectors.sum(chances));
    }

    double variance() {
      return seasons == 0 ? 0 : expected * (1 - expected / seasons);
    }

    double logOddsRatio() {
      return Math.log(
          (events + 0.5)
              / (seasons - events + 0.5)
              * (seasons - expected + 0.5)
              / (expected + 0.5));
    }

    Optional<String> fault(Supplier<String> hadIt, double unlikely) {
      double chance = expected / seasons;
      double tail =
          events == expected
              ? 1
              : events > expected
                  ? Beta.regularizedBeta(chance, events, seasons - events + 1.0)
                  : Beta.regularizedBeta(1 - chance, seasons - events, events + 1.0);
      return tail < unlikely && Math.abs(logOddsRatio()) > TOLERANCE
          ? Optional.of(
              events
                  + " of its "
                  + seasons
                  + " "
                  + hadIt.get()
                  + ", where the model expects "
                  + Words.number(expected, 2)
                  + ".")
          : Optional.empty();
    }
  }
}
