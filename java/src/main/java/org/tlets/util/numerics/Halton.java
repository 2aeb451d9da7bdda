package org.tlets.util.numerics;

import java.util.Arrays;

/** Halton's evenly spread points, over which a mean has little error and needs no seed. */
public final class Halton {
  /** The base of each dimension. */
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43};

  private Halton() {}

  /** One dimension of so many points, from 0. By their ranks, they take even quantiles. */
  public static double[] uniforms(int dimension, int count) {
    int base = PRIMES[dimension];
    double[] points = new double[count];
    for (int j = 0; j < count; j++) {
      double digit = 1;
      for (int rest = j + count / 3; rest > 0; rest /= base) {
        digit /= base;
        points[j] += digit * (rest % base);
      }
    }
    int[] order = IndexSort.of(points);
    for (int rank = 0; rank < count; rank++) {
      points[order[rank]] = (rank + 0.5) / count;
    }
    return points;
  }

  /** The same, as standard normal values. */
  public static double[] normals(int dimension, int count) {
    return Arrays.stream(uniforms(dimension, count)).map(Normal::quantile).toArray();
  }
}
