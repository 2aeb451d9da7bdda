package org.tlets.margins.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.Gpd;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * The share of a season's values, without their trend, that pass each level: counted up to a
 * threshold, and by a GPD above it. It gives the best fit's, and each posterior draw's.
 */
final class SeasonTotals {
  final Pooled pooled;

  /** Null for empirical margins. */
  final PooledTail tail;

  /** The best fit's share above the threshold. */
  final double rate;

  /** For each draw, the error of the counts in standard errors, and the share that it gives. */
  private final double[] errors = new double[PosteriorDraws.DRAWS];

  private final double[] rates = new double[PosteriorDraws.DRAWS];
  private final TailPosterior posterior;

  /** From a series without its trend, and its values as they were recorded. */
  SeasonTotals(Series flat, Series recorded, Season season, MarginRule rule, int[] blockEnds) {
    pooled = new Pooled(flat, season, rule.quantile(), blockEnds);
    double freedom = Spread.freedom(pooled.residuals(pooled.threshold));
    rate = pooled.share(pooled.threshold, 0);
    Arrays.setAll(errors, j -> PosteriorDraws.RATE.normal(j) * PosteriorDraws.stretch(j, freedom));
    Arrays.setAll(rates, j -> pooled.share(pooled.threshold, errors[j]));
    boolean gpd = rule.tail() == MarginRule.Tail.GPD;
    tail = gpd ? new PooledTail(pooled, flat.values(), recorded, rule.shape(), blockEnds) : null;
    posterior = gpd ? tail.posterior(sizeErrors()) : null;
  }

  /** For a draw, or {@link MarginPosterior#BEST}. */
  double share(int draw, double level) {
    if (tail == null || level <= tail.threshold) {
      return pooled.share(level, draw < 0 ? 0 : errors[draw]);
    }
    return (draw < 0 ? rate : rates[draw]) * gpd(draw).survival(level - tail.threshold);
  }

  /** The inverse of {@link #share}. */
  double level(int draw, double share) {
    double own = draw < 0 ? rate : rates[draw];
    return tail == null || share >= own
        ? pooled.level(share, draw < 0 ? 0 : errors[draw])
        : tail.threshold + gpd(draw).excess(share / own);
  }

  /** For levels near the one that this share passes, moved by one unit of each draw's trend. */
  MarginPosterior posterior(double near, IntFunction<Trend> moves) {
    return new MarginPosterior() {
      @Override
      public double share(int draw, double level) {
        return SeasonTotals.this.share(draw, moves.apply(draw).remove(level, 1));
      }

      @Override
      public double level(int draw, double share) {
        return moves.apply(draw).restore(SeasonTotals.this.level(draw, share), 1);
      }

      @Override
      public Trend trend(int draw) {
        return moves.apply(draw);
      }

      @Override
      public double[] weights() {
        return tail == null
            ? Vectors.filled(PosteriorDraws.DRAWS, 1.0 / PosteriorDraws.DRAWS)
            : posterior.weights();
      }

      @Override
      public double[] likelyWeights() {
        return tail == null ? weights() : posterior.likelyWeights();
      }

      @Override
      public double[][] residuals() {
        return tail == null || near >= rate
            ? new double[][] {pooled.residuals(pooled.level(near, 0))}
            : new double[][] {pooled.residuals(tail.threshold), tail.residuals};
      }
    };
  }

  Gpd gpd(int draw) {
    return draw < 0 ? tail.best : posterior.draws()[draw];
  }

  /** A great cluster has both many excesses and large ones, so the two errors go together. */
  private double[] sizeErrors() {
    double[] counts = pooled.residuals(pooled.threshold);
    double[] sizes = tail.residuals;
    double product = Math.sqrt(Matrices.dot(counts, counts) * Matrices.dot(sizes, sizes));
    double shared =
        product > 0 ? Math.max(-1, Math.min(1, Matrices.dot(counts, sizes) / product)) : 0;
    double rest = Math.sqrt(1 - shared * shared);
    double[] normals = new double[PosteriorDraws.DRAWS];
    Arrays.setAll(
        normals,
        j -> shared * PosteriorDraws.RATE.normal(j) + rest * PosteriorDraws.SCALE.normal(j));
    return normals;
  }
}
