package org.tlets.tpd.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/**
 * Indirect inference for one model: finds a centre, whose simulations give about the record's
 * {@link Auxiliary} statistic, and the {@link Response} there. Simulation number s has the same
 * noise at any parameters, so a few of them show a slope.
 */
final class Inversion {
  /** The simulations in each round of the search. */
  private static final int FEW = 4;

  /** The pairs of steps behind the search's response, and behind the final one. */
  private static final int ROUGH_PAIRS = 2;

  private static final int FINE_PAIRS = 24;

  /** No direction needs more. */
  private static final int MOST_PASSES = 6;

  private static final int MOST_ROUNDS = 10;

  /**
   * A step, and the move that ends the search, in standard deviations of the statistic. The
   * response is still straight over that distance.
   */
  private static final double REACH = 1.5;

  /** The search measures the response of a model with up to so many parameters. */
  private static final int SMALL = 4;

  /** An estimate may lie so many steps from the centre. */
  private static final double FAR = 2;

  private static final double NEGLIGIBLE_TPD = 0.01;
  private static final int MOST_RESTARTS = 2;

  /** Moves are halved whenever one is not below this share of the last. */
  private static final double SHRINKING = 0.7;

  /** The range of that distance, on the scale. */
  private static final double LEAST_REACH = 0.02;

  private static final double MOST_REACH = 0.25;

  /** A simulation with too few exceedances is drawn again, up to so many times. */
  private static final int MOST_TRIES = 20;

  private final Model model;
  private final Evidence evidence;
  private final Workers workers;
  private final List<double[]> simulated = new ArrayList<>();
  private double[] centre;
  private Response response = Response.IDENTITY;
  private boolean settled;
  private boolean converged;

  Inversion(Model model, Evidence evidence, double[] start, Workers workers) {
    this.model = model;
    this.evidence = evidence;
    this.workers = workers;
    moveTo(start);
    double share = 1;
    double lastMove = Double.POSITIVE_INFINITY;
    boolean near = start.length == 0;
    for (int round = 0; round < MOST_ROUNDS && !near; round++) {
      // The first move takes the bias to be constant, as do all of a large model's.
      if (round > 0 && start.length <= SMALL) {
        response = measure(ROUGH_PAIRS);
      }
      double[] here = scaled(centre);
      double[] goal = goal(evidence.observed());
      double[] next = model.nearest(goal, centre);
      double move = MathArrays.distanceInf(here, scaled(next));
      share /= round > 1 && move > SHRINKING * lastMove ? 2 : 1;
      near = round > 0 && share * move < (start.length <= SMALL ? reach() : reach() / 2);
      if (!near) {
        Matrices.addScaled(goal, share - 1, MathArrays.ebeSubtract(goal, here), goal.length);
        moveTo(share == 1 ? next : model.nearest(goal, centre));
      }
      lastMove = move;
    }
  }

  /**
   * Simulates so many series, and measures the response closely. If the estimate then lies too far
   * from the centre, it starts again from there.
   */
  void settle(int count) {
    for (int round = 0; !settled || simulated.size() < count; round++) {
      extend(count);
      response = measure(FINE_PAIRS);
      double[] next = model.nearest(goal(evidence.observed()), centre);
      converged = isNear(next);
      settled = converged || round == MOST_RESTARTS;
      if (!settled) {
        moveTo(next);
      }
    }
  }

  Model model() {
    return model;
  }

  Workers workers() {
    return workers;
  }

  double[] centre() {
    return centre;
  }

  Response response() {
    return response;
  }

  boolean converged() {
    return converged;
  }

  /** The statistics of the simulations at the centre. */
  List<double[]> simulated() {
    return simulated;
  }

  /** Simulates at the centre until there are so many. */
  void extend(int count) {
    int first = simulated.size();
    workers.plan(Math.max(0, count - first));
    simulated.addAll(workers.map(Math.max(0, count - first), s -> statistic(centre, first + s)));
  }

  /** The scaled TPD that would give this statistic on average. */
  double[] goal(double[] statistic) {
    double[] change = MathArrays.ebeSubtract(statistic, Matrices.mean(simulated));
    return MathArrays.ebeAdd(scaled(centre), response.invert(change));
  }

  /** The variance of the record's statistic less the simulations' mean, over a simulation's. */
  double varianceRatio() {
    return model.share() + 1.0 / simulated.size();
  }

  double[] scaled(double[] par) {
    return TpdScale.of(model.tpd(par));
  }

  private void moveTo(double[] par) {
    centre = par;
    simulated.clear();
    extend(FEW);
  }

  /** The scale stretches TPDs near 1, where a long move may change next to nothing. */
  private boolean isNear(double[] par) {
    double[] here = model.tpd(centre);
    double[] there = model.tpd(par);
    double far = FAR * reach();
    return IntStream.range(0, here.length)
        .allMatch(
            g ->
                Math.abs(there[g] - here[g]) < NEGLIGIBLE_TPD
                    || Math.abs(TpdScale.of(there[g]) - TpdScale.of(here[g])) < far);
  }

  /** It follows the statistic's standard deviation, pooled over the groups. */
  private double reach() {
    double[] errors = Spread.errors(simulated.toArray(new double[0][]), Double.POSITIVE_INFINITY);
    double noise = Math.sqrt(Matrices.dot(errors, errors) / errors.length);
    return Math.max(LEAST_REACH, Math.min(MOST_REACH, REACH * noise));
  }

  /** From about so many pairs of opposite steps, and at least one pair in each direction. */
  private Response measure(int pairs) {
    double[][] basis = model.directions(centre);
    if (basis.length == 0) {
      return Response.IDENTITY;
    }
    int passes = Math.min(MOST_PASSES, Math.max(1, pairs / basis.length));
    double reach = reach();
    double[] here = scaled(centre);
    double[][] steps = new double[2 * basis.length][];
    List<double[]> ends =
        workers.map(
            steps.length,
            i -> {
              double[] direction = basis[i / 2];
              double largest = MathArrays.distanceInf(direction, new double[here.length]);
              double[] goal = here.clone();
              Matrices.addScaled(
                  goal, (i % 2 == 0 ? reach : -reach) / largest, direction, goal.length);
              double[] end = model.nearest(goal, centre);
              steps[i] = MathArrays.ebeSubtract(scaled(end), here);
              return end;
            });
    double[][] changes = new double[steps.length][here.length];
    workers.plan((long) passes * steps.length);
    workers.forEach(
        steps.length,
        i -> {
          for (int pass = 0; pass < passes; pass++) {
            int number = (i / 2 * passes + pass) % simulated.size();
            double[] change =
                MathArrays.ebeSubtract(statistic(ends.get(i), number), simulated.get(number));
            Matrices.addScaled(changes[i], 1.0 / passes, change, change.length);
          }
        });
    return model.response(basis, steps, changes);
  }

  private double[] statistic(double[] par, int number) {
    Draws draws = evidence.draws().substream(number);
    double[] shortfall = MathArrays.ebeSubtract(scaled(par), TpdScale.of(model.simulatedTpd(par)));
    for (int tries = 1; ; tries++) {
      try {
        double[] statistic =
            evidence.auxiliary().of(model.simulate(par, draws.substream(tries)), evidence.hints());
        workers.step();
        return MathArrays.ebeAdd(statistic, shortfall);
      } catch (InputException e) {
        if (tries == MOST_TRIES) {
          throw new InputException(
              e.kind(),
              "The bias cannot be corrected, as series like this one seldom have enough exceedances. Use more data, a lower `quantile`, or the \"empirical\" margins.");
        }
      }
    }
  }
}
