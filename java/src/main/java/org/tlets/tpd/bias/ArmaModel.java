package org.tlets.tpd.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.pairs.Panel;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.numerics.Spans;
import org.tlets.util.work.Draws;

/** The TLETS models of one order, as stand-ins for one record. */
final class ArmaModel implements Model {
  private static final double TANGENT_STEP = 1e-4;

  private final ArmaOrder order;
  private final Template template;
  private final Recipe.Method method;
  private final double[] weights;
  private final StandIn standIn;

  /** The steps that are simulated and dropped between two seasons, to keep them independent. */
  private final int pause;

  /** The plain estimate shows how long the memory is. */
  ArmaModel(ArmaOrder order, double[] plain, Template template, Evidence evidence) {
    this.order = order;
    this.template = template;
    method = evidence.recipe().method();
    weights = evidence.weights();
    Spans seasons = template.seasons();
    standIn = new StandIn(order, seasons.length(), evidence);
    pause = Math.min(Arma.of(order.p(), plain).burnIn(), seasons.length() / seasons.count());
  }

  @Override
  public double[] tpd(double[] par) {
    return Arma.of(order.p(), par).tpd(weights.length);
  }

  @Override
  public double[] nearest(double[] goal, double[] near) {
    double[] par = search(goal).follow(order, near).par();
    // Many parameters have no dependence, and white noise stands for them all.
    return Arrays.stream(tpd(par)).allMatch(tpd -> tpd == 0) ? new double[par.length] : par;
  }

  @Override
  public double[] nearestOfAll(double[] goal, double[] near) {
    return search(goal).refit(order, near).par();
  }

  /** The older methods keep their own distances. The scaled squares stand for the likelihood's. */
  private ArmaSearch search(double[] goal) {
    double[] tpd = TpdScale.tpds(goal);
    StagedObjective distance =
        switch (method) {
          case PROXY -> StagedObjective.of(TpdScale.squares(goal, weights), tpd);
          case LS, INNOVATIONS -> StagedObjective.squares(tpd, weights);
          case LAD -> StagedObjective.absolute(tpd, weights);
        };
    return new ArmaSearch(distance);
  }

  @Override
  public double[][] directions(double[] par) {
    double[] here = TpdScale.of(tpd(par));
    List<double[]> tangents = new ArrayList<>();
    for (int k = 0; k < par.length; k++) {
      double[] moved = par.clone();
      moved[k] += 2 * TANGENT_STEP;
      double sign = Polynomials.decays(Arrays.copyOf(moved, order.p()), 0.999) ? 1 : -1;
      moved[k] = par[k] + sign * TANGENT_STEP;
      if (Polynomials.decays(Arrays.copyOf(moved, order.p()), 1 - TANGENT_STEP / 2)) {
        tangents.add(MathArrays.ebeSubtract(TpdScale.of(tpd(moved)), here));
      }
    }
    return Response.basis(tangents, weights);
  }

  @Override
  public Response response(double[][] directions, double[][] steps, double[][] changes) {
    return Response.fit(directions, steps, changes, weights);
  }

  @Override
  public Panel simulate(double[] par, Draws draws) {
    Spans seasons = template.seasons();
    double[] values = new double[template.layout().values().length];
    double[] run =
        standIn.of(par).simulateQuickly(seasons.length() + pause * (seasons.count() - 1), draws);
    for (int s = 0, at = 0; s < seasons.count(); s++) {
      int length = seasons.end(s) - seasons.start(s);
      System.arraycopy(run, at, values, seasons.start(s), length);
      at += length + pause;
    }
    return Panel.ofLags(template.treat(values), weights.length);
  }

  @Override
  public double[] simulatedTpd(double[] par) {
    return standIn.of(par).tpd(weights.length);
  }

  @Override
  public double share() {
    return template.share();
  }
}
