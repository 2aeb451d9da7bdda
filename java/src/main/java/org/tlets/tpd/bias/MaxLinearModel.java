package org.tlets.tpd.bias;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.tpd.model.MaxLinear;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.tpd.pairs.Panel;
import org.tlets.tpd.search.MaxLinearSearch;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The max-linear models of one size, as stand-ins for some variables.
 *
 * @param map the numbers of variables and factors
 * @param templates one for each variable
 * @param evidence the variables' own estimates
 */
record MaxLinearModel(MaxLinearMap map, List<Template> templates, Evidence evidence)
    implements Model {
  private static final int DIRECTIONS = 12;

  @Override
  public double[] tpd(double[] par) {
    return map.tpd(par);
  }

  @Override
  public double[] nearest(double[] goal, double[] near) {
    return MaxLinearSearch.refit(TpdScale.squares(goal, evidence.weights()), map, near);
  }

  /** Random ones. A large model gets no intervals, and does without. */
  @Override
  public double[][] directions(double[] par) {
    double[][] directions =
        new double[MaxLinearSearch.isSmall(map) ? DIRECTIONS : 0][evidence.weights().length];
    Draws draws = new Draws(0);
    for (double[] direction : directions) {
      Arrays.setAll(direction, g -> draws.normal());
    }
    return directions;
  }

  /** One slope serves all pairs. A slope for each of so many directions would be mostly noise. */
  @Override
  public Response response(double[][] directions, double[][] steps, double[][] changes) {
    return Response.uniform(steps, changes);
  }

  @Override
  public Panel simulate(double[] par, Draws draws) {
    int steps = templates.get(0).layout().values().length;
    double[][] values = new MaxLinear(map.rows(par)).simulate(steps, draws, Workers.serial());
    return Panel.ofVariables(
        IntStream.range(0, values.length)
            .mapToObj(i -> templates.get(i).treat(values[i]))
            .toList());
  }

  @Override
  public double share() {
    return 1;
  }
}
