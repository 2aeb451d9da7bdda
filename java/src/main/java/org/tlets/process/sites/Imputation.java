package org.tlets.process.sites;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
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
    scores = new float[network.size()][network.record().series().values().length];
    for (int site = 0; site < scores.length; site++) {
      for (int t = 0; t < scores[site].length; t++) {
        scores[site][t] = network.sites().get(site).score(t);
      }
    }
    for (int site = 0; site < scores.length; site++) {
      Workers.checkCancelled();
      fill(site, field);
    }
  }

  /** A site's values as it would have recorded them, facing the extremes. */
  public double[] recorded(int site) {
    Site own = network.sites().get(site);
    double[] values = own.record().series().values();
    double[] filled = Network.named(own.name(), () -> own.recorded(gaps(site)));
    return covered(t -> Double.isNaN(values[t]) ? filled[t] : values[t]);
  }

  /** Its values, had the climate always been this one. */
  public double[] at(int site, Climate climate) {
    Site own = network.sites().get(site);
    double[] filled = Network.named(own.name(), () -> own.filledAt(gaps(site), climate));
    return covered(t -> filled[t]);
  }

  /** The scores of a site's gaps, and NaN elsewhere. */
  private double[] gaps(int site) {
    double[] values = network.sites().get(site).record().series().values();
    return IntStream.range(0, values.length)
        .mapToDouble(t -> Double.isNaN(values[t]) ? scores[site][t] : Double.NaN)
        .toArray();
  }

  private double[] covered(IntToDoubleFunction values) {
    return IntStream.range(0, scores[0].length)
        .mapToDouble(t -> network.covers(t) ? values.applyAsDouble(t) : Double.NaN)
        .toArray();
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
