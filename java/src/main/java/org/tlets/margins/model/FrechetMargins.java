package org.tlets.margins.model;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.FrechetTransform;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/** The margins of values that were given as Fréchet(2), which are known and need no fit. */
final class FrechetMargins implements MarginModel {
  private final Dataset data;

  FrechetMargins(Dataset data) {
    this.data = data;
  }

  @Override
  public double[] chancesAbove(double level, int[] days, Climate at) {
    return Arrays.stream(days).mapToDouble(day -> day < 0 ? 0 : survival(level)).toArray();
  }

  @Override
  public double endpoint(int[] days, Climate at) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] profile(double share, int[] days, Climate at) {
    return Arrays.stream(days).mapToDouble(day -> day < 0 ? 0 : share).toArray();
  }

  @Override
  public MarginPosterior posterior(double share, int[] days, Climate at) {
    return steadyPosterior(share);
  }

  @Override
  public Series steady() {
    return data.series();
  }

  @Override
  public MarginPosterior steadyPosterior(double near) {
    return new MarginPosterior() {
      @Override
      public double share(int draw, double level) {
        return survival(level);
      }

      @Override
      public double level(int draw, double share) {
        return FrechetTransform.frechetOfSurvival(share);
      }

      @Override
      public double[] weights() {
        return Vectors.filled(PosteriorDraws.DRAWS, 1.0 / PosteriorDraws.DRAWS);
      }

      @Override
      public double[] likelyWeights() {
        return weights();
      }

      @Override
      public double[][] residuals() {
        return new double[0][];
      }
    };
  }

  @Override
  public double[] steadyValues(double[] frechet, int[] days) {
    return frechet;
  }

  @Override
  public double restore(double steady, int day, Climate at) {
    return steady;
  }

  @Override
  public double[] frechet() {
    return data.frechet().values();
  }

  @Override
  public Resolution resolution() {
    return new Resolution(data.series(), 0);
  }

  @Override
  public Dataset clustering() {
    return data;
  }

  @Override
  public Series at(Climate climate) {
    return data.series();
  }

  @Override
  public double[] inOwnUnits(double[] frechet, int[] days) {
    return frechet;
  }

  @Override
  public double[] asRecorded(double[] steady, int[] days) {
    return steady;
  }

  @Override
  public List<Notice> warnings() {
    return List.of();
  }

  private static double survival(double level) {
    return level <= 0 ? 1 : -Math.expm1(-1 / (level * level));
  }
}
