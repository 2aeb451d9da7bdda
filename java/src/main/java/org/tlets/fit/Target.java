package org.tlets.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tlets.likelihood.Likelihood;
import org.tlets.likelihood.Objective;
import org.tlets.model.TpdMap;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/** What a fit aims at: a quick objective to search on, and slower, truer ones to finish on. */
public final class Target {
  /** Per-group TPDs stay below this, the TPD at the least lambda that the curves follow. */
  private static final double MOST_TPD = 1 - 5e-7;

  /** A single TPD as its own parameter. */
  private static final Space ONE_TPD = Space.cube(new Identity(), 1, 0, MOST_TPD);

  private static final int SCATTERED_POINTS = 250;
  private static final int SCATTERED_STARTS = 5;

  final Objective rough;
  private final List<Objective> finer;

  private final Supplier<double[]> peakSource;
  private double[] peaks;

  private Target(Objective rough, List<Objective> finer, Supplier<double[]> peakSource) {
    this.rough = rough;
    this.finer = finer;
    this.peakSource = peakSource;
  }

  /** The proxy-likelihood: searched on its tables, and confirmed on the exact sum. */
  public static Target proxy(Likelihood likelihood, Workers workers) {
    Objective rough = likelihood.tabulated();
    return new Target(
        rough,
        List.of(likelihood.exact()),
        () -> eachGroup(rough, workers, likelihood::roughPeak, Newton::settle));
  }

  /** Least squares from estimated TPDs. */
  public static Target squares(double[] tpd, double[] weights) {
    return new Target(Objective.squares(tpd, weights), List.of(), () -> tpd);
  }

  /** Least absolute deviation from estimated TPDs, through ever sharper roundings of its corner. */
  public static Target absolute(double[] tpd, double[] weights) {
    List<Objective> finer = new ArrayList<>();
    for (double rounding = 1e-3; rounding > 5e-9; rounding /= 5) {
      finer.add(Objective.absolute(tpd, weights, rounding));
    }
    return new Target(Objective.absolute(tpd, weights, 5e-3), finer, () -> tpd);
  }

  /** The same without the finish, for replicates whose noise far exceeds the tables' error. */
  Target unconfirmed() {
    return new Target(rough, List.of(), this::peaks);
  }

  /** Each group's own best TPD on the quick objective, from which starts are made. */
  double[] peaks() {
    if (peaks == null) {
      peaks = peakSource.get();
    }
    return peaks;
  }

  /** Each group's own optimum, on the truest objective. */
  public double[] finishedPeaks(Workers workers) {
    double[] starts = peaks();
    return eachGroup(truest(), workers, g -> starts[g], Newton::descend);
  }

  private static double[] eachGroup(
      Objective objective, Workers workers, IntToDoubleFunction start, Descent descent) {
    double[] result = new double[objective.groups()];
    workers.forEach(
        result.length,
        g -> {
          double[] from = {start.applyAsDouble(g)};
          result[g] = descent.run(objective.group(g), ONE_TPD, from).par[0];
        });
    return result;
  }

  Objective truest() {
    return finer.isEmpty() ? rough : finer.get(finer.size() - 1);
  }

  /** The best of the minima that the starts lead to, on the quick objective. */
  Estimate search(Space space, List<double[]> starts) {
    Estimate best = Newton.settle(rough, space, starts.get(0));
    for (double[] start : starts.subList(1, starts.size())) {
      best = best.orBetter(Newton.settle(rough, space, start));
    }
    return best;
  }

  /** Carries a minimum of the quick objective to the truest one. */
  Estimate finish(Estimate estimate) {
    Estimate current = estimate;
    for (Objective objective : finer) {
      current = Newton.descend(objective, current.space, current.par);
    }
    return current;
  }

  /** Searches and finishes. */
  public Estimate fit(Space space, List<double[]> starts) {
    return finish(search(space, starts));
  }

  /**
   * As {@link #fit}, from one start and from the best of a scatter over the box, if it is finite.
   */
  public Estimate fitWithScatter(Space space, double[] start) {
    List<double[]> starts = new ArrayList<>(List.of(start));
    if (Double.isFinite(Arrays.stream(space.upper).sum() - Arrays.stream(space.lower).sum())) {
      UnaryOperator<double[]> place =
          unit -> {
            Arrays.setAll(unit, k -> space.lower[k] + unit[k] * (space.upper[k] - space.lower[k]));
            return unit;
          };
      starts.addAll(scatter(space, place));
    }
    return fit(space, starts);
  }

  /** The best few of many points, placed from the unit cube; the same in every run. */
  List<double[]> scatter(Space space, UnaryOperator<double[]> place) {
    Draws draws = new Draws(0);
    List<Estimate> points = new ArrayList<>();
    for (int i = 0; i < SCATTERED_POINTS; i++) {
      Workers.checkCancelled();
      double[] unit = new double[space.lower.length];
      Arrays.setAll(unit, k -> draws.uniform());
      points.add(Estimate.at(rough, space, place.apply(unit), false));
    }
    points.sort(Comparator.comparingDouble(Estimate::loss));
    return points.stream().limit(SCATTERED_STARTS).map(Estimate::par).toList();
  }

  private interface Descent {
    Estimate run(Objective objective, Space space, double[] start);
  }

  private static final class Identity implements TpdMap, TpdMap.Expansion {
    @Override
    public double[] tpd(double[] par) {
      return par;
    }

    @Override
    public Expansion expand(double[] par) {
      return this;
    }

    @Override
    public double[][] jacobian() {
      return new double[][] {{1}};
    }

    @Override
    public double[][] curvature(double[] weights) {
      return new double[][] {{0}};
    }
  }
}
