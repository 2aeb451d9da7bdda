package org.tlets.tpd.search;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Series;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.util.work.Workers;

/**
 * Tells apart max-linear loadings that share their TPDs. A pair's Pickands function at t is the sum
 * over the factors of max((1 - t) a^2, t b^2), which such loadings do not share. This fits it at a
 * few points, by least squares.
 */
public final class PickandsFit {
  private static final double[] POINTS = {0.1, 0.3, 0.5, 0.7, 0.9};
  private static final double TOLERANCE = 1e-7;
  private static final int MOST_STEPS = 500;

  private final MaxLinearMap map;

  /** Entry [i][j][point], for j below i. */
  private final double[][][] estimates;

  private PickandsFit(List<Series> frechet, MaxLinearMap map, Workers workers) {
    this.map = map;
    double[][] logs =
        frechet.stream()
            .map(series -> Arrays.stream(series.values()).map(x -> 2 * Math.log(x)).toArray())
            .toArray(double[][]::new);
    estimates = new double[logs.length][][];
    workers.forEach(
        logs.length,
        i -> {
          estimates[i] = new double[i][];
          Arrays.setAll(estimates[i], j -> estimate(logs[i], logs[j]));
        });
  }

  /**
   * Unit loadings for variables on Fréchet(2) margins, by a search from some that fit their TPDs.
   */
  public static double[] of(
      List<Series> frechet, MaxLinearMap map, double[] start, Workers workers) {
    PickandsFit fit = new PickandsFit(frechet, map, workers);
    // A loading of 0 has no slope, and could never leave its bound.
    double[] inside = Arrays.stream(start).map(loading -> loading + 0.05).toArray();
    double tolerance = TOLERANCE * map.variables() * map.variables();
    return map.normalise(QuasiNewton.descend(fit::loss, inside, tolerance, MOST_STEPS).par());
  }

  /**
   * For unit Fréchet values, max((1 - t) X, t Y) is one too, times the function. So the means of
   * their logs differ by its log.
   */
  private static double[] estimate(double[] first, double[] second) {
    Workers.checkCancelled();
    double[] values = new double[POINTS.length];
    for (int k = 0; k < values.length; k++) {
      double t = POINTS[k];
      double left = Math.log(1 - t);
      double right = Math.log(t);
      double sum = 0;
      int count = 0;
      for (int row = 0; row < first.length; row++) {
        double x = first[row];
        double y = second[row];
        if (!Double.isNaN(x + y)) {
          sum += Math.max(x + left, y + right) - (1 - t) * x - t * y;
          count++;
        }
      }
      values[k] = Math.exp(sum / count);
    }
    return values;
  }

  private QuasiNewton.Value loss(double[] par) {
    double[][] rows = map.rows(map.normalise(par));
    double[][] slopes = new double[rows.length][map.factors()];
    double loss = 0;
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < POINTS.length; k++) {
          loss += addPoint(rows[i], rows[j], POINTS[k], estimates[i][j][k], slopes[i], slopes[j]);
        }
      }
    }
    return new QuasiNewton.Value(loss, () -> map.throughLengths(par, slopes));
  }

  /** Gives one point's squared error, and adds its slopes in the two rows. */
  private static double addPoint(
      double[] a, double[] b, double t, double estimate, double[] inA, double[] inB) {
    double error = -estimate;
    for (int f = 0; f < a.length; f++) {
      error += Math.max((1 - t) * a[f] * a[f], t * b[f] * b[f]);
    }
    for (int f = 0; f < a.length; f++) {
      if ((1 - t) * a[f] * a[f] > t * b[f] * b[f]) {
        inA[f] += 4 * error * (1 - t) * a[f];
      } else {
        inB[f] += 4 * error * t * b[f];
      }
    }
    return error * error;
  }
}
