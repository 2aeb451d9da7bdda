package org.tlets.margins;

import java.util.Arrays;
import org.tlets.numerics.Vectors;
import org.tlets.record.Calendar;
import org.tlets.record.Series;

/** A series' excesses over each day's cut, with their clusters and their seasonal scale. */
final class Excesses {
  /** An excess starts a new cluster if none came in this many steps before it. */
  private static final int CLUSTER_GAP = 10;

  /** A seasonal scale is the mean excess within this many days. */
  private static final int SCALE_WINDOW = 30;

  /** The variance of a day's true scale, as a multiple of the common one, before the data. */
  private static final double SCALE_PRIOR = 0.1;

  /** Each divided by its day's scale. */
  final double[] values;

  /** Each day's GPD scale, as a multiple of the common one. */
  final double[] scales;

  private final int[] days;
  private final boolean[] startsCluster;

  /** For a series without a trend, whose calendar has a day for each cut. */
  Excesses(Series series, double[] cuts, int count, boolean seasonalScale) {
    values = new double[count];
    days = new int[count];
    startsCluster = new boolean[count];
    double[] x = series.values();
    int at = 0;
    int start = 0;
    for (int end : series.seasonEnds()) {
      int last = start - CLUSTER_GAP - 1;
      for (int t = start; t < end && at < count; t++) {
        int day = cuts.length == 1 ? 0 : series.calendar().day(t);
        if (x[t] > cuts[day]) {
          values[at] = x[t] - cuts[day];
          days[at] = day;
          startsCluster[at++] = t - last > CLUSTER_GAP;
          last = t;
        }
      }
      start = end;
    }
    scales = seasonalScale ? seasonalScales(series.calendar()) : Vectors.filled(cuts.length, 1);
    Arrays.setAll(values, i -> values[i] / scales[days[i]]);
  }

  int clusters() {
    int clusters = 0;
    for (boolean starts : startsCluster) {
      clusters += starts ? 1 : 0;
    }
    return clusters;
  }

  /**
   * Each day's mean excess, shrunk towards the common one by its variance. That comes from the sums
   * over whole clusters, so that one great event does not set the scale of its month.
   */
  private double[] seasonalScales(Calendar calendar) {
    double mean = Vectors.sum(values) / values.length;
    double[] counts = new double[calendar.length()];
    double[] deviations = new double[counts.length];
    double[] squares = new double[counts.length];
    double before = 0;
    for (int i = 0; i < values.length; i++) {
      double deviation = values[i] / mean - 1;
      before = startsCluster[i] ? 0 : before;
      counts[days[i]]++;
      deviations[days[i]] += deviation;
      squares[days[i]] += deviation * (deviation + 2 * before);
      before += deviation;
    }
    double[] n = calendar.sums(counts, SCALE_WINDOW);
    double[] sum = calendar.sums(deviations, SCALE_WINDOW);
    double[] square = calendar.sums(squares, SCALE_WINDOW);
    double[] found = new double[n.length];
    Arrays.setAll(
        found,
        d -> 1 + (n[d] == 0 ? 0 : sum[d] / (n[d] + Math.max(1, square[d] / n[d]) / SCALE_PRIOR)));
    return found;
  }
}
