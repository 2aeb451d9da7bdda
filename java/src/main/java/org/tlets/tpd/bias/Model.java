package org.tlets.tpd.bias;

import org.tlets.tpd.pairs.Panel;
import org.tlets.util.work.Draws;

/** A family of processes that can stand in for one record. Goals are on the {@link TpdScale}. */
interface Model {
  double[] tpd(double[] par);

  /**
   * The parameters whose TPD is nearest the goal, in the valley of some that are near. A goal is
   * corrected only along that valley, so another may look better than it is.
   */
  double[] nearest(double[] goal, double[] near);

  /** The nearest point in any valley, as an interval must allow for those too. */
  default double[] nearestOfAll(double[] goal, double[] near) {
    return nearest(goal, near);
  }

  /** The directions of scaled TPD in which steps from here show how the bias changes. */
  double[][] directions(double[] par);

  /** The response, from steps in those directions and the statistic's change over each. */
  Response response(double[][] directions, double[][] steps, double[][] changes);

  /** A simulation on Fréchet margins, laid out and treated as the record was. */
  Panel simulate(double[] par, Draws draws);

  /** The TPD of those simulations, if they come from a like model that stands in for this one. */
  default double[] simulatedTpd(double[] par) {
    return tpd(par);
  }

  /** A simulation's number of values, over the record's. */
  double share();
}
