package org.tlets.margins;

import java.util.Arrays;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;

/** A series' excesses over each day's cut, with their clusters and their seasonal scale. */
final class Excesses {
  /** An excess starts a new cluster if none came in this many steps before it. */
  private static final int CLUSTER_GAP = 10;

  /** A seasonal scale is the mean excess within this many days. */
  private static final int SCALE_WINDOW = 30;

  /** The common scale counts as this many clusters in each day's. */
  private static final double SCALE_PRIOR = 3;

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

  /**
   * Each day's mean excess over the common one, shrunk on a log scale by its number of clusters, so
   * that one great event does not set the scale of its month.
   */
  private double[] seasonalScales(Calendar calendar) {
    double mean = Vectors.sum(values) / values.length;
    double[] counts = new double[calendar.length()];
    double[] sums = new double[counts.length];
    double[] starts = new double[counts.length];
    for (int i = 0; i < values.length; i++) {
      counts[days[i]]++;
      sums[days[i]] += values[i] / mean;
      starts[days[i]] += startsCluster[i] ? 1 : 0;
    }
    double[] n = calendar.sums(counts, SCALE_WINDOW);
    double[] sum = calendar.sums(sums, SCALE_WINDOW);
    double[] clusters = calendar.sums(starts, SCALE_WINDOW);
    double[] found = new double[n.length];
    Arrays.setAll(
        found,
        d -> n[d] == 0 ? 1 : Math.pow(sum[d] / n[d], clusters[d] / (clusters[d] + SCALE_PRIOR)));
    return found;
  }
}
