package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.margins.Gpd;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * One site's tail, given what like sites show. Their shapes, and their scales over the spread of
 * their high values, give Student priors that weigh its own posterior draws anew. So a short record
 * leans on the region, and a clear stranger keeps its own tail.
 */
public final class RegionalTail {

  /** Like sites usually differ by this in their shape, and in the log of their scale. */
  private static final double[] USUAL = {0.05, 0.1};

  private static final double FREEDOM = 4;

  /**
   * The scale is measured by the excess that this share pass, whose error is apart from the
   * shape's.
   */
  private static final double PIVOT = Math.exp(-2);

  /** The spread of the high values reaches down to where this many times the tail's share pass. */
  private static final double BODY = 12;

  /** The predictive tail has knots about so far apart in its log chance, down to this. */
  private static final double SPACING = 0.4;

  private static final double DEEPEST = 24;

  /** Errors are given at so many quantiles. */
  public static final int QUANTILES = 256;

  private final SeasonTotals totals;
  private final double[] likely;
  private final int[] picks;
  private final int[] ownPicks;
  private final Gpd best;
  private Polyline predictive;

  private RegionalTail(SeasonTotals totals, double[] prior) {
    this.totals = totals;
    MarginPosterior own = totals.posterior(0, draw -> Trend.NONE);
    likely = weighed(own.likelyWeights(), prior);
    picks = new Draws(0).resample(weighed(own.weights(), prior), QUANTILES);
    ownPicks = new Draws(0).resample(own.weights(), QUANTILES);
    if (totals.tail == null) {
      best = null;
    } else {
      double[] mean = Matrices.combineRows(features(totals, 1), likely);
      best = new Gpd(Math.exp(mean[1]) / new Gpd(1, mean[0]).excess(PIVOT), mean[0]);
    }
  }

  /** One for each of some like sites, whose errors have this correlation. */
  public static List<RegionalTail> of(
      List<SeasonalMargins> sites, double correlation, Workers workers) {
    List<double[][]> features =
        workers.map(
            sites.size(),
            i ->
                isUsual(sites.get(i).totals)
                    ? features(sites.get(i).totals, spread(sites.get(i).totals))
                    : new double[0][]);
    double[][] priors = new double[sites.size()][];
    Arrays.setAll(priors, i -> Vectors.filled(PosteriorDraws.DRAWS, 1));
    for (int k = 0; k < USUAL.length; k++) {
      int feature = k;
      double[][] own =
          IntStream.range(0, priors.length)
              .mapToObj(i -> estimate(sites.get(i).totals, features.get(i), feature))
              .toArray(double[][]::new);
      Likeness likeness =
          new Likeness(Matrices.column(own, 0), Matrices.column(own, 1), correlation, USUAL[k]);
      for (int i = 0; i < priors.length; i++) {
        double[] others = likeness.centre(i);
        // The site's own likelihood holds the shared error already, and must not count it twice.
        double variance = likeness.between + others[1] + likeness.shared / (1 - correlation);
        for (int j = 0; j < features.get(i).length; j++) {
          double squared = Math.pow(features.get(i)[j][k] - others[0], 2) / variance;
          priors[i][j] *= Math.pow(1 + squared / FREEDOM, -(FREEDOM + 1) / 2);
        }
      }
    }
    return workers.map(priors.length, i -> new RegionalTail(sites.get(i).totals, priors[i]));
  }

  /**
   * The value that is as rare as this one is by the site's own best fit. Both are without their
   * trend.
   *
   * @param averaged whether the tail is the mean over its uncertainty, and not one GPD
   */
  public double moved(double steady, boolean averaged) {
    if (!isFitted(totals) || !(steady > totals.tail.threshold)) {
      return steady;
    }
    double survival =
        Math.max(Math.exp(-2 * DEEPEST), totals.tail.best.survival(steady - totals.tail.threshold));
    return totals.tail.threshold
        + (averaged ? predictive().at(-Math.log(survival)) : best.excess(survival));
  }

  /**
   * What the uncertainty makes of a share.
   *
   * @param logits the {@link #QUANTILES} of the error in its logit
   * @param leaning how much of the site's own error the region has replaced
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  public record Errors(double[] logits, double leaning) {}

  /** For the level that this share of the season's values pass. */
  public Errors errors(double share, boolean averaged) {
    double level = moved(totals.level(MarginPosterior.BEST, share), averaged);
    double centre =
        logit(
            isFitted(totals) && level > totals.tail.threshold
                ? share
                : totals.share(MarginPosterior.BEST, level));
    double[] pooled = logits(picks, level, centre);
    double ratio = width(pooled) / width(logits(ownPicks, level, centre));
    return new Errors(pooled, ratio < 1 ? 1 - ratio * ratio : 0);
  }

  private double[] logits(int[] draws, double level, double centre) {
    return Arrays.stream(draws)
        .mapToDouble(j -> logit(totals.share(j, level)) - centre)
        .sorted()
        .toArray();
  }

  /** Of the upper half, since the lower one may lie beyond an endpoint. */
  private static double width(double[] sorted) {
    return sorted[9 * QUANTILES / 10] - sorted[QUANTILES / 2];
  }

  private static double logit(double share) {
    double held = Math.max(1e-30, Math.min(1 - 1e-9, share));
    return Math.log(held / (1 - held));
  }

  /** The excess against minus the log of its mean chance over the draws. */
  private synchronized Polyline predictive() {
    if (predictive == null) {
      List<double[]> knots = new ArrayList<>(List.of(new double[2]));
      double step = SPACING * best.scale();
      for (int tries = 0;
          tries < 10 * DEEPEST / SPACING && knots.get(knots.size() - 1)[0] < DEEPEST;
          tries++) {
        double[] last = knots.get(knots.size() - 1);
        double gain = depth(last[1] + step) - last[0];
        if (gain > 0 && gain < 2 * SPACING) {
          knots.add(new double[] {last[0] + gain, last[1] + step});
        }
        step *= Math.max(0.25, Math.min(2, SPACING / Math.abs(gain)));
      }
      double[][] rows = knots.toArray(new double[0][]);
      predictive = new Polyline(Matrices.column(rows, 0), Matrices.column(rows, 1), 0, 0);
    }
    return predictive;
  }

  private double depth(double excess) {
    double sum = 0;
    for (int j = 0; j < likely.length; j++) {
      sum += likely[j] * totals.gpd(j).survival(excess);
    }
    return -Math.log(sum);
  }

  private static boolean isFitted(SeasonTotals totals) {
    return totals.tail != null && Double.isFinite(totals.counted);
  }

  /** A second population's tail is not like other sites'. */
  private static boolean isUsual(SeasonTotals totals) {
    return isFitted(totals) && !totals.tail.upper && spread(totals) > 0;
  }

  private static double spread(SeasonTotals totals) {
    return totals.tail.threshold
        - totals.level(MarginPosterior.BEST, Math.min(0.5, BODY * totals.rate));
  }

  /** For each draw, its shape and the log of its scale in some unit. */
  private static double[][] features(SeasonTotals totals, double unit) {
    return IntStream.range(0, PosteriorDraws.DRAWS)
        .mapToObj(j -> features(totals.gpd(j), unit))
        .toArray(double[][]::new);
  }

  private static double[] features(Gpd gpd, double unit) {
    return new double[] {gpd.shape(), Math.log(gpd.excess(PIVOT) / unit)};
  }

  /** With its variance. The best fit errs low and the posterior mean high, so it lies between. */
  private static double[] estimate(SeasonTotals totals, double[][] features, int k) {
    if (features.length == 0) {
      return Vectors.filled(2, Double.NaN);
    }
    double[] draws = Matrices.column(features, k);
    double[] weights = totals.posterior.weights();
    double mean = Matrices.dot(draws, weights);
    double variance =
        Matrices.dot(
            Arrays.stream(draws).map(draw -> (draw - mean) * (draw - mean)).toArray(), weights);
    return new double[] {
      (mean + features(totals.tail.best, spread(totals))[k]) / 2, variance + 1e-12
    };
  }

  private static double[] weighed(double[] weights, double[] prior) {
    double total = Matrices.dot(weights, prior);
    return IntStream.range(0, weights.length)
        .mapToDouble(j -> weights[j] * prior[j] / total)
        .toArray();
  }
}
