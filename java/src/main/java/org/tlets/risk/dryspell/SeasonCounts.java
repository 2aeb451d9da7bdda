package org.tlets.risk.dryspell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

/**
 * The number of a season's values that pass a level, in any order. Its share is normal on the
 * arcsine scale, about a plane in the covariates.
 */
final class SeasonCounts implements Rates {
  private static final int LEAST_SEASONS = 5;

  /** Beyond this many standard deviations a chance is taken as no further from 0 or 1. */
  private static final double FURTHEST = 30;

  private final Passing passing;
  private final int least;
  private final int count;
  private final Axes axes;
  private final double mean;
  private final double[] slopes;
  private final double spread;

  /** For at least so many values. */
  SeasonCounts(Passing passing, int least) {
    this.passing = passing;
    this.least = least;
    List<Observations.Stretch> seasons = passing.record.wholeSeasons(passing.season);
    count = seasons.size();
    int needed = LEAST_SEASONS + Math.max(0, passing.count() - 1);
    if (count < needed) {
      throw new InputException(
          "input",
          "A count of such ordinary values needs %d whole seasons, and the record has %d. Use more years, or ask for values in a row.",
          needed,
          count);
    }
    double[][] x = seasons.stream().map(this::covariates).toArray(double[][]::new);
    double[][] columns = new double[passing.count()][];
    Arrays.setAll(columns, k -> Matrices.column(x, k));
    axes = new Axes(columns, IntStream.range(0, count).toArray());
    double[] y =
        seasons.stream()
            .mapToDouble(
                s ->
                    angle(
                        (double) steps(s).filter(passing::passes).count(),
                        (double) steps(s).count()))
            .toArray();
    mean = Vectors.sum(y) / count;
    slopes = new double[columns.length];
    for (int s = 0; s < count; s++) {
      Matrices.addScaled(slopes, y[s] / count, place(x[s]), slopes.length);
    }
    Arrays.setAll(y, s -> y[s] - typical(x[s]));
    // Counts that never differ are still only known to a step.
    spread = Math.max(0.25 / passing.season.length(), Math.sqrt(Matrices.dot(y, y) / freedom()));
  }

  @Override
  public double logRate(Climate at) {
    return logRate(typical(passing.scaled(at)), spread, passing.season.length());
  }

  @Override
  public double[] logRates(Climate at) {
    double[] own = passing.scaled(at);
    double[] place = place(own);
    double[] logRates = new double[PosteriorDraws.DRAWS];
    for (int j = 0; j < logRates.length; j++) {
      double size = spread * PosteriorDraws.stretch(j, freedom());
      double ofSlope = 0;
      for (int axis = 0; axis < place.length; axis++) {
        ofSlope += PosteriorDraws.slope(axis, j) * place[axis] / Math.sqrt(count);
      }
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
        : -Math.expm1(-Math.exp(logRate(typical(covariates(season)), spread, steps)));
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

  private double typical(double[] covariates) {
    return mean + Matrices.dot(slopes, place(covariates));
  }

  /** Along each axis, in standard deviations; 0 along one on which the seasons are alike. */
  private double[] place(double[] covariates) {
    double[] place = axes.place(k -> covariates[k]);
    Arrays.setAll(place, axis -> axes.spread(axis) > 0 ? place[axis] / axes.spread(axis) : 0);
    return place;
  }

  private int freedom() {
    return count - 1 - axes.count();
  }

  private IntStream steps(Observations.Stretch season) {
    return IntStream.range(season.from(), season.to()).filter(t -> !passing.isGap(t));
  }

  private double[] covariates(Observations.Stretch season) {
    return Matrices.mean(steps(season).mapToObj(passing::covariates).toList());
  }

  private static double angle(double passed, double steps) {
    return Math.asin(Math.sqrt(passed / steps));
  }
}
