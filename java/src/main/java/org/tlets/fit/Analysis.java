package org.tlets.fit;

import java.util.Arrays;
import java.util.List;
import org.tlets.hr.Pairs;
import org.tlets.likelihood.Likelihood;
import org.tlets.model.Arma;
import org.tlets.model.Innovations;
import org.tlets.series.Margins;
import org.tlets.series.Pairing;
import org.tlets.series.Panel;
import org.tlets.series.Series;
import org.tlets.work.InputException;
import org.tlets.work.Workers;

/** One data set under one recipe. Each stage is computed when first needed, and then kept. */
public final class Analysis {
  private final Panel panel;
  private final Recipe recipe;
  private final double[] weights;
  private final Workers workers;
  private final int observed;
  private Likelihood likelihood;
  private Target proxy;
  private ArmaSearch search;

  /** For data already on Fréchet margins, with one weight for each group. */
  public Analysis(Panel panel, Recipe recipe, double[] weights, Workers workers) {
    this.panel = panel;
    this.recipe = recipe;
    this.weights = weights;
    this.workers = workers;
    observed = panel.times().observed();
  }

  /** For a series in its own units, with one weight for each lag. */
  public static Analysis of(Series series, Recipe recipe, double[] weights, Workers workers) {
    Panel panel = Panel.ofLags(Margins.transform(series, recipe.margins()), weights.length);
    return new Analysis(panel, recipe, weights, workers);
  }

  /** The number of times at which something was observed. */
  public int observed() {
    return observed;
  }

  public Recipe recipe() {
    return recipe;
  }

  public Likelihood likelihood() {
    if (likelihood == null) {
      int[] blockEnds = panel.times().blockEnds(recipe.blocks());
      List<Pairing> pairings = panel.pairings();
      List<Pairs> groups =
          workers.map(pairings.size(), g -> pairings.get(g).censor(recipe.pairs(), blockEnds));
      likelihood = new Likelihood(groups, weights, workers);
    }
    return likelihood;
  }

  public Target proxy() {
    if (proxy == null) {
      proxy = Target.proxy(likelihood(), workers);
    }
    return proxy;
  }

  /** Each group's TPD by the recipe's estimator, and then the number of pairs behind each. */
  public double[][] estimateTpd() {
    if (recipe.estimator() == Recipe.Estimator.PROXY) {
      return new double[][] {proxy().finishedPeaks(workers), likelihood().counts()};
    }
    List<Pairing> pairings =
        (recipe.estimator() == Recipe.Estimator.CENTRED ? panel.centred() : panel).pairings();
    double[][] result = new double[2][pairings.size()];
    workers.forEach(
        pairings.size(),
        g -> {
          int[] times = pairings.get(g).large(recipe.pairs().quantile());
          result[0][g] = pairings.get(g).empiricalTpd(times);
          result[1][g] = times.length;
        });
    return result;
  }

  /**
   * The fit by the recipe's method. A start, unless it is empty, is tried beside the usual ones.
   */
  public Estimate fit(ArmaOrder order, double[] start) {
    if (recipe.method() == Recipe.Method.INNOVATIONS) {
      return innovations(order);
    }
    if (search == null) {
      search = new ArmaSearch(recipe.method() == Recipe.Method.PROXY ? proxy() : distance());
    }
    return start.length == 0 ? search.fit(order) : search.fit(order, start);
  }

  /** The quicker fit for a replicate of data that gave these parameters. */
  public Estimate refit(ArmaOrder order, double[] near) {
    return switch (recipe.method()) {
      case INNOVATIONS -> innovations(order);
      case PROXY -> new ArmaSearch(proxy().unconfirmed()).refit(order, near);
      case LS, LAD -> new ArmaSearch(distance()).refit(order, near);
    };
  }

  /** The exact negative log proxy-likelihood at these TPDs. */
  public double nll(double[] tpd) {
    return likelihood().independentNll() + likelihood().exact().at(tpd).loss();
  }

  private Target distance() {
    double[] tpd = estimateTpd()[0];
    return recipe.method() == Recipe.Method.LS
        ? Target.squares(tpd, weights)
        : Target.absolute(tpd, weights);
  }

  /** Counts as converged if the estimated TPD is a valid autocorrelation up to the order. */
  private Estimate innovations(ArmaOrder order) {
    double[] tpd = estimateTpd()[0];
    Innovations recursion = Innovations.fromLagOne(tpd, order.q());
    double[] theta = recursion.row(order.q());
    if (!Arrays.stream(theta).allMatch(Double::isFinite)) {
      throw new InputException(
          "fit",
          "The innovations recursion broke down on this TPD estimate. Use a lower order, or"
              + " `method = \"proxy\"`.");
    }
    boolean valid = Arrays.stream(recursion.variances()).allMatch(v -> v > 0);
    double[] fitted = Arma.of(0, theta).tpd(tpd.length);
    return new Estimate(
        order.space(tpd.length, false),
        theta,
        Target.squares(tpd, weights).rough.at(fitted),
        valid);
  }
}
