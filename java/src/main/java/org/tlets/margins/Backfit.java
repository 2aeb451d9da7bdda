package org.tlets.margins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.tlets.data.Series;
import org.tlets.util.numerics.Axes;

/**
 * Fits a slope along each of a series' covariates' {@link Axes}, to the values without the others'
 * trends. The axes are uncorrelated, so a few rounds settle it.
 */
public final class Backfit {
  private static final int ROUNDS = 3;

  private Backfit() {}

  /** The axes of a series' covariates, where it has values. */
  public static Axes axesOf(Series series) {
    return new Axes(series.covariates(), series.observedSteps());
  }

  /**
   * One fit for each axis.
   *
   * @param fitter fits a series that has one covariate
   * @param slopes a fit's slope on each day of the season
   */
  public static <T> List<T> of(
      Series series,
      Axes axes,
      Trend.Kind kind,
      Function<Series, T> fitter,
      Function<T, IntToDoubleFunction> slopes) {
    double[][] along = new double[axes.count()][];
    Arrays.setAll(along, axis -> axes.along(axis, series.covariates()));
    List<T> fits = Arrays.stream(along).map(series::along).map(fitter).toList();
    for (int round = 1; round < ROUNDS && along.length > 1; round++) {
      List<IntToDoubleFunction> last = fits.stream().map(slopes).toList();
      fits = new ArrayList<>();
      for (int axis = 0; axis < along.length; axis++) {
        double[] rest = series.values().clone();
        for (int t = 0; t < rest.length; t++) {
          double others = 0;
          for (int k = 0; k < along.length; k++) {
            double slope = k == axis ? 0 : last.get(k).applyAsDouble(series.calendar().day(t));
            others += slope * (along[k][t] - axes.centre(k));
          }
          rest[t] = kind.move(rest[t], -others);
        }
        fits.add(fitter.apply(series.with(rest).along(along[axis])));
      }
    }
    return fits;
  }
}
