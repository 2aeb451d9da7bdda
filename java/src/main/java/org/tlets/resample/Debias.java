package org.tlets.resample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.tlets.fit.TpdFamily;
import org.tlets.fit.Uncertainty;
import org.tlets.interval.Range;
import org.tlets.interval.Spread;
import org.tlets.margins.Dataset;
import org.tlets.numerics.Matrices;
import org.tlets.numerics.Vectors;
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

  /** Beyond this length a record needs fewer of them, in proportion, for the same precision. */
  private static final double SLOPE_LENGTH = 20_000;

  /** The simulations in a long record's cheap rounds. */
  private static final int FEW = 4;

  /** At most this many values of noise are kept between rounds. */
  private static final int KEPT_VALUES = 4_000_000;

  /** Where steps move the plain TPD by less than about this, the sensitivity falls back to 1. */
  private static final double SLOPE_FLOOR = 0.01;

  /** Fresh simulations at the solution, which give its spread. */
  private static final int SPREAD_SIMULATIONS = 100;

  private final Dataset data;
  private final TpdFit fit;
  private final TpdFamily family;
  private final Draws draws;
  private final Workers workers;
  private final Correction correction;
  private final double[][] covariance;
  private final double[] tpdErrors;
  private final List<LaidNoise> kept = new ArrayList<>();
  private boolean converged;

  public Debias(Dataset data, TpdFit fit, int simulations, Draws draws, Workers workers) {
    this.data = data;
    this.fit = fit;
    family = fit.family();
    this.draws = draws;
    this.workers = workers;
    int length = data.series().values().length;
    for (int s = 0; s < Math.min(simulations, KEPT_VALUES / length); s++) {
      kept.add(new LaidNoise(data.series(), draws.substream(s), true));
    }
    double share = Math.min(1, SLOPE_LENGTH / length);
    int forSlope = (int) Math.max(2, share * Math.max(SLOPE_SIMULATIONS, simulations / 2));
    workers.plan(SPREAD_SIMULATIONS + forSlope * (fit.plain().length + 1L));
    double[] par = solve(simulations, share < 1);
    correction = new Correction(par, sensitivity(par, forSlope));
    List<double[]> fresh = simulate(par, simulations, SPREAD_SIMULATIONS);
    double[] centre = Matrices.mean(fresh);
    double[][] goals =
        fresh.stream()
            .map(plain -> correction.goal(family, plain, centre))
            .toArray(double[][]::new);
    List<double[]> pars = workers.map(goals.length, s -> family.nearest(goals[s], par));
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

  /** The debiased estimates, for coefficients that lie in this range. */
  public Uncertainty uncertainty(Range range) {
    double[] par = correction.par();
    return new Uncertainty(
        par, Spread.errors(covariance), range, family.tpd(par), tpdErrors, freedom());
  }

  /** The degrees of freedom behind the standard errors. */
  public int freedom() {
    return SPREAD_SIMULATIONS - 1;
  }

  public boolean converged() {
    return converged;
  }

  /** Moves the model's TPD by what its simulations miss; the steps shorten if they stop helping. */
  private double[] solve(int simulations, boolean longRecord) {
    double[] par = fit.plain();
    double share = 1;
    double lastMove = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && !converged; round++) {
      workers.plan(simulations);
      List<double[]> plains = simulate(par, 0, simulations);
      double[] mean = Matrices.mean(plains);
      double[] next = advance(par, mean, share);
      double move = distance(par, next);
      converged = move < TOLERANCE;
      share *= move > 0.8 * lastMove ? 0.6 : 1;
      if (longRecord && !converged && share == 1 && plains.size() > 2 * FEW) {
        double[] ofFew = Matrices.mean(plains.subList(0, FEW));
        next = coast(next, MathArrays.ebeSubtract(mean, ofFew), move);
      }
      par = next;
      lastMove = move;
    }
    return par;
  }

  /**
   * Cheap rounds, for as long as their steps shrink. A long record's simulations respond alike to a
   * small step, so a few stand for all once their offset from the mean is known.
   */
  private double[] coast(double[] start, double[] offset, double firstMove) {
    double[] par = start;
    double lastMove = firstMove;
    for (int round = 0; round < MOST_ROUNDS && lastMove > TOLERANCE; round++) {
      workers.plan(FEW);
      double[] next =
          advance(par, MathArrays.ebeAdd(Matrices.mean(simulate(par, 0, FEW)), offset), 1);
      double move = distance(par, next);
      if (move >= lastMove) {
        break;
      }
      par = next;
      lastMove = move;
    }
    return par;
  }

  private double[] advance(double[] par, double[] simulated, double share) {
    double[] observed = family.tpd(fit.plain());
    double[] goal = family.tpd(par);
    Arrays.setAll(goal, h -> goal[h] + share * (observed[h] - simulated[h]));
    return family.nearest(goal, par);
  }

  private double distance(double[] par, double[] other) {
    return MathArrays.distanceInf(family.tpd(par), family.tpd(other));
  }

  /**
   * Let each column of S be the change of true TPD over a step in one parameter, and of D that of
   * the plain TPD. We want G with G D = S that is the identity on directions that no step reaches.
   * The ridge regression of S - D on D gives G = I + (S - D) (D'D + floor^2 I)^-1 D'.
   */
  private double[][] sensitivity(double[] par, int simulations) {
    double[] truth = family.tpd(par);
    double[] plain = Matrices.mean(simulate(par, 0, simulations));
    RealMatrix s = MatrixUtils.createRealMatrix(truth.length, par.length);
    RealMatrix d = MatrixUtils.createRealMatrix(truth.length, par.length);
    for (int k = 0; k < par.length; k++) {
      double[] moved = step(par, k);
      s.setColumn(k, MathArrays.ebeSubtract(family.tpd(moved), truth));
      d.setColumn(k, MathArrays.ebeSubtract(Matrices.mean(simulate(moved, 0, simulations)), plain));
    }
    RealMatrix ridge =
        MatrixUtils.createRealDiagonalMatrix(Vectors.filled(par.length, SLOPE_FLOOR * SLOPE_FLOOR));
    RealMatrix solved =
        new CholeskyDecomposition(d.transposeMultiply(d).add(ridge))
            .getSolver()
            .solve(d.transpose());
    return s.subtract(d)
        .multiply(solved)
        .add(MatrixUtils.createRealIdentityMatrix(truth.length))
        .getData();
  }

  /** A step in one parameter that leaves the model well inside the stationary ones. */
  private double[] step(double[] par, int k) {
    for (double size = SLOPE_STEP; size > 1e-6; size /= 2) {
      double[] far = par.clone();
      far[k] += 4 * size;
      if (family.isStationary(far)) {
        far[k] = par[k] + size;
        return far;
      }
    }
    return par;
  }

  private List<double[]> simulate(double[] par, int first, int count) {
    return Replicates.runMost(
        count,
        workers,
        s ->
            first + s < kept.size()
                ? fit.plainTpdOfSimulation(par, data, kept.get(first + s))
                : fit.plainTpdOfSimulation(par, data, draws.substream((long) first + s)));
  }
}
