package org.tlets.resample;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaOrder;
import org.tlets.fit.ArmaSearch;
import org.tlets.fit.Estimate;
import org.tlets.fit.Recipe;
import org.tlets.fit.Space;
import org.tlets.fit.Target;
import org.tlets.model.Arma;
import org.tlets.model.Matrices;
import org.tlets.series.Calendar;
import org.tlets.series.Series;
import org.tlets.work.Draws;
import org.tlets.work.InputException;
import org.tlets.work.Workers;

/** A fit that can be repeated on other data: its series, recipe, order and plain estimate. */
public final class Experiment {
  final Series series;
  final Recipe recipe;
  final ArmaOrder order;
  final double[] estimate;
  private final double[] weights;

  public Experiment(
      Series series, Recipe recipe, double[] weights, ArmaOrder order, double[] estimate) {
    this.series = series;
    this.recipe = recipe;
    this.weights = weights;
    this.order = order;
    this.estimate = estimate;
  }

  public int lags() {
    return weights.length;
  }

  /** The parameters whose TPD is nearest the goal, by least squares. */
  double[] project(double[] goal, double[] near) {
    return new ArmaSearch(Target.squares(goal, weights)).refit(order, near).par();
  }

  public double[] tpd(double[] par) {
    return Arma.of(order.p(), par).tpd(lags());
  }

  /** The fit, margins and all, to a series from {@link #resample}. */
  Estimate refit(Series resampled) {
    return Analysis.of(resampled, recipe, weights, Workers.serial()).refit(order, estimate);
  }

  /** The fit, margins and all, to a series simulated from these parameters. */
  Estimate refitSimulated(double[] par, Draws draws) {
    Series simulated = Simulation.linear(Arma.of(order.p(), par), series, draws);
    Recipe treatment = recipe.with(recipe.margins().forSimulated());
    return Analysis.of(simulated, treatment, weights, Workers.serial()).refit(order, estimate);
  }

  /** The fit's blocks, drawn with replacement. No pair crosses from one drawn block to the next. */
  Series resample(Draws draws) {
    int[] blockEnds = series.blockEnds(recipe.blocks());
    int[] starts = new int[blockEnds.length];
    int[] ends = new int[blockEnds.length];
    int length = 0;
    for (int b = 0; b < blockEnds.length; b++) {
      int drawn = draws.index(blockEnds.length);
      starts[b] = drawn == 0 ? 0 : blockEnds[drawn - 1];
      ends[b] = blockEnds[drawn];
      length += ends[b] - starts[b];
    }
    double[] values = new double[length];
    int[] days = new int[recipe.margins().seasonal() ? length : 0];
    int[] seasonEnds = new int[length];
    int seasons = 0;
    for (int b = 0, at = 0; b < starts.length; b++) {
      int found = Arrays.binarySearch(series.seasonEnds(), starts[b] + 1);
      int season = found >= 0 ? found : -found - 1;
      for (int t = starts[b]; t < ends[b]; t++) {
        if (days.length > 0) {
          days[at] = series.calendar().day(t);
        }
        values[at++] = series.values()[t];
        while (series.seasonEnds()[season] <= t) {
          season++;
        }
        if (t + 1 == ends[b] || series.seasonEnds()[season] == t + 1) {
          seasonEnds[seasons++] = at;
        }
      }
    }
    Calendar calendar = series.calendar().with(days);
    return new Series(values, Arrays.copyOf(seasonEnds, seasons), calendar);
  }

  /** The mean TPD of the replicates that could be fitted; refuses if they are under half. */
  static double[] meanTpd(List<Estimate> replicates) {
    double[][] rows =
        replicates.stream().filter(Objects::nonNull).map(Estimate::tpd).toArray(double[][]::new);
    requireMost(rows.length, replicates.size());
    return Matrices.combineRows(rows, Space.filled(rows.length, 1.0 / rows.length));
  }

  static void requireMost(int fitted, int tried) {
    if (2 * fitted < tried) {
      throw new InputException(
          "exceedances",
          "Only %d of %d replicates could be fitted: the series has barely enough exceedances. Use"
              + " more data, or refit with a lower `quantile`.",
          fitted,
          tried);
    }
  }

  /**
   * Runs replicates on the workers. One whose data cannot be fitted, such as a resample with too
   * few exceedances, gives null.
   */
  static <T> List<T> replicate(int count, Workers workers, IntFunction<T> task) {
    return workers.map(
        count,
        r -> {
          try {
            return task.apply(r);
          } catch (InputException e) {
            return null;
          } finally {
            workers.step();
          }
        });
  }
}
