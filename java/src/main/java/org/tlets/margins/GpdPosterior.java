package org.tlets.margins;

import java.util.Arrays;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * Draws a GPD from its likelihood. A resample never holds a value above the record's largest, so
 * the best fits to resamples are too light in the tail, and their percentiles miss the chance of a
 * 0.999 quantile one time in four. A draw leans towards heavier tails as far as the data allow.
 *
 * <p>The prior is flat in the shape and the log of the scale. With tau = shape / scale, and k the
 * mean of log(1 + tau y) over n excesses, k / shape given tau is then gamma with mean 1 and n - 1
 * stages. Integrating it out leaves tau the density (tau / k)^(n - 1) exp(-n k).
 */
final class GpdPosterior {
  /** Points whose log-density is this far below the peak are left out. */
  private static final double NEGLIGIBLE = 7;

  /** With fewer, the likelihood would allow any tail at all. */
  private static final double LEAST_COUNT = 5;

  /** Keeps a product of eight terms within the range of a double. */
  private static final double FURTHEST = 60;

  private GpdPosterior() {}

  /**
   * Picks w = log(1 + tau times the largest excess) from a lattice with a random offset. Each
   * cluster counts as one excess.
   *
   * @param near a fit to like data, from which the lattice spreads
   */
  static Gpd draw(Excesses sample, Gpd near, Draws draws) {
    double[] excesses = sample.values;
    double largest = Arrays.stream(excesses).max().orElseThrow();
    double n = Math.max(LEAST_COUNT, sample.clusters());
    double step = Math.min(0.7, 12 / Math.sqrt(n));
    double centre = Math.log1p(Math.max(-0.99, near.shape() / near.scale() * largest));
    centre = Math.min(centre, FURTHEST) + step * (draws.uniform() - 0.5);
    double heaviest = Math.max(1, 2 * near.shape());
    double peak = Double.NEGATIVE_INFINITY;
    double best = Double.NEGATIVE_INFINITY;
    Gpd chosen = near;
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (double w = sign > 0 ? centre : centre - step; Math.abs(w) < FURTHEST; w += sign * step) {
        Workers.checkCancelled();
        double tau = Math.expm1(w) / largest;
        double k = Gpd.meanLog(excesses, largest, Math.exp(w));
        double density = -(n - 1) * Math.log(k / tau) - n * k + w;
        if (sign * k > (sign > 0 ? heaviest : 1) || density < peak - NEGLIGIBLE) {
          break;
        }
        peak = Math.max(peak, density);
        // The largest of the log-densities plus Gumbel noise is a draw in proportion to them.
        double noisy = density - Math.log(draws.exponential());
        if (noisy > best) {
          best = noisy;
          chosen = new Gpd(k / tau, k);
        }
      }
    }
    // Wilson and Hilferty's cube of a normal, for the gamma.
    double spread = 1 / (3 * Math.sqrt(n - 1));
    double gamma = Math.pow(Math.max(0.2, 1 - spread * spread + spread * draws.normal()), 3);
    return new Gpd(chosen.scale() / gamma, chosen.shape() / gamma);
  }
}
