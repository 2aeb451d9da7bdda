package org.tlets.tpd.bias;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.tlets.tpd.pairs.Panel;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;

/**
 * An estimate without its bias: the parameters whose simulations give, on average, what the record
 * gave. Its errors are those of the simulations, carried back through the {@link Response}.
 */
public final class Correction {
  /** The simulations behind an estimate, unless more are asked for. */
  static final int SIMULATIONS = 48;

  /** The draws are stuck if they vary by less than this share of the lag's own estimate. */
  private static final double STUCK = 0.1;

  private static final double SAME_TPD = 1e-3;

  private final Inversion inversion;
  private final Evidence evidence;
  private final double[] goal;
  private final double[] par;
  private CorrectedEstimate estimate;

  Correction(Inversion inversion, Evidence evidence, int simulations) {
    this.inversion = inversion;
    this.evidence = evidence;
    inversion.settle(simulations);
    goal = inversion.goal(evidence.observed());
    par = inversion.model().nearest(goal, inversion.centre());
  }

  public double[] par() {
    return par;
  }

  public double[] tpd() {
    return inversion.model().tpd(par);
  }

  public boolean converged() {
    return inversion.converged();
  }

  public int simulations() {
    return inversion.simulated().size();
  }

  /**
   * The degrees of freedom behind its errors. Those have long tails, and pass through a slope that
   * was itself simulated, so they vary as much as a third as many normal ones would.
   */
  public int freedom() {
    return simulations() / 3;
  }

  /** Each group's own estimate, less the bias that this model gives it. */
  public GroupTpds groups() {
    double[] errors = Spread.errors(errors(), Double.POSITIVE_INFINITY);
    return new GroupTpds(goal, errors, freedom());
  }

  /** The p-value of the test that the record's estimates could be this model's. */
  public double chance() {
    return GoodnessOfFit.of(inversion, evidence);
  }

  /** The estimate with its uncertainty, which is drawn when first asked for. */
  public synchronized CorrectedEstimate estimate() {
    if (estimate == null) {
      estimate = new CorrectedEstimate(par, draws(CorrectedEstimate.DRAWS), inversion.model()::tpd);
    }
    return estimate;
  }

  /**
   * Whether the record asks for so much more dependence at lag 1 than the model can give that
   * nearly all draws end at its edge, and their spread says nothing.
   */
  public boolean atEdge() {
    return tpd()[0] > 0 && estimate().tpdErrors()[0] < STUCK * groups().errors()[0];
  }

  /**
   * Parameters that could have given the record's statistic, one to a row. Their quantiles are the
   * ends of intervals. Each takes from the goal a random mixture of the simulations' errors,
   * stretched as Student's t is, since those are few.
   */
  double[][] draws(int count) {
    double[][] errors = errors();
    int freedom = freedom();
    Model model = inversion.model();
    // If even the goal is nearer to another valley, half of the draws keep to the estimate's.
    double[] rival = model.tpd(model.nearestOfAll(goal, par));
    boolean contested = MathArrays.distanceInf(rival, tpd()) > SAME_TPD;
    List<double[]> draws =
        inversion
            .workers()
            .map(
                count,
                j -> {
                  Draws own = evidence.draws().substream(-1L - j / 2);
                  double[] mixture = new double[errors.length];
                  Arrays.setAll(mixture, s -> own.normal());
                  double chiSquare = 0;
                  for (int i = 0; i < freedom; i++) {
                    double normal = own.normal();
                    chiSquare += normal * normal;
                  }
                  double[] other = goal.clone();
                  double size =
                      (j % 2 == 0 ? 1 : -1) * Math.sqrt(freedom / chiSquare / (errors.length - 1));
                  Matrices.addScaled(
                      other, size, Matrices.combineRows(errors, mixture), other.length);
                  return contested && j % 4 < 2
                      ? model.nearest(other, par)
                      : model.nearestOfAll(other, par);
                });
    return draws.toArray(new double[0][]);
  }

  /** The record's statistic. */
  public double[] statistic() {
    return evidence.observed();
  }

  /** The statistic for other data on Fréchet margins. */
  public double[] statistic(Panel other) {
    return evidence.auxiliary().of(other, evidence.hints());
  }

  /**
   * What an estimate would have been, to first order, had the statistic been changed by so much.
   */
  public double[] moved(double[] estimate, double[] change) {
    double[] other = MathArrays.ebeAdd(goal, inversion.response().invert(change));
    Matrices.addScaled(other, 1, inversion.scaled(estimate), other.length);
    Matrices.addScaled(other, -1, inversion.scaled(par), other.length);
    return inversion.model().nearest(other, estimate);
  }

  /** Each simulation's error in the goal, at the size of the record's. */
  private double[][] errors() {
    double[][] errors = Matrices.centre(inversion.simulated().toArray(new double[0][]));
    double size = Math.sqrt(inversion.varianceRatio());
    Arrays.setAll(errors, s -> inversion.response().invert(MathArrays.scale(size, errors[s])));
    return errors;
  }
}
