package org.tlets.process.sites;

import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A site's true values without their trend, tabulated against the scores of each day. */
public final class ValueTable {

  /**
   * The knots lie between these scores, so far apart. Those of a day that can be dry start at its
   * edge.
   */
  private static final float LOWEST = -3.5f;

  private static final float HIGHEST = 6;
  private static final float STEP = 0.125f;

  /** The first knot is read this far above its score, so that it is surely wet. */
  private static final double HAIR = 0.01;

  private final float[] starts;

  /** Entry [day] has the value below the knots, and then theirs. */
  private final float[][] knots;

  /** For some days of so many, from their edges and the values of any scores on any days. */
  ValueTable(
      int[] days,
      int cycle,
      IntToDoubleFunction edges,
      BiFunction<double[], int[], double[]> values) {
    starts = new float[cycle];
    knots = new float[cycle][];
    DoubleStream.Builder scores = DoubleStream.builder();
    IntStream.Builder on = IntStream.builder();
    for (int day : days) {
      starts[day] = (float) Math.max(LOWEST, Math.min(HIGHEST - 1, edges.applyAsDouble(day)));
      knots[day] = new float[2 + (int) ((HIGHEST - starts[day]) / STEP)];
      for (int k = 0; k < knots[day].length; k++) {
        scores.add(k == 0 ? LOWEST : starts[day] + (k == 1 ? HAIR : (k - 1) * STEP));
        on.add(day);
      }
    }
    double[] all = values.apply(scores.build().toArray(), on.build().toArray());
    int next = 0;
    for (int day : days) {
      for (int k = 0; k < knots[day].length; k++) {
        knots[day][k] = (float) all[next++];
      }
    }
  }

  /** Fills in the values of some scores on a day. */
  public void lookUp(float[] scores, int day, float[] values) {
    float[] row = knots[day];
    float start = starts[day] - STEP;
    for (int lane = 0; lane < scores.length; lane++) {
      float place = (scores[lane] - start) * (1 / STEP);
      int knot = Math.max(0, Math.min(row.length - 2, (int) place));
      // Below the first knot the line is flat.
      values[lane] = row[knot] + Math.min(1, knot) * (place - knot) * (row[knot + 1] - row[knot]);
    }
  }

  public double value(double score, int day) {
    float[] value = new float[1];
    lookUp(new float[] {(float) score}, day, value);
    return value[0];
  }

  /** The score above which a day's values pass this one, within the knots. */
  public double score(double value, int day) {
    float[] row = knots[day];
    int k = 1;
    while (k < row.length - 1 && row[k] <= value) {
      k++;
    }
    double back = k == 1 || row[k] <= value ? 0 : (row[k] - value) / (row[k] - row[k - 1]);
    return starts[day] + (k - 1 - back) * STEP;
  }
}
