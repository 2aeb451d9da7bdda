package org.tlets.util.numerics;

import java.util.function.IntToDoubleFunction;

/**
 * Hoare's selection of a sample's order statistics, counted from 0. It leaves each in its place,
 * with no greater value before it and no smaller one after. Hipparchus's selector branches on each
 * comparison, which the processor mistakes half the time.
 */
final class OrderStatistics implements IntToDoubleFunction {
  private final double[] work;

  /** The last rank that was put in its place, which spares the next search one side of it. */
  private int placed = -1;

  /** Scatters the pivots, so that no order of the values, such as a yearly cycle, is slow. */
  private long turn;

  /** For a sample without gaps, which it shuffles. */
  OrderStatistics(double[] work) {
    this.work = work;
  }

  @Override
  public double applyAsDouble(int rank) {
    int from = rank > placed ? placed + 1 : 0;
    int to = rank > placed ? work.length : placed;
    while (rank > from && rank < to) {
      double pivot = middle(any(from, to), any(from, to), any(from, to));
      int below = gather(from, to, pivot);
      if (rank < below) {
        to = below;
      } else {
        // A pivot that is the least gives no headway, so its tie is taken off. Infinity's is all
        // the rest.
        from = below > from ? below : gather(from, to, Math.nextUp(pivot));
        to = pivot < Double.POSITIVE_INFINITY ? to : from;
      }
    }
    if (rank == from) {
      leastFirst(from, to);
    }
    placed = rank;
    return work[rank];
  }

  private double any(int from, int to) {
    turn += 0x9E3779B97F4A7C15L;
    return work[from + (int) (((turn >>> Integer.SIZE) * (to - from)) >>> Integer.SIZE)];
  }

  private static double middle(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Moves the values below a level to the front, and gives the place after them. */
  private int gather(int from, int to, double level) {
    double[] values = work;
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += value < level ? 1 : 0;
    }
    return end;
  }

  private void leastFirst(int from, int to) {
    double least = work[from];
    for (int i = from + 1; i < to; i++) {
      if (work[i] < least) {
        work[from] = work[i];
        work[i] = least;
        least = work[from];
      }
    }
  }
}
