package org.tlets.tpd.fit;

/** Each group's TPD without a model, and the number of pairs behind it. */
public final class TpdEstimate {
  private final double[] tpd;
  private final double[] pairs;

  TpdEstimate(double[] tpd, double[] pairs) {
    this.tpd = tpd;
    this.pairs = pairs;
  }

  public double[] tpd() {
    return tpd;
  }

  public double[] pairs() {
    return pairs;
  }
}
