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
 * threshold, and by a GPD above it. A record that piles up at its ceiling is counted all the way.
 * It gives the best fit's, and each posterior draw's.
 */
final class SeasonTotals {
  final Pooled pooled;

  /** Null for empirical margins. */
  final PooledTail tail;

  /** The best fit's share above the rule's threshold. The tail's may be higher. */
  final double rate;

  /** For each draw, the error of the counts in standard errors, and the share that it gives. */
  private final double[] errors = new double[PosteriorDraws.DRAWS];

  private final double[] rates = new double[PosteriorDraws.DRAWS];
  private final double tailRate;
  final TailPosterior posterior;

  /** The draws' weights for an interval, and for an estimate. */
  private final double[] weights;

  private final double[] likelyWeights;

  /** The level up to which shares are counted. */
  final double counted;

  /** From a series without its trend, and its values as they were recorded. */
  SeasonTotals(Series flat, Series recorded, Season season, MarginRule rule, int[] blockEnds) {
    RecordTop top = new RecordTop(recorded);
    pooled = new Pooled(flat, season, top.under(rule).quantile(), blockEnds, top.atCeiling());
    double freedom = Spread.freedom(pooled.residuals(pooled.threshold));
    rate = pooled.share(pooled.threshold, 0);
    Arrays.setAll(errors, j -> PosteriorDraws.RATE.normal(j) * PosteriorDraws.stretch(j, freedom));
    boolean gpd = rule.tail() == MarginRule.Tail.GPD;
    tail =
        gpd
            ? new PooledTail(
                pooled,
                top.least(flat.values(), rule.resolution()),
                top,
                rule.shape(),
                blockEnds,
                true)
            : null;
    counted = gpd && !top.atCeiling() ? tail.threshold : Double.POSITIVE_INFINITY;
    tailRate = pooled.share(counted, 0);
    Arrays.setAll(rates, j -> pooled.share(counted, errors[j]));
    posterior = gpd ? tail.posterior(sizeErrors()) : null;
    weights =
        gpd
            ? posterior.weights(
                tail.upper
                    ? ShapePrior.UNRELATED
                    : ShapePrior.forIntervals(pooled, recorded.quantity()))
            : Vectors.filled(PosteriorDraws.DRAWS, 1.0 / PosteriorDraws.DRAWS);
    likelyWeights = gpd ? posterior.weights(ShapePrior.USUAL) : weights;
  }

  /** For a draw, or {@link MarginPosterior#BEST}. */
  double share(int draw, double level) {
    if (level <= counted) {
      return pooled.share(level, draw < 0 ? 0 : errors[draw]);
    }
    return (draw < 0 ? tailRate : rates[draw]) * gpd(draw).survival(level - tail.threshold);
  }

  /** The inverse of {@link #share}. */
  double level(int draw, double share) {
    double own = draw < 0 ? tailRate : rates[draw];
    return share >= own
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
        return weights.clone();
      }

      @Override
      public double[] likelyWeights() {
        return likelyWeights.clone();
      }

      @Override
      public double[][] residuals() {
        return near >= tailRate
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
    double[] counts = pooled.residuals(tail.threshold);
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
