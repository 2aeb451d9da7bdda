package org.tlets.risk.yearly;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** Simulates sites that share their years, by a normal copula with the record's correlations. */
public final class SharedYears {
  private SharedYears() {}

  /**
   * For each site, so many records from its best fit, one after another. A simulated year mixes the
   * record's years with normal weights that all sites share, which needs no matrix to be factored.
   */
  public static double[][] simulate(
      List<YearlyModel> sites, int count, Draws draws, Workers workers) {
    int length = sites.get(0).record().series().values().length;
    double[][] scores = sites.stream().map(SharedYears::scores).toArray(double[][]::new);
    double[][] values = new double[scores.length][count * length];
    double[] weights = new double[length];
    workers.plan((long) count * length);
    for (int place = 0; place < count * length; place++) {
      Workers.checkCancelled();
      Arrays.setAll(weights, year -> draws.normal());
      for (int i = 0; i < scores.length; i++) {
        values[i][place] = Normal.cdf(-Matrices.dot(scores[i], weights));
      }
      workers.step();
    }
    for (int i = 0; i < values.length; i++) {
      double[] chances = values[i];
      values[i] = sites.get(i).simulate(count, place -> chances[place]);
    }
    return values;
  }

  /** A site's normal scores, centred and with a length of 1; and 0 in the years that it lacks. */
  private static double[] scores(YearlyModel site) {
    int[] steps = site.record().series().observedSteps();
    double[] own = site.posterior().residuals().scores();
    double mean = Vectors.sum(own) / own.length;
    double[] all = new double[site.record().series().values().length];
    for (int i = 0; i < steps.length; i++) {
      all[steps[i]] = own[i] - mean;
    }
    return MathArrays.scale(1 / MathArrays.safeNorm(all), all);
  }
}
