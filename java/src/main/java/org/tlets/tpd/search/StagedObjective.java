package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * What a fit minimises, in stages: a quick objective to search on, and slower, truer ones to finish
 * on.
 */
public final class StagedObjective {
  /** Per-group TPDs stay below this, the TPD at the least lambda that the curves follow. */
  private static final double MOST_TPD = 1 - 5e-7;

  /** A single TPD as its own parameter. */
  private static final ParameterBox ONE_TPD = ParameterBox.cube(new Identity(), 1, 0, MOST_TPD);

  private static final int SCATTERED_POINTS = 250;
  private static final int SCATTERED_STARTS = 5;

  /** Scattered points are ranked, and first led downhill, by at most this many groups. */
  private static final int FEW_GROUPS = 100;

  /** Their TPDs are made about this many at once. */
  private static final int BATCH_VALUES = 100_000;

  /** A scattered start first gets this many crude steps, to show where it leads. */
  private static final int CRUDE_STEPS = 25;

  /** It has reached a known minimum if no TPD differs from that by more than this share. */
  private static final double SAME_TPD = 1e-3;

  final Objective rough;
  private final Supplier<List<Objective>> finer;

  private final Supplier<double[]> peakSource;
  private double[] peaks;

  private StagedObjective(
      Objective rough, Supplier<List<Objective>> finer, Supplier<double[]> peakSource) {
    this.rough = rough;
    this.finer = finer;
    this.peakSource = peakSource;
  }

  /** The proxy-likelihood: searched on its tables, and confirmed on the exact sum. */
  public static StagedObjective proxy(Likelihood likelihood, Workers workers) {
    Objective rough = likelihood.tabulated();
    return new StagedObjective(
        rough,
        () -> List.of(likelihood.exact()),
        () -> eachGroup(rough, workers, likelihood::roughPeak, Newton::settle));
  }

  /** Least squares from estimated TPDs. */
  public static StagedObjective squares(double[] tpd, double[] weights) {
    return of(Objective.squares(tpd, weights), tpd);
  }

  /** Any smooth distance from these TPDs. */
  public static StagedObjective of(Objective distance, double[] tpd) {
    return new StagedObjective(distance, List::of, () -> tpd);
  }

  /** Least absolute deviation from estimated TPDs, through ever sharper roundings of its corner. */
  public static StagedObjective absolute(double[] tpd, double[] weights) {
    List<Objective> finer = new ArrayList<>();
    for (double rounding = 1e-3; rounding > 5e-9; rounding /= 5) {
      finer.add(Objective.absolute(tpd, weights, rounding));
    }
    return new StagedObjective(Objective.absolute(tpd, weights, 5e-3), () -> finer, () -> tpd);
  }

  /**
   * This objective without the finish, for replicates whose noise far exceeds the tables' error.
   */
  public StagedObjective unconfirmed() {
    return new StagedObjective(rough, List::of, this::peaks);
  }

  /** Each group's own best TPD on the quick objective, from which starts are made. */
  public synchronized double[] peaks() {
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

  /** The quick objective. */
  public Objective rough() {
    return rough;
  }

  Objective truest() {
    List<Objective> stages = finer.get();
    return stages.isEmpty() ? rough : stages.get(stages.size() - 1);
  }

  /** The best of the minima that the starts lead to, on the quick objective. */
  Estimate search(ParameterBox box, List<double[]> starts) {
    Estimate best = Newton.settle(rough, box, starts.get(0));
    for (double[] start : starts.subList(1, starts.size())) {
      best = best.orBetter(Newton.settle(rough, box, start));
    }
    return best;
  }

  /** Carries a minimum of the quick objective to the truest one. */
  Estimate finish(Estimate estimate) {
    Estimate current = estimate;
    for (Objective objective : finer.get()) {
      current = Newton.descend(objective, current.box, current.par);
    }
    return current;
  }

  /** Searches and finishes. */
  public Estimate fit(ParameterBox box, List<double[]> starts) {
    return finish(search(box, starts));
  }

  /**
   * As {@link #fit}, from one start and from the best of a scatter over the box, if it is finite.
   */
  public Estimate fitWithScatter(ParameterBox box, double[] start) {
    List<Estimate> found = new ArrayList<>(List.of(Newton.settle(rough, box, start)));
    if (Double.isFinite(Arrays.stream(box.upper).sum() - Arrays.stream(box.lower).sum())) {
      UnaryOperator<double[]> place =
          unit -> {
            Arrays.setAll(unit, k -> box.lower[k] + unit[k] * (box.upper[k] - box.lower[k]));
            return unit;
          };
      ParameterBox crude = box.with(box.map.crude());
      Objective few = few();
      List<Estimate> seen = new ArrayList<>();
      for (double[] other : scatter(box, place)) {
        Estimate heat = Newton.descend(few, crude, other, CRUDE_STEPS, at -> isAmong(at, seen));
        if (!isAmong(heat, seen)) {
          seen.add(heat);
          double[] from = heat.converged ? heat.par : other;
          if (!isAmong(
              Newton.descend(rough, crude, from, CRUDE_STEPS, at -> isAmong(at, found)), found)) {
            found.add(Newton.settle(rough, box, from));
          }
        }
      }
    }
    return finish(found.stream().reduce(Estimate::orBetter).orElseThrow());
  }

  /** The quick objective, on no more groups than scattered points need. */
  private Objective few() {
    return rough.groups() > FEW_GROUPS ? rough.thinned(FEW_GROUPS) : rough;
  }

  private static boolean isAmong(Estimate at, List<Estimate> minima) {
    return minima.stream().anyMatch(minimum -> leadsTo(at, minimum));
  }

  private static boolean leadsTo(Estimate at, Estimate minimum) {
    for (int g = 0; g < at.tpd().length; g++) {
      if (!(Math.abs(at.tpd()[g] - minimum.tpd()[g]) < SAME_TPD * minimum.tpd()[g] + 1e-6)) {
        return false;
      }
    }
    return minimum.converged && at.loss() >= minimum.loss() - Newton.tolerance(minimum.loss());
  }

  /** The best few of many points, placed from the unit cube; the same in every run. */
  List<double[]> scatter(ParameterBox box, UnaryOperator<double[]> place) {
    return scatter(box, place, SCATTERED_POINTS, SCATTERED_STARTS);
  }

  List<double[]> scatter(ParameterBox box, UnaryOperator<double[]> place, int count, int kept) {
    Draws draws = new Draws(0);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] unit = new double[box.lower.length];
      Arrays.setAll(unit, k -> draws.uniform());
      points.add(place.apply(unit));
    }
    double[] losses = new double[count];
    Objective few = few();
    int batch = Math.max(1, BATCH_VALUES / rough.groups());
    for (int i = 0; i < count; ) {
      for (double[] tpd : box.map.tpds(points.subList(i, Math.min(count, i + batch)))) {
        Workers.checkCancelled();
        losses[i++] = few.at(tpd).loss();
      }
    }
    return Arrays.stream(IndexSort.of(losses)).limit(kept).mapToObj(points::get).toList();
  }

  private interface Descent {
    Estimate run(Objective objective, ParameterBox box, double[] start);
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
