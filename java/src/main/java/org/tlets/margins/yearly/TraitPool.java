package org.tlets.margins.yearly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * One trait at several sites. Their true values scatter about the region's, and their estimates'
 * errors go together in the years that they share. That shared error does not average out, and does
 * not show in the scatter either.
 */
final class TraitPool {
  /**
   * The true scatter's prior is half a t with 3 degrees of freedom, and this share of one year's
   * error as its scale.
   */
  private static final double USUAL_SCATTER = 0.25;

  /** It is averaged over these shares of that error, which are even in their logs. */
  private static final double[] SCATTERS =
      IntStream.range(0, 36).mapToDouble(k -> 0.005 * Math.exp(k / 4.0)).toArray();

  /** No two sites' errors are taken to be the same. */
  private static final double MOST_SHARED = 0.95;

  /** A prior is this much wider than if the scatter and the correlation were known. */
  private static final double DOUBT = 1.2;

  /** A memory counts at this many standard errors, and is held under this correlation. */
  private static final double CLEAR_MEMORY = 1.5;

  private static final double MOST_MEMORY = 0.8;

  private final List<SiteEvidence.Trait> sites;

  /** The variance of an estimate from one year. */
  private final double ofOneYear;

  /** Of each site's error, and of the part of it that the region's mean does not have too. */
  private final double[] variances;

  private final double[] ownVariances;

  /** Of two sites' errors, if they have the same years. */
  private final double correlation;

  /**
   * The mean of some sites.
   *
   * @param value that mean
   * @param scatter the variance of the true values about the region's
   * @param ofYears the variance of its error, from the years that were seen
   * @param ofSites the same, from the sites that were chosen
   * @param shared each year's part in the error that the sites share
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  record Mean(double value, double scatter, double ofYears, double ofSites, double[] shared) {
    /** The variance of a further site's true value about it. */
    double reach() {
      return scatter + ofYears + ofSites;
    }
  }

  /**
   * What the others say of one site.
   *
   * @param centre that of its prior
   * @param scale likewise
   * @param distance its estimate's from theirs, in standard deviations
   * @param borrowed the share of that difference that is taken for chance
   */
  record Pull(double centre, double scale, double distance, double borrowed) {}

  TraitPool(List<SiteEvidence.Trait> sites) {
    this.sites = sites;
    ofOneYear =
        Quantiles.median(
            sites.stream().mapToDouble(site -> site.variance() * site.worth()).toArray());
    variances = sites.stream().mapToDouble(this::variance).toArray();
    double expected = inCommon(sites.stream().map(SiteEvidence.Trait::leverages).toList());
    double seen = inCommon(sites.stream().map(SiteEvidence.Trait::influences).toList());
    correlation = expected > 1e-6 ? Math.max(0, Math.min(MOST_SHARED, seen / expected)) : 0;
    double[] shared = shared(weights(variances, 0, -1));
    ownVariances = new double[variances.length];
    for (int i = 0; i < variances.length; i++) {
      double[] own = MathArrays.scale(Math.sqrt(variances[i]), sites.get(i).leverages());
      ownVariances[i] =
          (1 - correlation) * variances[i]
              + correlation * Math.pow(MathArrays.distance(own, shared), 2);
    }
  }

  /** A light tail seems surer than a heavy one, and must not weigh more for that. */
  private double variance(SiteEvidence.Trait site) {
    return site.isSlope() ? site.variance() : ofOneYear / site.worth();
  }

  /** The sum of the products of every two of some vectors. */
  private static double inCommon(List<double[]> vectors) {
    double[] sum = MathArrays.scale(vectors.size(), Matrices.mean(vectors));
    return Matrices.dot(sum, sum)
        - vectors.stream().mapToDouble(one -> Matrices.dot(one, one)).sum();
  }

  /** How many times greater the variance of the sites' mean is, as a year remembers the last. */
  double memory() {
    double[] years = Matrices.mean(sites.stream().map(SiteEvidence.Trait::influences).toList());
    double next = IntStream.range(1, years.length).mapToDouble(t -> years[t - 1] * years[t]).sum();
    double seen = next / Matrices.dot(years, years);
    double kept = seen * Math.sqrt(years.length) > CLEAR_MEMORY ? Math.min(MOST_MEMORY, seen) : 0;
    return (1 + kept) / (1 - kept);
  }

  /** Of all sites but one, which may be -1. */
  Mean without(int left) {
    double scatter = scatter(left);
    double[] weights = weights(ownVariances, scatter, left);
    double[] shared = shared(weights);
    double ofYears = correlation * Matrices.dot(shared, shared);
    for (int i = 0; i < weights.length; i++) {
      ofYears += (1 - correlation) * weights[i] * weights[i] * variances[i];
    }
    return new Mean(
        mean(weights), scatter, ofYears, scatter * Matrices.dot(weights, weights), shared);
  }

  /**
   * For a site of this pool or any other. Its own likelihood already holds the error that it shares
   * with the others, so its prior is their mean's likelihood given its own estimate.
   */
  Pull on(SiteEvidence.Trait site) {
    Mean mean =
        without(
            IntStream.range(0, sites.size())
                .filter(i -> sites.get(i).equals(site))
                .findFirst()
                .orElse(-1));
    double variance = variance(site);
    double covariance =
        correlation * Math.sqrt(variance) * Matrices.dot(site.leverages(), mean.shared());
    double follows = Math.min(MOST_SHARED, covariance / variance);
    double left = mean.reach() - 2 * follows * covariance + follows * follows * variance;
    double apart = mean.reach() - 2 * covariance + variance;
    return new Pull(
        (mean.value() - follows * site.estimate()) / (1 - follows),
        DOUBT * Math.sqrt(left) / (1 - follows),
        Math.abs(site.estimate() - mean.value()) / Math.sqrt(apart),
        (1 - follows) * variance / apart);
  }

  /** The square of the posterior mean of the true values' standard deviation. */
  private double scatter(int left) {
    double[] logs = new double[SCATTERS.length];
    for (int g = 0; g < logs.length; g++) {
      double scatter = ofOneYear * SCATTERS[g] * SCATTERS[g];
      double mean = mean(weights(ownVariances, scatter, left));
      double precision = 0;
      for (int i = 0; i < ownVariances.length; i++) {
        if (i != left) {
          double total = scatter + ownVariances[i];
          logs[g] -= (Math.log(total) + Math.pow(sites.get(i).estimate() - mean, 2) / total) / 2;
          precision += 1 / total;
        }
      }
      logs[g] +=
          Math.log(
              SCATTERS[g]
                  / Math.pow(1 + Math.pow(SCATTERS[g] / USUAL_SCATTER, 2) / 3, 2)
                  / Math.sqrt(precision));
    }
    double most = Arrays.stream(logs).max().orElseThrow();
    Arrays.setAll(logs, g -> Math.exp(logs[g] - most));
    return ofOneYear * Math.pow(Matrices.dot(logs, SCATTERS) / Vectors.sum(logs), 2);
  }

  private static double[] weights(double[] errors, double scatter, int left) {
    double[] weights = new double[errors.length];
    Arrays.setAll(weights, i -> i == left ? 0 : 1 / (errors[i] + scatter));
    return MathArrays.normalizeArray(weights, 1);
  }

  private double mean(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * sites.get(i).estimate();
    }
    return sum;
  }

  private double[] shared(double[] weights) {
    double[] sum = new double[sites.get(0).leverages().length];
    for (int i = 0; i < weights.length; i++) {
      Matrices.addScaled(
          sum, weights[i] * Math.sqrt(variances[i]), sites.get(i).leverages(), sum.length);
    }
    return sum;
  }
}
