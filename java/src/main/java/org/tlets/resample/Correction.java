package org.tlets.resample;

import org.tlets.fit.TpdFamily;
import org.tlets.numerics.Matrices;

/**
 * The bias correction near one fit, to first order. It carries a replicate of the plain estimate to
 * a replicate of the debiased one without further simulation.
 */
public final class Correction {
  private final double[] par;
  private final double[][] sensitivity;

  /** For these debiased parameters. */
  public Correction(double[] par, double[][] sensitivity) {
    this.par = par;
    this.sensitivity = sensitivity;
  }

  public double[] par() {
    return par;
  }

  /** Entry [h][j] is the change of true TPD at lag h for a unit change of plain TPD at lag j. */
  public double[][] sensitivity() {
    return sensitivity;
  }

  /** The debiased parameters, had the plain TPD been this one and not the centre. */
  double[] apply(TpdFamily family, double[] plain, double[] centre) {
    return family.nearest(goal(family, plain, centre), par);
  }

  /** The same as a TPD, before it is made to fit the model. */
  double[] goal(TpdFamily family, double[] plain, double[] centre) {
    double[] goal = family.tpd(par);
    for (int h = 0; h < goal.length; h++) {
      goal[h] += Matrices.dot(sensitivity[h], plain) - Matrices.dot(sensitivity[h], centre);
    }
    return goal;
  }
}
