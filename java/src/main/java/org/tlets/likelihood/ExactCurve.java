package org.tlets.likelihood;

import org.tlets.hr.Tally;

/** One group's log-likelihood ratio by the exact sum over its pairs, for one thread at a time. */
final class ExactCurve implements Curve {
  /** Below this the second derivative overflows, and the ratio is 0 to any precision. */
  private static final double INDEPENDENT = 1e-100;

  private final Table table;
  private final double[] blockWeights;
  private double lastTpd = Double.NaN;
  private Tally last;

  ExactCurve(Table table, double[] blockWeights) {
    this.table = table;
    this.blockWeights = blockWeights;
  }

  @Override
  public void evaluate(double tpd, double[] out) {
    if (tpd < INDEPENDENT) {
      out[0] = 0;
      out[1] = table.chord(blockWeights);
      out[2] = 0;
    } else {
      write(tally(tpd), blockWeights, tpd, out);
    }
  }

  /** Each block's slope in the TPD; 0 at independence, where the TPD is on its bound. */
  double[] blockSlopes(double tpd) {
    double[] slopes = new double[blockWeights.length];
    double[] out = new double[3];
    double lambda = Table.lambda(tpd);
    for (int b = 0; b < slopes.length && tpd >= INDEPENDENT; b++) {
      Table.toTpd(tpd, lambda, tally(tpd).blockSlope(b), 0, out);
      slopes[b] = out[1];
    }
    return slopes;
  }

  static void write(Tally tally, double[] blockWeights, double tpd, double[] out) {
    out[0] = tally.logLikRatio(blockWeights);
    Table.toTpd(
        tpd, Table.lambda(tpd), tally.slope(blockWeights), tally.curvature(blockWeights), out);
  }

  private Tally tally(double tpd) {
    if (tpd != lastTpd) {
      last = table.pairs().tally(Table.lambda(tpd), true);
      lastTpd = tpd;
    }
    return last;
  }
}
