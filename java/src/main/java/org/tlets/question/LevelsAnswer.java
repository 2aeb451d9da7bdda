package org.tlets.question;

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
 * @param witnesses the record's own count above each level that was asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record LevelsAnswer(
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
    List<Level> curve;
    if (subject.resamplesMargins()) {
      curve =
          resampled(
              subject,
              new SeasonLevels(event, season.days(), relative, grid),
              grid,
              question,
              notices);
    } else {
      PosteriorLevels levels =
          new PosteriorLevels(subject, event, grid, season.days(), relative, question);
      curve = levels.levels;
      notices.addAll(subject.doubts(levels.fitted, ClusterDoubt.tried(question)));
    }
    List<Level> asked =
        Arrays.stream(periods)
            .mapToObj(period -> curve.get(Arrays.binarySearch(grid, period)))
            .toList();
    asked.forEach(level -> requireWithinMargins(subject, season, level));
    double[] values = subject.margins().at(relative).values();
    double[] maxima =
        whole.stream().mapToDouble(stretch -> event.highest(values, stretch)).toArray();
    double[] found = asked.stream().mapToDouble(Level::level).toArray();
    double[] chances = Arrays.stream(periods).map(period -> 1 / period).toArray();
    return new LevelsAnswer(
        asked,
        curve,
        IndexSort.sorted(maxima),
        covariate.exists() ? at[0] : Double.NaN,
        season.length(),
        Witness.of(subject, event, found, found, chances, question, notices));
  }

  private static List<Level> resampled(
      Subject subject,
      SeasonLevels levels,
      double[] grid,
      Question question,
      List<Notice> notices) {
    List<double[]> rows =
        levels.estimate(
            subject.bootstrap(question.seed()),
            question.effort(false),
            question.seasonDraws(),
            subject.workers());
    double[][] replicates = rows.subList(1, rows.size()).toArray(new double[0][]);
    notices.addAll(subject.doubts(replicates.length, question.replicates()));
    Confidence confidence = Confidence.ofBlocks(question.level(), subject.blocks());
    double[] own = rows.get(0);
    return IntStream.range(0, grid.length)
        .mapToObj(
            k ->
                new Level(
                    grid[k],
                    own[k],
                    confidence.percentiles(Matrices.column(replicates, k)).covering(own[k])))
        .toList();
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

  private static void requireWithinMargins(Subject subject, Season season, Level level) {
    double seasons = subject.data().series().observed() / (double) season.length();
    if (level.level() == Double.POSITIVE_INFINITY
        || (subject.isEmpirical() && level.period() > Math.ceil(seasons))) {
      throw new InputException(
          "input",
          "A `period` of %s is beyond the data, where these margins say nothing. Refit with `margins = \"gpd\"`, or ask for a shorter one.",
          Words.number(level.period(), 7));
    }
  }
}
