package org.tlets.risk.region;

import java.util.Arrays;
import org.tlets.risk.event.EventRule;

/**
 * Follows the regional series of some simulated seasons side by side, and keeps the highest level
 * at which each has had the event. A step that cannot raise that is not ranked, which saves most of
 * the work.
 */
final class Watch {

  /** For each lane; minus infinity until it has had the event at any level. */
  final float[] highest;

  /** The steps above the mark, in all lanes. */
  long above;

  private final int count;
  private final int width;
  private final EventRule event;
  private final float mark;

  /** Entry [site][lane] on the regional scale. */
  private final float[][] values;

  private final double[] work;
  private final float[] floors;
  private final float[] passing;

  /** For totals: entry [site][lane] of the sums, and of each of the values in them. */
  private final double[][] sums;

  private final float[][][] recent;

  /** For each lane, its latest values if they must come in a row, and otherwise its highest. */
  private final float[][] kept;

  private final int[] runs;

  Watch(Ranking ranking, int lanes, double mark) {
    int sites = ranking.sites.length;
    this.mark = (float) mark;
    count = ranking.count;
    width = ranking.pooled.measure().width();
    event = ranking.pooled.measure().event();
    highest = lowest(lanes);
    values = new float[sites][lanes];
    work = new double[sites];
    floors = lowest(lanes);
    passing = new float[lanes];
    sums = new double[width > 1 ? sites : 0][lanes];
    recent = new float[width][sums.length][lanes];
    kept = new float[lanes][];
    Arrays.setAll(kept, lane -> lowest(event.least()));
    runs = new int[lanes];
  }

  /** Where a site's values of the next step go. */
  float[] row(int site) {
    return values[site];
  }

  /** Adds those up, at a step that is so many in a row that count. */
  void addUp(int site, int inARow) {
    if (width == 1) {
      return;
    }
    float[] row = values[site];
    float[] oldest = recent[inARow % width][site];
    double[] sum = sums[site];
    for (int lane = 0; lane < row.length; lane++) {
      sum[lane] = (inARow == 1 ? 0 : sum[lane]) - (inARow > width ? oldest[lane] : 0) + row[lane];
      oldest[lane] = row[lane];
      row[lane] = (float) sum[lane];
    }
  }

  /** Takes a site's values to the regional scale. */
  void place(int site, Ranking.Line line) {
    float[] row = values[site];
    float from = (float) line.from();
    float to = (float) line.to();
    float slope = (float) line.slope();
    for (int lane = 0; lane < row.length; lane++) {
      row[lane] = to + slope * (row[lane] - from);
    }
  }

  /** Ends a step at which all sites were placed, and which is so many in a row that count. */
  void close(int inARow) {
    Arrays.fill(passing, 0);
    for (float[] row : values) {
      tally(row);
    }
    for (int lane = 0; lane < passing.length; lane++) {
      float value =
          count < 0
              ? passing[lane] / values.length
              : passing[lane] >= count ? reached(lane) : Float.NEGATIVE_INFINITY;
      above += value > mark ? 1 : 0;
      runs[lane] = value > highest[lane] ? (inARow == 1 ? 1 : runs[lane] + 1) : 0;
      if (runs[lane] > 0) {
        keep(lane, value);
      }
    }
  }

  /** For the mean it sums the values, and otherwise it counts those that matter. */
  private void tally(float[] row) {
    if (count < 0) {
      for (int lane = 0; lane < row.length; lane++) {
        passing[lane] += row[lane];
      }
    } else {
      for (int lane = 0; lane < row.length; lane++) {
        passing[lane] += Float.floatToRawIntBits(floors[lane] - row[lane]) >>> 31;
      }
    }
  }

  private void keep(int lane, float value) {
    float[] own = kept[lane];
    own[event.consecutive() ? runs[lane] % own.length : least(own)] = value;
    if (!event.consecutive() || runs[lane] >= own.length) {
      highest[lane] = Math.max(highest[lane], own[least(own)]);
      floors[lane] = Math.min(mark, highest[lane]);
    }
  }

  private float reached(int lane) {
    for (int site = 0; site < work.length; site++) {
      work[site] = values[site][lane];
    }
    return (float) Ranking.reached(work, count);
  }

  private static int least(float[] values) {
    int least = 0;
    for (int k = 1; k < values.length; k++) {
      least = values[k] < values[least] ? k : least;
    }
    return least;
  }

  private static float[] lowest(int size) {
    float[] all = new float[size];
    Arrays.fill(all, Float.NEGATIVE_INFINITY);
    return all;
  }
}
