package org.tlets.margins.cycles;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Vectors;

/**
 * One cycle's part in the margins. Its steps fall into classes, such as the hours of the day. A
 * cell is one class in one part of the year, and has a rising map from the logit of a chance of
 * passing among all classes to that in its own.
 */
final class CycleStage {
  /** A part of the year has about so many days, and a season at most so many parts. */
  private static final double PART_DAYS = 30;

  private static final int MOST_PARTS = 12;

  /** A part pools its neighbours until each class, or all ordered ones, have so many values. */
  private static final int LEAST_IN_CLASS = 300;

  private static final int LEAST_IN_ALL = 3000;

  /**
   * How steps are sorted.
   *
   * @param count the number of classes
   * @param ordered whether they are even steps of one quantity, so that they vary smoothly
   * @param ofTicks from ticks to their classes
   */
  record Classes(int count, boolean ordered, UnaryOperator<int[]> ofTicks) {}

  private final Calendar calendar;
  private final Classes classes;
  private final int parts;

  /** The parts on each side that a part pools. */
  private final int reach;

  /** For each cell. */
  private final Polyline[] maps;

  private final Polyline[] inverses;

  /** For each part: what makes its classes' chances average to the common one, and its inverse. */
  private final Polyline[] balances;

  private final Polyline[] means;

  /**
   * From the logit of the chance of passing each of a record's values, and its anomaly. The cycle
   * is taken out of both.
   */
  CycleStage(Calendar calendar, Classes classes, double[] logits, double[] anomalies) {
    this.calendar = calendar;
    this.classes = classes;
    int[] times = IntStream.range(0, logits.length).filter(t -> !Double.isNaN(logits[t])).toArray();
    int most = (int) Math.max(1, Math.min(MOST_PARTS, Math.rint(calendar.length() / PART_DAYS)));
    double needed = classes.ordered() ? LEAST_IN_ALL : LEAST_IN_CLASS * classes.count();
    reach = (int) Math.ceil((needed * most / times.length - 1) / 2);
    parts = 2 * reach + 1 >= most ? 1 : most;
    int[] cells =
        cells(
            Arrays.stream(times).map(calendar::day).toArray(),
            Arrays.stream(times).map(calendar::tick).toArray());
    double[][] ofLogits = byCell(Vectors.pick(logits, times), cells);
    double[][] ofAnomalies = byCell(Vectors.pick(anomalies, times), cells);
    maps = new Polyline[ofLogits.length];
    means = new Polyline[parts];
    double[] centres = new double[maps.length];
    for (int part = 0; part < parts; part++) {
      double[][] sizes = pools(ofAnomalies, part);
      ClassMaps fitted =
          new ClassMaps(pools(ofLogits, part), ClassScale.of(sizes), classes.ordered());
      means[part] = fitted.mean();
      for (int k = 0; k < sizes.length; k++) {
        maps[part * sizes.length + k] = fitted.maps[k];
        centres[part * sizes.length + k] = Vectors.sum(sizes[k]) / sizes[k].length;
      }
    }
    inverses = Arrays.stream(maps).map(Polyline::inverse).toArray(Polyline[]::new);
    balances = Arrays.stream(means).map(Polyline::inverse).toArray(Polyline[]::new);
    for (int i = 0; i < times.length; i++) {
      logits[times[i]] = forward(cells[i], logits[times[i]]);
      anomalies[times[i]] -= centres[cells[i]];
    }
  }

  /** Those of steps on these days, at these ticks. */
  int[] cells(int[] days, int[] ticks) {
    int[] cells = classes.ofTicks().apply(ticks);
    for (int i = 0; i < cells.length; i++) {
      int part = Math.max(0, Math.min(parts - 1, days[i] * parts / calendar.length()));
      cells[i] += part * classes.count();
    }
    return cells;
  }

  double forward(int cell, double logit) {
    return maps[cell].at(balances[cell / classes.count()].at(logit));
  }

  double back(int cell, double logit) {
    return means[cell / classes.count()].at(inverses[cell].at(logit));
  }

  /** Each class's values in a part and its neighbours. */
  private double[][] pools(double[][] byCell, int part) {
    int width = Math.min(parts, 2 * reach + 1);
    int first =
        calendar.wraps() ? part - reach : Math.max(0, Math.min(parts - width, part - reach));
    double[][] pools = new double[classes.count()][];
    Arrays.setAll(
        pools,
        own ->
            IntStream.range(first, first + width)
                .mapToObj(other -> byCell[Math.floorMod(other, parts) * pools.length + own])
                .flatMapToDouble(Arrays::stream)
                .toArray());
    return pools;
  }

  private double[][] byCell(double[] values, int[] cells) {
    int[] sizes = new int[parts * classes.count()];
    for (int cell : cells) {
      sizes[cell]++;
    }
    double[][] byCell = new double[sizes.length][];
    Arrays.setAll(byCell, cell -> new double[sizes[cell]]);
    for (int i = 0; i < values.length; i++) {
      byCell[cells[i]][--sizes[cells[i]]] = values[i];
    }
    return byCell;
  }
}
