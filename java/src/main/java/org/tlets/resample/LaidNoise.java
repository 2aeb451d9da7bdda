package org.tlets.resample;

import org.tlets.model.StochasticProcess;
import org.tlets.record.Series;
import org.tlets.work.Draws;

/**
 * The noise of one simulated series, season by season. A search that simulates many models from it
 * may keep it, which saves drawing it again while their burn-in stays the same.
 */
final class LaidNoise {
  private final Series layout;
  private final Draws draws;

  /** By season; null if nothing is kept. */
  private final double[][][] kept;

  private int keptBurnIn = -1;

  LaidNoise(Series layout, Draws draws, boolean keep) {
    this.layout = layout;
    this.draws = draws;
    kept = keep ? new double[layout.seasonEnds().length][][] : null;
  }

  /** The process on its own scale, with the layout's seasons and gaps; seasons independent. */
  synchronized Series simulate(StochasticProcess process) {
    double[] values = new double[layout.values().length];
    int burnIn = process.burnIn();
    int[] ends = layout.seasonEnds();
    for (int s = 0, start = 0; s < ends.length; start = ends[s++]) {
      double[][] noise =
          burnIn == keptBurnIn
              ? kept[s]
              : process.noise(burnIn, ends[s] - start, draws.substream(start));
      if (kept != null && (long) burnIn * ends.length <= values.length) {
        kept[s] = noise;
      }
      double[] season = process.filter(noise);
      for (int t = start; t < ends[s]; t++) {
        values[t] = Double.isNaN(layout.values()[t]) ? Double.NaN : season[burnIn + t - start];
      }
    }
    keptBurnIn = kept != null && (long) burnIn * ends.length <= values.length ? burnIn : keptBurnIn;
    return layout.with(values);
  }
}
