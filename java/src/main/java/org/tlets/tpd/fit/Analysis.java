package org.tlets.tpd.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.tlets.data.Series;
import org.tlets.data.screen.Screening;
import org.tlets.margins.FrechetTransform;
import org.tlets.tpd.hr.Pairs;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.pairs.Pairing;
import org.tlets.tpd.pairs.Panel;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** One data set under one recipe. Each stage is computed when first needed, and then kept. */
public final class Analysis {
  private final Panel panel;
  private final Recipe recipe;
  private final double[] weights;
  private final Workers workers;
  private final int observed;
  private Likelihood likelihood;
  private StagedObjective proxy;
  private final AtomicReference<double[]> groupTpd = new AtomicReference<>();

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
    Panel panel =
        Panel.ofLags(FrechetTransform.transform(series, recipe.margins()), weights.length);
    return new Analysis(panel, recipe, weights, workers);
  }

  /** The analysis of a record that is screened first. */
  public static Analysis screened(
      Series series, Recipe recipe, double[] weights, Workers workers, List<Notice> notices) {
    Supplier<Analysis> work =
        () -> {
          Analysis analysis = of(series, recipe, weights, workers);
          if (recipe.method() == Recipe.Method.PROXY
              && recipe.estimator() == Recipe.Estimator.PROXY) {
            analysis.proxy().peaks();
          }
          return analysis;
        };
    return Screening.checkBeside(
        series, recipe.isFrechet(), recipe.pairs().quantile(), work, workers, notices);
  }

  /**
   * For variables in their own units, with one weight for each pair of them.
   *
   * @param notices takes each variable's warnings, with its number from 1
   */
  public static Analysis ofVariables(
      List<Series> variables,
      Recipe recipe,
      double[] weights,
      Workers workers,
      ObjIntConsumer<List<Notice>> notices) {
    List<Series> frechet = new ArrayList<>();
    for (Series variable : variables) {
      int number = frechet.size() + 1;
      try {
        notices.accept(recipe.screen(variable), number);
        frechet.add(FrechetTransform.transform(variable, recipe.margins()));
      } catch (InputException e) {
        throw new InputException(e.kind(), "In column %d: %s", number, e.getMessage());
      }
    }
    return new Analysis(Panel.ofVariables(frechet), recipe, weights, workers);
  }

  /** The number of times at which something was observed. */
  public int observed() {
    return observed;
  }

  public Panel panel() {
    return panel;
  }

  /** One for each group. */
  public double[] weights() {
    return weights;
  }

  public Recipe recipe() {
    return recipe;
  }

  public synchronized Likelihood likelihood() {
    if (likelihood == null) {
      int[] blockEnds = panel.times().blockEnds(recipe.blocks());
      List<Pairing> pairings = panel.pairings();
      List<Pairs> groups =
          workers.map(pairings.size(), g -> pairings.get(g).censor(recipe.pairs(), blockEnds));
      likelihood = new Likelihood(groups, weights, workers);
    }
    return likelihood;
  }

  public synchronized StagedObjective proxy() {
    if (proxy == null) {
      proxy = StagedObjective.proxy(likelihood(), workers);
    }
    return proxy;
  }

  /** Each group's TPD by the recipe's estimator. */
  public TpdEstimate estimateTpd() {
    if (recipe.estimator() == Recipe.Estimator.PROXY) {
      return new TpdEstimate(proxy().finishedPeaks(workers), likelihood().counts());
    }
    List<Pairing> pairings =
        (recipe.estimator() == Recipe.Estimator.CENTRED ? panel.centred() : panel).pairings();
    double[] tpd = new double[pairings.size()];
    double[] pairs = new double[pairings.size()];
    workers.forEach(
        pairings.size(),
        g -> {
          int[] times = pairings.get(g).large(recipe.pairs().quantile());
          tpd[g] = pairings.get(g).empiricalTpd(times);
          pairs[g] = times.length;
        });
    return new TpdEstimate(tpd, pairs);
  }

  public Workers workers() {
    return workers;
  }

  /** Each group's own TPD, as the recipe's method sees it. */
  public double[] groupTpd() {
    if (groupTpd.get() == null) {
      groupTpd.set(
          recipe.method() == Recipe.Method.PROXY
              ? proxy().finishedPeaks(workers)
              : estimateTpd().tpd());
    }
    return groupTpd.get().clone();
  }

  /** The exact negative log proxy-likelihood at these TPDs. */
  public double nll(double[] tpd) {
    return likelihood().independentNll() + likelihood().exact().at(tpd).loss();
  }

  /** The distance from the estimated TPDs, for least squares or least absolute deviation. */
  StagedObjective distance() {
    double[] tpd = estimateTpd().tpd();
    return recipe.method() == Recipe.Method.LAD
        ? StagedObjective.absolute(tpd, weights)
        : StagedObjective.squares(tpd, weights);
  }
}
