package org.tlets.tpd.model;

import java.util.Arrays;
import java.util.BitSet;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * A max-linear model: each variable is the greatest of some independent Fréchet(2) factors, each
 * times its loading.
 *
 * @param loadings a row of unit length for each variable
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record MaxLinear(double[][] loadings) {
  /** A task simulates so many steps. */
  private static final int BATCH = 4096;

  /**
   * The chance that one factor alone takes at least so many variables past their levels. A factor
   * does so at the k-th largest of the rates a^2 r, where r = -log(1 - share) is a variable's own.
   * Several factors at once add a term in the squares of the shares.
   *
   * @param shares each variable's chance of passing its level
   */
  public double chance(int variables, double[] shares) {
    double rate = 0;
    for (int f = 0; f < loadings[0].length; f++) {
      rate += Quantiles.select(rates(f, shares), shares.length - variables);
    }
    return -Math.expm1(-rate);
  }

  /** The rate at which a factor takes each variable past its level. */
  public double[] rates(int factor, double[] shares) {
    double[] rates = new double[shares.length];
    Arrays.setAll(
        rates,
        i ->
            loadings[i][factor] == 0
                ? 0
                : loadings[i][factor] * loadings[i][factor] * -Math.log1p(-shares[i]));
    return rates;
  }

  /**
   * Entry k counts, of so many simulated steps, those on which at least k variables pass their
   * levels.
   */
  public double[] count(double[] shares, int steps, Draws draws) {
    double[][] rates = new double[loadings[0].length][];
    Arrays.setAll(rates, f -> rates(f, shares));
    double[] reach =
        Arrays.stream(rates)
            .mapToDouble(own -> -Math.expm1(-Arrays.stream(own).max().orElseThrow()))
            .toArray();
    double[] counts = new double[shares.length + 1];
    BitSet passing = new BitSet();
    for (int t = 0; t < steps; t++) {
      Workers.checkCancelled();
      passing.clear();
      for (int f = 0; f < rates.length; f++) {
        double uniform = draws.uniform();
        double least = uniform < reach[f] ? -Math.log1p(-uniform) : Double.NaN;
        for (int i = 0; i < shares.length && uniform < reach[f]; i++) {
          passing.set(i, passing.get(i) || rates[f][i] > least);
        }
      }
      counts[passing.cardinality()]++;
    }
    for (int k = shares.length - 1; k >= 0; k--) {
      counts[k] += counts[k + 1];
    }
    return counts;
  }

  /** Entry [variable][step]: independent steps on Fréchet(2) margins. */
  public double[][] simulate(int steps, Draws draws, Workers workers) {
    double[][] values = new double[loadings.length][steps];
    int batches = (steps + BATCH - 1) / BATCH;
    workers.plan(batches);
    workers.forEach(
        batches,
        batch -> {
          Draws own = draws.substream(batch);
          double[] factors = new double[loadings[0].length];
          for (int t = batch * BATCH; t < Math.min(steps, (batch + 1L) * BATCH); t++) {
            Arrays.setAll(factors, f -> 1 / Math.sqrt(own.exponential()));
            for (int i = 0; i < values.length; i++) {
              double most = 0;
              for (int f = 0; f < factors.length; f++) {
                double value = loadings[i][f] * factors[f];
                most = value > most ? value : most;
              }
              values[i][t] = most;
            }
          }
          workers.step();
        });
    return values;
  }
}
