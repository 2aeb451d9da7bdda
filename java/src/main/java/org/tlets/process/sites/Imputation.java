package org.tlets.process.sites;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tlets.data.Covariates;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Fills a network's gaps with scores that could have been there. Each is regressed on the sites
 * that go most with it, and gets a residual with its own memory. The noise is always the same.
 */
public final class Imputation {
  private static final int NEIGHBOURS = 10;

  /** Noisy correlations would otherwise give large weights of both signs. */
  private static final double RIDGE = 0.01;

  private final Network network;

  /** Entry [site][step]; NaN at the steps that the network does not cover. */
  private final float[][] scores;

  public Imputation(Network network, Field field) {
    this.network = network;
    scores = Arrays.stream(network.scores()).map(float[]::clone).toArray(float[][]::new);
    for (int site = 0; site < scores.length; site++) {
      Workers.checkCancelled();
      fill(site, field);
    }
  }

  /** A site's values as it would have recorded them, facing the extremes. */
  public double[] recorded(int site) {
    Site own = network.sites().get(site);
    return merged(
        own.record().series().values(), site, all -> own.recorded(all, network.calendar()));
  }

  /** Fills a site's true values, given those that it has. */
  public double[] exact(int site, double[] values) {
    Site own = network.sites().get(site);
    Covariates covariates = network.record().covariates();
    int[] days = IntStream.range(0, values.length).map(network.calendar()::day).toArray();
    return merged(
        values,
        site,
        all -> {
          double[] steady = own.steady(all, days);
          Arrays.setAll(
              steady, t -> own.bounded(own.restore(steady[t], days[t], covariates.at(t))));
          return steady;
        });
  }

  private double[] merged(double[] values, int site, UnaryOperator<double[]> inUnits) {
    double[] wanted = new double[values.length];
    Arrays.setAll(wanted, t -> Double.isNaN(values[t]) ? scores[site][t] : Double.NaN);
    double[] filled =
        Arrays.stream(wanted).allMatch(Double::isNaN)
            ? wanted
            : Network.named(network.sites().get(site).name(), () -> inUnits.apply(wanted));
    Arrays.setAll(
        filled,
        t -> !network.covers(t) ? Double.NaN : Double.isNaN(values[t]) ? filled[t] : values[t]);
    return filled;
  }

  /**
   * Earlier sites are filled already, and serve too, so that sites with a common gap go together.
   */
  private void fill(int site, Field field) {
    double[][] matrix = field.correlations();
    int[] nearest =
        IndexSort.of(Arrays.stream(matrix[site]).map(value -> -Math.abs(value)).toArray());
    Draws draws = new Draws(2).substream(site);
    Memory.Lanes residual = field.local(site).new Lanes(1);
    residual.restart(draws);
    int[] used = new int[0];
    double[] weights = new double[0];
    double spread = 1;
    for (int t = 0; t < scores[site].length; t++) {
      residual.step(draws);
      if (Float.isNaN(scores[site][t]) && network.covers(t)) {
        int step = t;
        int[] known =
            Arrays.stream(nearest)
                .filter(other -> !Float.isNaN(scores[other][step]))
                .limit(NEIGHBOURS)
                .toArray();
        if (!Arrays.equals(known, used)) {
          used = known;
          weights = weights(matrix, site, used);
          spread =
              Math.sqrt(Math.max(0, 1 - Matrices.dot(weights, Vectors.pick(matrix[site], used))));
        }
        double[] others = Arrays.stream(used).mapToDouble(other -> scores[other][step]).toArray();
        scores[site][t] = (float) (Matrices.dot(weights, others) + spread * residual.values[0]);
      }
    }
  }

  private static double[] weights(double[][] matrix, int site, int[] others) {
    double[][] among = Matrices.submatrix(matrix, others, others.length);
    for (int k = 0; k < among.length; k++) {
      among[k][k] += RIDGE;
    }
    Matrices.factor(among, 0);
    return Matrices.solve(among, Vectors.pick(matrix[site], others));
  }
}
