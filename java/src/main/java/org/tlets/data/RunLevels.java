package org.tlets.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.util.interval.Distributions;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * Each run's level in each year, less what the covariates and the year explain. What is left shows
 * whether the runs keep apart, as they do under slow modes of their own or if they are of different
 * models.
 */
final class RunLevels {
  /** A year's level is this quantile of its values on the side of the extremes. */
  private static final double HIGH = 0.9;

  /** The runs keep apart if chance would do as much less often than this. */
  private static final double UNLIKELY = 0.01;

  /**
   * They are of different things if their levels span this many times the spread of a run's years.
   */
  private static final double UNLIKE = 6;

  /**
   * This many is enough for one run that stands apart, by {@link #UNLIKE} of the others' spread.
   */
  private static final double APART = 2;

  /** Entry [run][year]; NaN where there is none. */
  private final double[][] levels;

  /**
   * From a record that holds each run's years in turn.
   *
   * @param lower whether the low values are the extremes
   */
  RunLevels(Observations record, int runs, boolean lower) {
    double[] values = record.series().values();
    int[] ends = record.series().seasonEnds();
    double[] all = Vectors.filled(ends.length, Double.NaN);
    double[][] climates = new double[record.covariates().count()][ends.length];
    for (Observations.Stretch season : record.wholeSeasons(record.season())) {
      int s = Arrays.binarySearch(ends, season.to());
      int[] steps =
          IntStream.range(season.from(), season.to())
              .filter(t -> !Double.isNaN(values[t]))
              .toArray();
      if (steps.length > 0) {
        all[s] = Quantiles.of(Vectors.pick(values, steps), lower ? 1 - HIGH : HIGH)[0];
        double[] climate = record.covariates().meanAt(steps).numbers();
        IntStream.range(0, climate.length).forEach(k -> climates[k][s] = climate[k]);
      }
    }
    int[] seen = IntStream.range(0, all.length).filter(s -> !Double.isNaN(all[s])).toArray();
    Axes axes = new Axes(climates, seen);
    for (int axis = 0; axis < axes.count() && axes.spread(axis) > 0; axis++) {
      double[] along = axes.along(axis, climates);
      double centre = axes.centre(axis);
      double slope =
          Arrays.stream(seen).mapToDouble(s -> all[s] * (along[s] - centre)).sum()
              / (seen.length * Math.pow(axes.spread(axis), 2));
      Matrices.addScaled(all, -slope, along, all.length);
    }
    int years = all.length / runs;
    levels = new double[runs][];
    Arrays.setAll(levels, run -> Arrays.copyOfRange(all, run * years, (run + 1) * years));
  }

  /** Whether the runs' levels, or their changes over the years, clearly differ. */
  boolean keepApart() {
    int years = levels[0].length;
    double[][] own = Arrays.stream(levels).map(double[]::clone).toArray(double[][]::new);
    int shared = 0;
    for (int year = 0; year < years; year++) {
      double mean = mean(Matrices.column(levels, year));
      shared += Double.isNaN(mean) ? 0 : 1;
      for (double[] run : own) {
        run[year] -= mean;
      }
    }
    double[] squares = new double[3];
    int runs = 0;
    int count = 0;
    for (double[] run : own) {
      int[] seen = IntStream.range(0, years).filter(year -> !Double.isNaN(run[year])).toArray();
      if (seen.length > 1) {
        double[] time = Vectors.asDoubles(seen);
        double middle = mean(time);
        Arrays.setAll(time, i -> time[i] - middle);
        double[] y = Vectors.pick(run, seen);
        squares[0] += Math.pow(Vectors.sum(y), 2) / y.length;
        squares[1] += Math.pow(Matrices.dot(y, time), 2) / Matrices.dot(time, time);
        squares[2] += Matrices.dot(y, y);
        runs++;
        count += y.length;
      }
    }
    int freedom = count - shared - 2 * (runs - 1);
    double ratio =
        Math.max(squares[0], squares[1])
            / (runs - 1)
            * freedom
            / (squares[2] - squares[0] - squares[1]);
    return runs > 1
        && freedom > 0
        && ratio > 1
        && Distributions.fisherAbove(ratio, runs - 1, freedom) < UNLIKELY;
  }

  /** The lowest run and the highest, if they are too far apart to be of one model. */
  Optional<int[]> unlike() {
    double[] means = Arrays.stream(levels).mapToDouble(RunLevels::mean).toArray();
    double[] spreads =
        Arrays.stream(levels)
            .map(IndexSort::sorted)
            .filter(run -> run.length > 2)
            .mapToDouble(run -> Math.sqrt(Spread.variance(run)))
            .toArray();
    int[] order = IndexSort.of(means);
    if (spreads.length < 2) {
      return Optional.empty();
    }
    int[] ends = {order[0], order[order.length - 1]};
    double usual = Quantiles.median(spreads);
    double[] sorted = Vectors.pick(means, order);
    double chance =
        usual
            / Math.sqrt(
                Quantiles.median(
                    Arrays.stream(levels)
                        .mapToDouble(run -> IndexSort.sorted(run).length)
                        .filter(count -> count > 0)
                        .toArray()));
    boolean unlike = sorted[sorted.length - 1] - sorted[0] > UNLIKE * usual;
    for (int from = 0; from < 2; from++) {
      double[] others = Arrays.copyOfRange(sorted, from, sorted.length - 1 + from);
      double spread =
          others.length > 1 ? Math.max(chance, Math.sqrt(Spread.variance(others))) : chance;
      unlike |=
          Math.abs(sorted[from == 0 ? sorted.length - 1 : 0] - mean(others))
              > Math.max(APART * usual, UNLIKE * spread);
    }
    return usual > 0 && unlike ? Optional.of(ends) : Optional.empty();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }
}
