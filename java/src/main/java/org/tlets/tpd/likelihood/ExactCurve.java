package org.tlets.tpd.likelihood;

import org.tlets.tpd.hr.Tally;

/**
 * One group's log-likelihood ratio by the exact sum over its pairs. A search's last step is tiny,
 * so near the last sum the table gives the change, and the table's own error is carried along.
 */
final class ExactCurve implements Curve {
  /** Below this the second derivative overflows, and the ratio is 0 to any precision. */
  private static final double INDEPENDENT = 1e-100;

  /**
   * A step is tiny if it is this share of the way to 0 and to 1. The value then keeps all its
   * digits.
   */
  private static final double TINY = 2e-5;

  /** Below this TPD the table may be only a chord. */
  private static final double TABULATED = 1e-6;

  private final Table table;
  private final Curve rough;
  private final double[] blockWeights;
  private double lastTpd = Double.NaN;
  private Tally last;

  ExactCurve(Table table, Curve rough, double[] blockWeights) {
    this.table = table;
    this.rough = rough;
    this.blockWeights = blockWeights;
  }

  @Override
  public synchronized void evaluate(double tpd, double[] out) {
    if (tpd < INDEPENDENT) {
      out[0] = 0;
      out[1] = table.chord(blockWeights);
      out[2] = 0;
      return;
    }
    if (!isNear(tpd)) {
      last = table.pairs().tally(Table.lambda(tpd), true);
      lastTpd = tpd;
    }
    write(last, blockWeights, lastTpd, out);
    if (tpd != lastTpd) {
      double[] before = new double[3];
      double[] after = new double[3];
      rough.evaluate(lastTpd, before);
      rough.evaluate(tpd, after);
      double step = tpd - lastTpd;
      double bend = after[2] - before[2];
      out[0] += step * (out[1] + step * (out[2] / 2 + bend / 6));
      out[1] += step * (out[2] + bend / 2);
      out[2] += bend;
    }
  }

  /** Each block's slope in the TPD; 0 at independence, where the TPD is on its bound. */
  synchronized double[] blockSlopes(double tpd) {
    double[] slopes = new double[blockWeights.length];
    if (tpd >= INDEPENDENT) {
      double lambda = Table.lambda(tpd);
      Tally tally = isNear(tpd) ? last : table.pairs().tally(lambda, true);
      double step = isNear(tpd) ? lambda - Table.lambda(lastTpd) : 0;
      double[] out = new double[3];
      for (int b = 0; b < slopes.length; b++) {
        Table.toTpd(tpd, lambda, tally.blockSlope(b, step), 0, out);
        slopes[b] = out[1];
      }
    }
    return slopes;
  }

  static void write(Tally tally, double[] blockWeights, double tpd, double[] out) {
    out[0] = tally.logLikRatio(blockWeights);
    Table.toTpd(
        tpd, Table.lambda(tpd), tally.slope(blockWeights), tally.curvature(blockWeights), out);
  }

  /** A density floor puts kinks in the sum, across which nothing can be carried. */
  private boolean isNear(double tpd) {
    double room = Math.min(tpd, 1 - tpd);
    return tpd == lastTpd
        || (room > TABULATED && Math.abs(tpd - lastTpd) < TINY * room && last.floored() == 0);
  }
}
