package org.tlets.tpd.search;

import org.tlets.tpd.likelihood.Objective;

/** Where a search ended. */
public final class Estimate {
  final ParameterBox box;
  final double[] par;
  final Objective.Point point;
  final boolean converged;

  public Estimate(ParameterBox box, double[] par, Objective.Point point, boolean converged) {
    this.box = box;
    this.par = par;
    this.point = point;
    this.converged = converged;
  }

  /** Given parameters, taken as they are. */
  public static Estimate at(
      Objective objective, ParameterBox box, double[] par, boolean converged) {
    return new Estimate(box, par, objective.at(box.map.tpd(par)), converged);
  }

  public ParameterBox box() {
    return box;
  }

  /** The objective there, with its derivatives. */
  public Objective.Point point() {
    return point;
  }

  public double[] par() {
    return par;
  }

  public double[] tpd() {
    return point.tpd();
  }

  public double loss() {
    return point.loss();
  }

  public boolean converged() {
    return converged;
  }

  public boolean onBound(int k) {
    return box.onBound(par, k);
  }

  /** The better of two; a difference within rounding goes to this one. */
  Estimate orBetter(Estimate other) {
    return other.loss() + Newton.tolerance(other.loss()) < loss() ? other : this;
  }

  Estimate withConverged(boolean verdict) {
    return new Estimate(box, par, point, verdict);
  }
}
