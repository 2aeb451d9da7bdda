package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.tlets.event.Event;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.numerics.IndexSort;
import org.tlets.numerics.Matrices;
import org.tlets.record.Covariate;
import org.tlets.record.Observations;
import org.tlets.record.Season;
import org.tlets.work.InputException;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * Return levels with their intervals, beside the record's own.
 *
 * @param asked one for each period that was asked for
 * @param curve the same on a grid of periods, from near 1 to beyond the record's length
 * @param maxima the highest level of each of the record's whole seasons, had the covariate always
 *     been the one asked for; in ascending order
 * @param at the value of the covariate; NaN if the fit has no trend
 * @param seasonLength the steps that count in a season
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record LevelsAnswer(
    List<Level> asked, List<Level> curve, double[] maxima, double at, int seasonLength) {
  /** The curve has this many even steps of the log period, from 2 seasons on. */
  private static final int CURVE_STEPS = 8;

  /**
   * The level at which one season in so many has the event.
   *
   * @param period the number of seasons
   * @param level the estimate
   * @param bounds its interval
   */
  public record Level(double period, double level, Bounds bounds) {}

  /** Warnings go to the notices. */
  public static LevelsAnswer of(
      Subject subject, Event event, double[] periods, Question question, List<Notice> notices) {
    Season season = subject.season(event, question);
    Covariate covariate = subject.record().covariate();
    double[] at = covariate.asked(question.at(), 1);
    double relative = covariate.relative(at, notices)[0];
    List<Observations.Stretch> whole = subject.record().wholeSeasons(season);
    double[] grid = grid(periods, whole.size());
    List<double[]> rows =
        new SeasonLevels(event, season.days(), relative, grid)
            .estimate(
                subject.bootstrap(question.seed()),
                question.effort(false),
                question.seasonDraws(),
                subject.workers());
    double[][] replicates = rows.subList(1, rows.size()).toArray(new double[0][]);
    Confidence confidence = Confidence.ofBlocks(question.level(), subject.blocks());
    List<Level> curve = new ArrayList<>();
    for (int k = 0; k < grid.length; k++) {
      double level = rows.get(0)[k];
      curve.add(
          new Level(
              grid[k],
              level,
              confidence.percentiles(Matrices.column(replicates, k)).covering(level)));
    }
    List<Level> asked =
        Arrays.stream(periods)
            .mapToObj(period -> curve.get(Arrays.binarySearch(grid, period)))
            .toList();
    asked.forEach(level -> requireWithinMargins(subject, level));
    notices.addAll(subject.doubts(replicates.length, question.replicates()));
    double[] values = subject.data().at(relative).values();
    double[] maxima =
        whole.stream().mapToDouble(stretch -> event.highest(values, stretch)).toArray();
    return new LevelsAnswer(
        asked,
        curve,
        IndexSort.sorted(maxima),
        covariate.exists() ? at[0] : Double.NaN,
        season.length());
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

  private static void requireWithinMargins(Subject subject, Level level) {
    double seasons =
        subject.data().series().observed() / Math.max(1.0, subject.record().seasonSpan());
    if (level.level() == Double.POSITIVE_INFINITY
        || (subject.isEmpirical() && level.period() > seasons)) {
      throw new InputException(
          "input",
          "A `period` of %s is beyond the data, where these margins say nothing. Refit with `margins = \"gpd\"`, or ask for a shorter one.",
          Words.number(level.period(), 7));
    }
  }
}
