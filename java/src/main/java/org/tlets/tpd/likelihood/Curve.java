package org.tlets.tpd.likelihood;

/** One group's share of an objective, as a function of its TPD; larger is better. */
public interface Curve {
  /** Writes the value and its first two derivatives into out, for a TPD from 0 to 1. */
  void evaluate(double tpd, double[] out);
}
