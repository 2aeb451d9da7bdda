package org.tlets.resample;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tlets.fit.Estimate;
import org.tlets.fit.Space;
import org.tlets.model.Matrices;
import org.tlets.model.Polynomials;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * Indirect inference: finds the parameters whose simulated series give, on average, the observed
 * estimate. It compares TPDs, which stay comparable where parameters fold or meet a bound, and it
 * reuses the same random numbers in every round.
 */
public final class Debias {
  private static final int MOST_ROUNDS = 15;

  /** The search ends when no TPD would move further than this, far below its standard error. */
  private static final double TOLERANCE = 1e-3;

  /**
   * The slope of the correction comes from steps of this size, over at least this many simulations.
   */
  private static final double SLOPE_STEP = 0.05;

  private static final int SLOPE_SIMULATIONS = 8;

  /** Where steps move the plain TPD by less than about this, the gain falls back to 1. */
  private static final double SLOPE_FLOOR = 0.01;

  /** Fresh simulations at the solution, which give its spread. */
  private static final int SPREAD_SIMULATIONS = 100;

  private final Experiment experiment;
  private final Draws draws;
  private final Workers workers;
  private final Correction correction;
  private final double[][] covariance;
  private final double[] tpdErrors;
  private boolean converged;

  public Debias(Experiment experiment, int simulations, Draws draws, Workers workers) {
    this.experiment = experiment;
    this.draws = draws;
    this.workers = workers;
    int forSlope = Math.max(SLOPE_SIMULATIONS, simulations / 2);
    workers.plan(SPREAD_SIMULATIONS + forSlope * (experiment.order.size() + 1L));
    double[] par = solve(simulations);
    correction = new Correction(par, gain(par, forSlope));
    List<Estimate> fresh = simulate(par, simulations, SPREAD_SIMULATIONS);
    double[] centre = Experiment.meanTpd(fresh);
    double[][] goals =
        fresh.stream()
            .filter(Objects::nonNull)
            .map(plain -> correction.goal(experiment, plain.tpd(), centre))
            .toArray(double[][]::new);
    List<double[]> pars = workers.map(goals.length, s -> experiment.project(goals[s], par));
    // The mean of the simulations that the solution matched has an error of its own.
    double inflation = 1 + 1.0 / simulations;
    covariance = Matrices.covariance(pars.toArray(new double[0][]), inflation);
    double[][] ofTpd = Matrices.covariance(goals, inflation);
    tpdErrors = new double[ofTpd.length];
    Arrays.setAll(tpdErrors, h -> Math.sqrt(ofTpd[h][h]));
  }

  public Correction correction() {
    return correction;
  }

  public double[][] covariance() {
    return covariance;
  }

  public double[] tpdErrors() {
    return tpdErrors;
  }

  /** The degrees of freedom behind the standard errors. */
  public int freedom() {
    return SPREAD_SIMULATIONS - 1;
  }

  public boolean converged() {
    return converged;
  }

  /** Moves the model's TPD by what its simulations miss; the steps shorten if they stop helping. */
  private double[] solve(int simulations) {
    double[] observed = experiment.tpd(experiment.estimate);
    double[] par = experiment.estimate;
    double share = 1;
    double lastMove = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && !converged; round++) {
      workers.plan(simulations);
      double[] mean = Experiment.meanTpd(simulate(par, 0, simulations));
      double[] before = experiment.tpd(par);
      double[] goal = new double[before.length];
      for (int h = 0; h < goal.length; h++) {
        goal[h] = before[h] + share * (observed[h] - mean[h]);
      }
      par = experiment.project(goal, par);
      double[] after = experiment.tpd(par);
      double move = 0;
      for (int h = 0; h < after.length; h++) {
        move = Math.max(move, Math.abs(after[h] - before[h]));
      }
      converged = move < TOLERANCE;
      share *= move > 0.8 * lastMove ? 0.6 : 1;
      lastMove = move;
    }
    return par;
  }

  /**
   * With each column of S the change of true TPD over one step, and of D that of the plain TPD, the
   * gain I + (S - D) (D'D + floor^2 I)^-1 D' takes D to S.
   */
  private double[][] gain(double[] par, int simulations) {
    int lags = experiment.lags();
    double[] truth = experiment.tpd(par);
    double[] plain = Experiment.meanTpd(simulate(par, 0, simulations));
    double[][] plainChanges = new double[lags][par.length];
    double[][] excesses = new double[lags][par.length];
    for (int k = 0; k < par.length; k++) {
      double[] moved = step(par, k);
      double[] movedTruth = experiment.tpd(moved);
      double[] movedPlain = Experiment.meanTpd(simulate(moved, 0, simulations));
      for (int h = 0; h < lags; h++) {
        plainChanges[h][k] = movedPlain[h] - plain[h];
        excesses[h][k] = movedTruth[h] - truth[h] - plainChanges[h][k];
      }
    }
    double[][] factor = Matrices.square(par.length);
    Matrices.addOuterProducts(factor, plainChanges, Space.filled(lags, 1));
    for (int k = 0; k < par.length; k++) {
      factor[k][k] += SLOPE_FLOOR * SLOPE_FLOOR;
    }
    Matrices.factor(factor, 0);
    double[][] gain = Matrices.square(lags);
    for (int j = 0; j < lags; j++) {
      double[] solved = Matrices.solve(factor, plainChanges[j]);
      for (int h = 0; h < lags; h++) {
        gain[h][j] = (h == j ? 1 : 0) + Matrices.dot(excesses[h], solved);
      }
    }
    return gain;
  }

  /** A step in one parameter that leaves the model well inside the stationary ones. */
  private double[] step(double[] par, int k) {
    int p = experiment.order.p();
    for (double size = SLOPE_STEP; size > 1e-6; size /= 2) {
      double[] far = par.clone();
      far[k] += 4 * size;
      if (Polynomials.decays(Arrays.copyOf(far, p), 1)) {
        far[k] = par[k] + size;
        return far;
      }
    }
    return par;
  }

  private List<Estimate> simulate(double[] par, int first, int count) {
    return Experiment.replicate(
        count, workers, s -> experiment.refitSimulated(par, draws.substream((long) first + s)));
  }
}
