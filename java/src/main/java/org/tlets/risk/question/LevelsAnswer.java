package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Climate;
import org.tlets.data.Covariates;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Words;

/**
 * Return levels of one measure with their intervals, beside the record's own. All are in the user's
 * units and sign.
 *
 * @param measure what the levels are of
 * @param asked one for each period that was asked for
 * @param curve the same on a grid of periods, from near 1 to beyond the record's length
 * @param maxima the most extreme level of each of the record's whole seasons, had the covariate
 *     always been the one asked for; from the mildest on
 * @param at the climate, which has no values if the fit has no trend
 * @param seasonLength the steps that count in a season
 * @param counts the record's own count beyond each level that was asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record LevelsAnswer(
    Measure measure,
    List<Level> asked,
    List<Level> curve,
    double[] maxima,
    Climate at,
    int seasonLength,
    List<ObservedCount> counts) {
  /** Levels need at least this many simulated seasons. */
  static final int LEAST_SEASONS = 200;

  /** The curve has this many even steps of the log period, from 2 seasons on. */
  private static final int CURVE_STEPS = 8;

  /**
   * The level at which one season in so many has the event.
   *
   * @param period the number of seasons
   * @param level the estimate
   * @param bounds its interval
   */
  public record Level(double period, double level, Bounds bounds) {
    /** With each of its three numbers and the same one of another made into one. */
    Level with(Level other, DoubleBinaryOperator rule) {
      double one = rule.applyAsDouble(bounds.lower(), other.bounds.lower());
      double two = rule.applyAsDouble(bounds.upper(), other.bounds.upper());
      return new Level(
          period,
          rule.applyAsDouble(level, other.level),
          new Bounds(Math.min(one, two), Math.max(one, two)));
    }

    Level map(DoubleUnaryOperator rule) {
      return with(this, (own, same) -> rule.applyAsDouble(own));
    }
  }

  /** The curve's level at the nearest period that it has. */
  double onCurve(double period) {
    return Collections.min(
            curve, Comparator.comparingDouble(one -> Math.abs(one.period() - period)))
        .level();
  }

  /** Refuses periods, durations and climates that are past their limits. */
  public static void check(List<Measure> measures, double[] periods, Question question) {
    Rules.require(
        periods.length > 0 && Arrays.stream(periods).allMatch(period -> period > 1),
        "input",
        "`period` must be numbers of seasons above 1, such as c(10, 100).");
    Defaults.checkLimit(periods.length, "periods", "The number of periods");
    Defaults.checkLimit(
        Arrays.stream(periods).max().orElseThrow(), "period", "The longest `period`");
    Rules.count(question.seasons(), "nsim", LEAST_SEASONS);
    Rules.require(!measures.isEmpty(), "input", "`days` is empty. Give one duration or more.");
    Defaults.checkLimit(measures.size(), "durations", "The number of `days`");
    Defaults.checkLimit(question.at().size(), "climates", "The length of `at`");
    Defaults.checkLimit(
        (double) periods.length * measures.size() * Math.max(1, question.at().size()),
        "levels",
        "The number of levels, which is periods times `days` times values of `at`,",
        "Ask for fewer at once.");
  }

  /** For each measure in turn, one in each climate. Warnings go to the notices. */
  public static List<LevelsAnswer> of(
      FittedModel model,
      List<Measure> measures,
      double[] periods,
      Question question,
      List<Notice> notices) {
    return of(model, measures, periods, true, question, notices);
  }

  /** The same for a table or a map, which draws neither a curve nor the record's maxima. */
  public static List<LevelsAnswer> withoutCurves(
      FittedModel model,
      List<Measure> measures,
      double[] periods,
      Question question,
      List<Notice> notices) {
    return of(model, measures, periods, false, question, notices);
  }

  private static List<LevelsAnswer> of(
      FittedModel model,
      List<Measure> measures,
      double[] periods,
      boolean drawn,
      Question question,
      List<Notice> notices) {
    check(measures, periods, question);
    Covariates covariates = model.record().covariates();
    List<Climate> at = covariates.asked(question.at(), Math.max(1, question.at().size()));
    List<Climate> relative = covariates.relative(at, notices);
    // The longest comes first, so that one for which a season has no room is refused at once.
    Measure longest = Collections.max(measures, Comparator.comparingInt(Measure::days));
    Measured room = model.measured(longest, question);
    double[] grid =
        drawn ? grid(periods, room.single().wholeSeasons(room.steps()).size()) : ascending(periods);
    Durations durations = new Durations();
    Map<Measure, List<LevelsAnswer>> found = new HashMap<>();
    for (Measure measure :
        measures.stream().distinct().sorted(Comparator.comparingInt(Measure::days)).toList()) {
      EventQuery query = EventQuery.on(model, measure, question);
      List<List<Level>> curves = durations.next(query, query.estimator().levels(grid, relative));
      notices.addAll(query.estimator().warnings());
      List<LevelsAnswer> own = new ArrayList<>();
      for (int k = 0; k < relative.size(); k++) {
        List<Level> curve = curves.get(k);
        List<Level> asked =
            Arrays.stream(periods)
                .mapToObj(period -> curve.get(Arrays.binarySearch(grid, period)))
                .toList();
        own.add(
            shown(
                query, asked, drawn ? curve : List.of(), at.get(k), counts(query, asked, notices)));
      }
      found.put(measure, own);
    }
    return measures.stream().flatMap(measure -> found.get(measure).stream()).toList();
  }

  /** Curves alone, which reach beyond a period, in some climates. */
  static List<LevelsAnswer> curves(EventQuery query, double period, List<Climate> at) {
    Measured measured = query.measured();
    double[] grid =
        grid(new double[] {period}, measured.record().wholeSeasons(measured.season()).size());
    List<Climate> relative = measured.record().covariates().relative(at, new ArrayList<>());
    List<List<Level>> curves =
        new Durations().next(query, query.estimator().levels(grid, relative));
    return IntStream.range(0, at.size())
        .mapToObj(k -> shown(query, List.of(), curves.get(k), at.get(k), List.of()))
        .toList();
  }

  private static LevelsAnswer shown(
      EventQuery query,
      List<Level> asked,
      List<Level> curve,
      Climate at,
      List<ObservedCount> counts) {
    Measured measured = query.measured();
    Climate relative = measured.record().covariates().relative(at);
    double[] maxima =
        curve.isEmpty()
            ? new double[0]
            : Arrays.stream(query.measured().maxima(query.estimator().valuesAt(relative)))
                .map(level -> measured.shown(query.limits().hold(level)))
                .toArray();
    return new LevelsAnswer(
        measured.measure(),
        asked.stream().map(level -> level.map(measured::shown)).toList(),
        curve.stream().map(level -> level.map(measured::shown)).toList(),
        maxima,
        at,
        measured.steps().length(),
        counts);
  }

  private static List<ObservedCount> counts(
      EventQuery query, List<Level> asked, List<Notice> notices) {
    asked.forEach(level -> requireWithinMargins(query, level));
    if (query.ceiling() == 0 && asked.stream().anyMatch(level -> level.level() >= 0)) {
      notices.add(
          new Notice(
              "zero",
              "Where a level is 0, the values fall to zero at least that often. Nothing can be below that. To learn how often, ask season_risk() with a small `below`."));
    }
    double[] found = asked.stream().mapToDouble(Level::level).toArray();
    return ObservedCount.of(
        query,
        found,
        found,
        asked.stream().mapToDouble(level -> 1 / level.period()).toArray(),
        notices);
  }

  private static double[] grid(double[] periods, int seasons) {
    double from = FastMath.log(2);
    double to =
        FastMath.log(Math.max(Arrays.stream(periods).max().orElseThrow(), 2.0 * seasons + 2));
    DoubleStream even =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(
                k -> FastMath.exp(k == CURVE_STEPS ? to : from + k * ((to - from) / CURVE_STEPS)));
    return ascending(MathArrays.concatenate(periods, new double[] {1.1, 1.4}, even.toArray()));
  }

  private static double[] ascending(double[] periods) {
    return Arrays.stream(periods).sorted().distinct().toArray();
  }

  private static void requireWithinMargins(EventQuery query, Level level) {
    double seasons =
        query.measured().single().series().observed() / (double) query.measured().steps().length();
    if (level.level() == Double.POSITIVE_INFINITY
        || (query.empirical() && level.period() > Math.ceil(seasons))) {
      throw new InputException(
          "input",
          "A `period` of %s is beyond the data, where these margins say nothing. Refit with `margins = \"gpd\"`, or ask for a shorter one.",
          Words.number(level.period(), 7));
    }
  }
}
