package org.tlets.margins;

import java.util.Arrays;
import org.tlets.util.numerics.Quantiles;

/**
 * One part of the season in a {@link QuantileSlope}. Its intercept is a quantile of its residuals,
 * which can move only so far with the slope. So only the residuals near the last one are ranked.
 */
final class SlopePart {
  /**
   * The first intercept is guessed from this many residuals, to within this many of their ranks.
   */
  private static final int SAMPLE = 96;

  private static final int MARGIN = 9;

  private final double[] y;
  private final double[] c;

  /** How many residuals lie above the intercept. */
  private final double count;

  private final double reach;
  private final int[] near;

  /**
   * The places of the residuals that reached a floor at one slope. Near it, no others can matter.
   */
  private final int[] high;

  private int highCount;
  private double highSlope;
  private double floor = Double.POSITIVE_INFINITY;

  private double slope = Double.NaN;
  private double intercept;
  private double balance;

  /** For values and their centred covariate. */
  SlopePart(double[] y, double[] c, double count) {
    this.y = y;
    this.c = c;
    this.count = count;
    near = new int[y.length + 1];
    high = new int[near.length];
    double most = 0;
    for (double own : c) {
      most = Math.abs(own) > most ? Math.abs(own) : most;
    }
    reach = most;
  }

  double intercept(double at) {
    moveTo(at);
    return intercept;
  }

  /** The covariate's sum above the intercept. Residuals tied with it share what is left. */
  double balance(double at) {
    moveTo(at);
    return balance;
  }

  private void moveTo(double at) {
    if (at != slope && !(Double.isNaN(slope) ? settleBySample(at) : settleByLast(at))) {
      settle(at, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    slope = at;
  }

  private boolean settleByLast(double at) {
    double move = Math.abs(at - slope) * reach;
    return settle(at, intercept - move, intercept + move);
  }

  private boolean settleBySample(double at) {
    if (y.length < 4 * SAMPLE) {
      return false;
    }
    double[] sample = new double[SAMPLE];
    for (int k = 0; k < SAMPLE; k++) {
      int i = (int) ((long) k * y.length / SAMPLE);
      sample[k] = y[i] - at * c[i];
    }
    int rank = (int) (SAMPLE * (1 - count / y.length));
    return settle(
        at,
        Quantiles.select(sample, rank - MARGIN),
        rank + MARGIN < SAMPLE
            ? Quantiles.select(sample, rank + MARGIN)
            : Double.POSITIVE_INFINITY);
  }

  /** Whether the intercept lies in this range. If so, it and the balance are now right. */
  private boolean settle(double at, double low, double top) {
    if (highCount == y.length || !(low - Math.abs(at - highSlope) * reach > floor)) {
      highSlope = at;
      floor = low - (top - low);
      for (int i = 0; i < y.length; i++) {
        high[i] = i;
      }
      highCount = keep(high, y.length, at, floor, high);
    }
    int size = keep(high, highCount, at, low, near);
    int above = 0;
    int inside = 0;
    double[] residuals = new double[size + 1];
    for (int k = 0; k < size; k++) {
      double residual = y[near[k]] - at * c[near[k]];
      int beyond = (int) (Double.doubleToRawLongBits(top - residual + 0.0) >>> 63);
      residuals[inside] = residual;
      inside += 1 - beyond;
      above += beyond;
    }
    int wanted = (int) Math.ceil(count) - above;
    if (wanted < 1 || wanted > inside) {
      return false;
    }
    intercept = Quantiles.select(Arrays.copyOf(residuals, inside), inside - wanted);
    addUp(at, size);
    return true;
  }

  /** Writes those of the first so many places whose residuals reach a level, and counts them. */
  private int keep(int[] places, int count, double at, double level, int[] kept) {
    // Signs are read from the bits, since a branch on them would be mistaken too often.
    int size = 0;
    for (int k = 0; k < count; k++) {
      int i = places[k];
      kept[size] = i;
      size += (int) (~Double.doubleToRawLongBits(y[i] - at * c[i] - level + 0.0) >>> 63);
    }
    return size;
  }

  private void addUp(double at, int size) {
    double sum = 0;
    int passed = 0;
    double tiedSum = 0;
    int tied = 0;
    for (int k = 0; k < size; k++) {
      double own = c[near[k]];
      double gap = intercept - (y[near[k]] - at * own) + 0.0;
      int passes = (int) (Double.doubleToRawLongBits(gap) >>> 63);
      sum += passes * own;
      passed += passes;
      if (gap == 0) {
        tiedSum += own;
        tied++;
      }
    }
    balance = sum + (count - passed) * tiedSum / tied;
  }
}
