package org.tlets.question;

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
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.tlets.event.Measure;
import org.tlets.event.Measured;
import org.tlets.interval.Bounds;
import org.tlets.record.Covariate;
import org.tlets.work.InputException;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * Return levels of one measure with their intervals, beside the record's own. All are in the user's
 * units and sign.
 *
 * @param measure what the levels are of
 * @param asked one for each period that was asked for
 * @param curve the same on a grid of periods, from near 1 to beyond the record's length
 * @param maxima the most extreme level of each of the record's whole seasons, had the covariate
 *     always been the one asked for; from the mildest on
 * @param at the value of the covariate; NaN if the fit has no trend
 * @param seasonLength the steps that count in a season
 * @param witnesses the record's own count beyond each level that was asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record LevelsAnswer(
    Measure measure,
    List<Level> asked,
    List<Level> curve,
    double[] maxima,
    double at,
    int seasonLength,
    List<Witness> witnesses) {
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

  /** For each measure in turn, one at each value of the covariate. Warnings go to the notices. */
  public static List<LevelsAnswer> of(
      Focus.Source subject,
      List<Measure> measures,
      double[] periods,
      Question question,
      List<Notice> notices) {
    Covariate covariate = subject.record().covariate();
    double[] at = covariate.asked(question.at(), Math.max(1, question.at().length));
    double[] relative = covariate.relative(at, notices);
    // The longest comes first, so that one for which a season has no room is refused at once.
    Measure longest = Collections.max(measures, Comparator.comparingInt(Measure::days));
    Measured room = subject.measured(longest, question);
    double[] grid = grid(periods, room.single().wholeSeasons(room.steps()).size());
    Durations durations = new Durations();
    Map<Measure, List<LevelsAnswer>> found = new HashMap<>();
    for (Measure measure :
        measures.stream().distinct().sorted(Comparator.comparingInt(Measure::days)).toList()) {
      Focus focus = Focus.on(subject, measure, question);
      List<List<Level>> curves = durations.next(focus, focus.answerer.levels(grid, relative));
      notices.addAll(focus.answerer.doubts());
      List<LevelsAnswer> own = new ArrayList<>();
      for (int k = 0; k < relative.length; k++) {
        List<Level> curve = curves.get(k);
        List<Level> asked =
            Arrays.stream(periods)
                .mapToObj(period -> curve.get(Arrays.binarySearch(grid, period)))
                .toList();
        own.add(
            shown(
                focus,
                asked,
                curve,
                covariate.exists() ? at[k] : Double.NaN,
                witnesses(focus, asked, notices)));
      }
      found.put(measure, own);
    }
    return measures.stream().flatMap(measure -> found.get(measure).stream()).toList();
  }

  /** Curves alone, which reach beyond a period, at some values of the covariate. */
  static List<LevelsAnswer> curves(Focus focus, double period, double[] at) {
    Measured measured = focus.measured;
    double[] grid =
        grid(new double[] {period}, measured.record().wholeSeasons(measured.season()).size());
    double[] relative = measured.record().covariate().relative(at, new ArrayList<>());
    List<List<Level>> curves = new Durations().next(focus, focus.answerer.levels(grid, relative));
    return IntStream.range(0, at.length)
        .mapToObj(k -> shown(focus, List.of(), curves.get(k), at[k], List.of()))
        .toList();
  }

  private static LevelsAnswer shown(
      Focus focus, List<Level> asked, List<Level> curve, double at, List<Witness> witnesses) {
    Measured measured = focus.measured;
    double relative = Double.isNaN(at) ? 0 : at - measured.record().covariate().reference();
    double[] maxima =
        Arrays.stream(focus.maxima(focus.answerer.valuesAt(relative)))
            .map(level -> measured.shown(Math.min(focus.ceiling, level)))
            .toArray();
    return new LevelsAnswer(
        measured.measure(),
        asked.stream().map(level -> level.map(measured::shown)).toList(),
        curve.stream().map(level -> level.map(measured::shown)).toList(),
        maxima,
        at,
        measured.steps().length(),
        witnesses);
  }

  private static List<Witness> witnesses(Focus focus, List<Level> asked, List<Notice> notices) {
    asked.forEach(level -> requireWithinMargins(focus, level));
    asked.stream()
        .filter(level -> level.level() >= focus.ceiling)
        .mapToDouble(Level::period)
        .min()
        .ifPresent(
            period ->
                notices.add(
                    new Notice(
                        "zero",
                        "The level for "
                            + Words.count(focus.measured.measure().days(), "step")
                            + " is 0 from a period of "
                            + Words.number(period, 7)
                            + " on, since the values fall to zero at least that often. Nothing can be below that. To learn how often, ask season_risk() with a small `below`.")));
    double[] found = asked.stream().mapToDouble(Level::level).toArray();
    return Witness.of(
        focus,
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
    return Stream.of(Arrays.stream(periods), DoubleStream.of(1.1, 1.4), even)
        .flatMapToDouble(part -> part)
        .sorted()
        .distinct()
        .toArray();
  }

  private static void requireWithinMargins(Focus focus, Level level) {
    double seasons =
        focus.measured.single().series().observed() / (double) focus.measured.steps().length();
    if (level.level() == Double.POSITIVE_INFINITY
        || (focus.isEmpirical() && level.period() > Math.ceil(seasons))) {
      throw new InputException(
          "input",
          "A `period` of %s is beyond the data, where these margins say nothing. Refit with `margins = \"gpd\"`, or ask for a shorter one.",
          Words.number(level.period(), 7));
    }
  }
}
