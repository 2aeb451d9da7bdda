package org.tlets.resample;

import org.tlets.model.Matrices;

/**
 * The bias correction near one fit, to first order. It carries a replicate of the plain estimate to
 * a replicate of the debiased one without further simulation.
 */
public final class Correction {
  private final double[] par;
  private final double[][] gain;

  /** For these debiased parameters; the gain turns a change of plain TPD into one of true TPD. */
  public Correction(double[] par, double[][] gain) {
    this.par = par;
    this.gain = gain;
  }

  public double[] par() {
    return par;
  }

  public double[][] gain() {
    return gain;
  }

  /** The debiased parameters, had the plain TPD been this one and not the centre. */
  double[] apply(Experiment experiment, double[] plain, double[] centre) {
    return experiment.project(goal(experiment, plain, centre), par);
  }

  /** The same as a TPD, before it is made to fit the model. */
  double[] goal(Experiment experiment, double[] plain, double[] centre) {
    double[] goal = experiment.tpd(par);
    for (int h = 0; h < goal.length; h++) {
      goal[h] += Matrices.dot(gain[h], plain) - Matrices.dot(gain[h], centre);
    }
    return goal;
  }
}
