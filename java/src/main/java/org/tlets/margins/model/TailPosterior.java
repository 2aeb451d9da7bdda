package org.tlets.margins.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.margins.Gpd;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Vectors;

/**
 * Weighted draws of a GPD from its posterior, one for each of the {@link PosteriorDraws#DRAWS}.
 *
 * <p>The likelihood is that of n independent excesses, and the prior is flat in the shape and the
 * log of the scale. With tau = shape / scale, and k the mean of log(1 + tau y), k / shape given tau
 * is gamma with n - 1 stages, and tau has the density (tau / k)^(n - 1) exp(-n k). So only w =
 * log(1 + tau times the largest excess) needs a grid. Censored excesses add to the sum in k, but
 * not to n or to the exponent.
 *
 * @param draws the GPDs
 * @param weights their weights, which sum to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
record TailPosterior(Gpd[] draws, double[] weights) {
  /** With fewer, the likelihood would allow any tail at all. */
  private static final double LEAST_COUNT = 5;

  /** The grid covers where the log-density is within this of its peak. */
  private static final double NEGLIGIBLE = 10;

  private static final int CELLS = 64;

  /**
   * The range of w: an endpoint a millionth beyond the largest excess, to the range of a double.
   */
  private static final double LEAST_W = -14;

  private static final double MOST_W = 60;

  /** This share of the draws is spread evenly over the grid, where rare levels get their chance. */
  private static final double EVEN = 0.15;

  /** So many draws go on to tails with no end, so that no level is called impossible. */
  private static final int FAR = 12;

  /** For a shape that is known, with an endpoint that stays beyond the data. */
  static TailPosterior ofScale(TailSample sample, Gpd best, double count, double[] sizeErrors) {
    double error = Math.sqrt(Math.max(0.1, 1 + 2 * best.shape()) / Math.max(LEAST_COUNT, count));
    double least = -best.shape() * sample.largest;
    return new TailPosterior(
        Arrays.stream(sizeErrors)
            .mapToObj(
                z -> new Gpd(Math.max(least, best.scale() * Math.exp(error * z)), best.shape()))
            .toArray(Gpd[]::new),
        Vectors.filled(sizeErrors.length, 1.0 / sizeErrors.length));
  }

  static TailPosterior of(TailSample sample, Gpd best, double count, double[] sizeErrors) {
    Profile profile = new Profile(sample, best, Math.max(LEAST_COUNT, count));
    double[] w = profile.grid();
    double[] logScales = Arrays.stream(w).map(sample::logScale).toArray();
    double[] densities = new double[w.length];
    Arrays.setAll(densities, i -> profile.logDensity(w[i], logScales[i]));
    double peak = Arrays.stream(densities).max().orElseThrow();
    double[] masses = new double[CELLS];
    Arrays.setAll(masses, i -> Math.exp(densities[i] - peak) + Math.exp(densities[i + 1] - peak));
    double total = Vectors.sum(masses);
    double[] below = new double[w.length];
    for (int i = 0; i < CELLS; i++) {
      below[i + 1] = below[i] + (1 - EVEN) * masses[i] / total + EVEN / CELLS;
    }
    Polyline logScale = new Polyline(w, logScales, 0, 0);
    int near = sizeErrors.length - FAR;
    double farStep = Math.max(1, 1 - w[CELLS]) / FAR;
    Gpd[] draws = new Gpd[sizeErrors.length];
    double[] weights = new double[draws.length];
    for (int j = 0, cell = 0; j < draws.length; j++) {
      double at = w[CELLS] + (j - near + 0.5) * farStep;
      double width = farStep;
      if (j < near) {
        double share = (j + 0.5) / near;
        while (below[cell + 1] < share) {
          cell++;
        }
        double stretch = (w[1] - w[0]) / (below[cell + 1] - below[cell]);
        at = w[cell] + (share - below[cell]) * stretch;
        width = stretch / near;
      }
      double log = j < near ? logScale.at(at) : sample.logScale(at);
      double k = TailSample.tau(at) * Math.exp(log);
      double gamma =
          PosteriorDraws.gamma(-sizeErrors[j], profile.n - 1) * (profile.n - 1) / profile.n;
      draws[j] = new Gpd(Math.exp(log) * sample.largest / gamma, k / gamma);
      double density = profile.logDensity(at, log) - peak;
      weights[j] = Math.max(Double.MIN_NORMAL, width * Math.exp(density));
    }
    return new TailPosterior(draws, summingToOne(weights));
  }

  /** The weights under a prior for the shape. */
  double[] weights(ShapePrior prior) {
    double[] likely = new double[weights.length];
    Arrays.setAll(likely, j -> weights[j] * prior.density(draws[j].shape()));
    return summingToOne(likely);
  }

  private static double[] summingToOne(double[] weights) {
    double sum = Vectors.sum(weights);
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** The density of w, for excesses in units of their largest. */
  private static final class Profile {
    final double n;
    private final TailSample sample;

    /** The range of shapes. Below -1 the likelihood has no bound. */
    private final double lightest;

    private final double heaviest;

    Profile(TailSample sample, Gpd best, double n) {
      this.sample = sample;
      this.n = n;
      lightest = Math.min(-1, 1.2 * best.shape());
      heaviest = Math.max(2, 2 * best.shape());
    }

    double logDensity(double w, double logScale) {
      return w
          - (n - 1) * logScale
          - n * (TailSample.tau(w) * Math.exp(logScale) - sample.censoredPart(w));
    }

    /** Narrows a grid until the posterior fills much of it. */
    double[] grid() {
      double[] w = even(LEAST_W, MOST_W);
      while (true) {
        double[] densities = new double[w.length];
        int best = 0;
        for (int i = 0; i < w.length; i++) {
          double logScale = sample.logScale(w[i]);
          double shape = TailSample.tau(w[i]) * Math.exp(logScale);
          boolean allowed = shape >= lightest && shape <= heaviest;
          densities[i] = allowed ? logDensity(w[i], logScale) : Double.NEGATIVE_INFINITY;
          best = densities[i] > densities[best] ? i : best;
        }
        int from = 0;
        while (densities[from] < densities[best] - NEGLIGIBLE) {
          from++;
        }
        int to = CELLS;
        while (densities[to] < densities[best] - NEGLIGIBLE) {
          to--;
        }
        w = even(w[Math.max(0, from - 1)], w[Math.min(CELLS, to + 1)]);
        if (to - from >= CELLS / 8) {
          return w;
        }
      }
    }

    private static double[] even(double from, double to) {
      return IntStream.rangeClosed(0, CELLS)
          .mapToDouble(i -> from + (to - from) * i / CELLS)
          .toArray();
    }
  }
}
