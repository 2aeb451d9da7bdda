package org.tlets.climate;

import java.util.Arrays;
import java.util.List;
import org.tlets.margins.Dataset;
import org.tlets.margins.Margins;
import org.tlets.numerics.Vectors;
import org.tlets.record.Resolution;
import org.tlets.record.Series;
import org.tlets.work.Notice;

/** A data set's own margins, with its values taken as exact. */
public final class PaperMargins implements MarginModel {
  private final Dataset data;

  public PaperMargins(Dataset data) {
    this.data = data;
  }

  @Override
  public double[] chancesAbove(double level, int[] days, double at) {
    return data.exceedance().chancesAbove(level, days, at);
  }

  @Override
  public double endpoint(int[] days, double at) {
    return data.exceedance().endpoint(days, at);
  }

  /** For values that were given on Fréchet margins, as is the outlook. Others are resampled. */
  @Override
  public double[] profile(double share, int[] days, double at) {
    return Arrays.stream(days).mapToDouble(day -> day < 0 ? 0 : share).toArray();
  }

  @Override
  public Outlook outlook(double share, int[] days, double at) {
    return steadyOutlook(share);
  }

  @Override
  public Series steady() {
    return data.series();
  }

  @Override
  public Outlook steadyOutlook(double near) {
    return new Outlook() {
      @Override
      public double share(int draw, double level) {
        return level <= 0 ? 1 : -Math.expm1(-1 / (level * level));
      }

      @Override
      public double level(int draw, double share) {
        return Margins.frechetOfSurvival(share);
      }

      @Override
      public double[] weights() {
        return Vectors.filled(Doubt.DRAWS, 1.0 / Doubt.DRAWS);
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
  public double restore(double steady, int day, double at) {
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
  public Series at(double covariate) {
    return data.at(covariate);
  }

  @Override
  public double[] inOwnUnits(double[] frechet, int[] days) {
    return data.inOwnUnits(frechet, days);
  }

  @Override
  public List<Notice> doubts() {
    return List.of();
  }
}
