package org.tlets.tpd.bias;

import java.util.Arrays;
import org.tlets.tpd.likelihood.Objective;

/**
 * A variance-stabilising scale for the TPD. The standard error of an estimate s is roughly in
 * proportion to (1 - s) sqrt(s + c), so this integrates one over that. Below 0, where an unbounded
 * estimate can fall, it goes on in a straight line.
 */
final class TpdScale {
  /** The c above, which leaves independence some noise. */
  private static final double OFFSET = 0.1;

  /** The scale has no end, so a TPD of 1 counts as this. */
  private static final double MOST_TPD = 1 - 1e-6;

  private static final double AT_ZERO = curved(0);

  private TpdScale() {}

  static double of(double tpd) {
    return tpd < 0 ? tpd * slope(0) : curved(Math.min(tpd, MOST_TPD)) - AT_ZERO;
  }

  static double[] of(double[] tpds) {
    double[] scaled = new double[tpds.length];
    Arrays.setAll(scaled, g -> of(tpds[g]));
    return scaled;
  }

  /** The inverse of {@link #of(double[])}. */
  static double[] tpds(double[] scaled) {
    double[] tpds = new double[scaled.length];
    for (int g = 0; g < tpds.length; g++) {
      double root = 1 - 2 / (Math.exp(2 * (scaled[g] + AT_ZERO)) + 1);
      tpds[g] = scaled[g] < 0 ? scaled[g] / slope(0) : (1 + OFFSET) * root * root - OFFSET;
    }
    return tpds;
  }

  /** The scale's derivative, for a TPD of at least 0. */
  static double slope(double tpd) {
    return Math.sqrt((1 + OFFSET) / (tpd + OFFSET)) / (2 * (1 - Math.min(tpd, MOST_TPD)));
  }

  /** The weighted sum of squared distances from a goal on this scale, less that of independence. */
  static Objective squares(double[] goal, double[] weights) {
    return Objective.distance(
        weights,
        g ->
            (tpd, out) -> {
              double gap = of(tpd) - goal[g];
              double slope = slope(tpd);
              double bend = slope * (1 / (1 - Math.min(tpd, MOST_TPD)) - 0.5 / (tpd + OFFSET));
              out[0] = goal[g] * goal[g] - gap * gap;
              out[1] = -2 * gap * slope;
              out[2] = -2 * (slope * slope + gap * bend);
            });
  }

  private static double curved(double tpd) {
    double root = Math.sqrt((tpd + OFFSET) / (1 + OFFSET));
    return 0.5 * Math.log((1 + root) / (1 - root));
  }
}
