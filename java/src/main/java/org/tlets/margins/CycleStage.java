package org.tlets.margins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.numerics.Polyline;

/**
 * One cycle's part in the margins. Its steps fall into classes, such as the hours of the day. A cell
 * is one class in one part of the year, and has a rising map from the logit of a chance of passing
 * among all classes to that in its own.
 */
final class CycleStage {
  /** A part of the year has about so many days, and a season at most so many parts. */
  private static final double PART_DAYS = 30;

  private static final int MOST_PARTS = 12;

  /** A part pools its two neighbours, and more until each class, or all, have so many values. */
  private static final int LEAST_IN_CLASS = 250;

  private static final int LEAST_IN_ALL = 4000;

  private final int classes;
  private final int parts;
  private final int length;

  /** For each cell. */
  private final Polyline[] maps;

  private final Polyline[] inverses;

  /** For each part: what makes its classes' chances average to the common one, and its inverse. */
  private final Polyline[] balances;

  private final Polyline[] means;

  /**
   * From the logit of each value's chance of being passed, and its class.
   *
   * @param ordered whether the classes are even steps of one quantity, so that they vary smoothly
   */
  CycleStage(Series logits, int[] classOf, int classes, boolean ordered) {
    Calendar calendar = logits.calendar();
    this.classes = classes;
    length = calendar.length();
    int most = (int) Math.max(1, Math.min(MOST_PARTS, Math.rint(length / PART_DAYS)));
    double needed = ordered ? LEAST_IN_ALL : LEAST_IN_CLASS * classes;
    int reach = (int) Math.max(1, Math.ceil((needed * most / logits.observed() - 1) / 2));
    parts = 2 * reach + 1 >= most ? 1 : most;
    double[][] byCell = byCell(logits, classOf);
    maps = new Polyline[parts * classes];
    means = new Polyline[parts];
    for (int part = 0; part < parts; part++) {
      int width = Math.min(parts, 2 * reach + 1);
      int first =
          calendar.wraps() ? part - reach : Math.max(0, Math.min(parts - width, part - reach));
      double[][] pools = new double[classes][];
      Arrays.setAll(
          pools,
          own ->
              IntStream.range(first, first + width)
                  .mapToObj(other -> byCell[Math.floorMod(other, parts) * classes + own])
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
      ClassMaps fitted = new ClassMaps(pools, ordered);
      System.arraycopy(fitted.maps, 0, maps, part * classes, classes);
      means[part] = fitted.mean();
    }
    inverses = Arrays.stream(maps).map(Polyline::inverse).toArray(Polyline[]::new);
    balances = Arrays.stream(means).map(Polyline::inverse).toArray(Polyline[]::new);
  }

  /** Those of steps on these days, in these classes. */
  int[] cells(int[] days, int[] classOf) {
    int[] cells = new int[days.length];
    Arrays.setAll(cells, i -> cell(days[i], classOf[i]));
    return cells;
  }

  double forward(int cell, double logit) {
    return maps[cell].at(balances[cell / classes].at(logit));
  }

  double back(int cell, double logit) {
    return means[cell / classes].at(inverses[cell].at(logit));
  }

  private int cell(int day, int own) {
    return Math.max(0, Math.min(parts - 1, day * parts / length)) * classes + own;
  }

  private double[][] byCell(Series logits, int[] classOf) {
    double[] values = logits.values();
    int[] sizes = new int[parts * classes];
    for (int t = 0; t < values.length; t++) {
      sizes[cell(logits.calendar().day(t), classOf[t])] += Double.isNaN(values[t]) ? 0 : 1;
    }
    double[][] byCell = new double[sizes.length][];
    Arrays.setAll(byCell, cell -> new double[sizes[cell]]);
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        int cell = cell(logits.calendar().day(t), classOf[t]);
        byCell[cell][--sizes[cell]] = values[t];
      }
    }
    return byCell;
  }
}
