package org.tlets.risk.dryspell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

/**
 * The number of a season's values that pass a level, in any order. Its share is normal on the
 * arcsine scale, about a line in the covariate.
 */
final class SeasonCounts implements Rates {
  private static final int LEAST_SEASONS = 5;

  /** Beyond this many standard deviations a chance is taken as no further from 0 or 1. */
  private static final double FURTHEST = 30;

  private final Passing passing;
  private final int least;
  private final int count;
  private final double centre;
  private final double squares;
  private final double mean;
  private final double slope;
  private final double spread;

  /** For at least so many values. */
  SeasonCounts(Passing passing, int least) {
    this.passing = passing;
    this.least = least;
    List<Observations.Stretch> seasons = passing.record.wholeSeasons(passing.season);
    count = seasons.size();
    if (count < LEAST_SEASONS) {
      throw new InputException(
          "input",
          "A count of such ordinary values needs %d whole seasons, and the record has %d. Use more years, or ask for values in a row.",
          LEAST_SEASONS,
          count);
    }
    double[] x = seasons.stream().mapToDouble(this::covariate).toArray();
    double[] y =
        seasons.stream()
            .mapToDouble(
                s ->
                    angle(
                        (double) steps(s).filter(passing::passes).count(),
                        (double) steps(s).count()))
            .toArray();
    centre = Vectors.sum(x) / count;
    mean = Vectors.sum(y) / count;
    Arrays.setAll(x, s -> x[s] - centre);
    squares = Matrices.dot(x, x);
    slope = squares > 0 ? Matrices.dot(x, y) / squares : 0;
    Arrays.setAll(y, s -> y[s] - mean - slope * x[s]);
    // Counts that never differ are still only known to a step.
    spread = Math.max(0.25 / passing.season.length(), Math.sqrt(Matrices.dot(y, y) / freedom()));
  }

  @Override
  public double logRate(Climate at) {
    return logRate(typical(passing.scaled(at)), spread, passing.season.length());
  }

  @Override
  public double[] logRates(Climate at) {
    double own = passing.scaled(at);
    double[] logRates = new double[PosteriorDraws.DRAWS];
    for (int j = 0; j < logRates.length; j++) {
      double size = spread * PosteriorDraws.stretch(j, freedom());
      double ofSlope =
          squares > 0 ? PosteriorDraws.SLOPE.normal(j) * (own - centre) / Math.sqrt(squares) : 0;
      logRates[j] =
          logRate(
              typical(own) + size * (PosteriorDraws.RATE.normal(j) / Math.sqrt(count) + ofSlope),
              size,
              passing.season.length());
    }
    return logRates;
  }

  @Override
  public double chance(Observations.Stretch season) {
    double steps = (double) steps(season).count();
    return steps < least
        ? 0
        : -Math.expm1(-Math.exp(logRate(typical(covariate(season)), spread, steps)));
  }

  @Override
  public double expected(Climate at) {
    return passing.season.length()
        * (1 - Math.cos(2 * typical(passing.scaled(at))) * Math.exp(-2 * spread * spread))
        / 2;
  }

  private double logRate(double typical, double size, double steps) {
    double score =
        Math.max(-FURTHEST, Math.min(FURTHEST, (typical - angle(least - 0.5, steps)) / size));
    return Math.log(score < 0 ? -Math.log1p(-Normal.cdf(score)) : -Math.log(Normal.cdf(-score)));
  }

  private double typical(double covariate) {
    return mean + slope * (covariate - centre);
  }

  private int freedom() {
    return count - (squares > 0 ? 2 : 1);
  }

  private IntStream steps(Observations.Stretch season) {
    return IntStream.range(season.from(), season.to()).filter(t -> !passing.isGap(t));
  }

  private double covariate(Observations.Stretch season) {
    return steps(season).mapToDouble(passing::covariate).average().orElseThrow();
  }

  private static double angle(double passed, double steps) {
    return Math.asin(Math.sqrt(passed / steps));
  }
}
