package org.tlets.util.numerics;

import java.util.Arrays;

/** Finds the top of a sample without sorting the rest. */
public final class Largest {
  /** A level is guessed from about this many evenly spaced values. */
  private static final int PROBES = 256;

  private Largest() {}

  /**
   * In ascending order, all values from some level up, at least as many as wanted. The count is the
   * number of values that are not NaN.
   */
  public static double[] atLeast(double[] values, int count, int wanted) {
    int stride = Math.max(1, values.length / PROBES);
    double[] probes = new double[values.length / stride];
    int size = 0;
    for (int i = 0; i < probes.length; i++) {
      if (!Double.isNaN(values[i * stride])) {
        probes[size++] = values[i * stride];
      }
    }
    probes = IndexSort.sorted(Arrays.copyOf(probes, size));
    for (long above = 4 + 3L * size * wanted / (2L * count); ; above *= 2) {
      double level = above < size ? probes[(int) (size - above)] : Double.NEGATIVE_INFINITY;
      int found = 0;
      for (double value : values) {
        found += value >= level ? 1 : 0;
      }
      if (found >= wanted) {
        return sortedFrom(values, level, found);
      }
    }
  }

  private static double[] sortedFrom(double[] values, double level, int count) {
    double[] top = new double[count];
    for (int i = 0, at = 0; at < count; i++) {
      if (values[i] >= level) {
        top[at++] = values[i];
      }
    }
    return IndexSort.sorted(top);
  }
}
