package org.tlets.process.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Almanac;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.margins.Trend;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/** The checks of the margin model that answers use, which its plots show. */
public final class MarginChecks {
  private static final double LEVEL = 0.95;

  /** The trend is shown at this quantile, where it was fitted. */
  private static final double HIGH = 0.9;

  /** A record with fewer years than this is cut into equal parts instead. */
  private static final int LEAST_YEARS = 5;

  private static final int PARTS = 20;

  /** No threshold below this quantile is tried. */
  private static final double LOWEST = 0.05;

  /** A stretch is shown if it has this share of the usual number of values. */
  private static final double FULL = 0.8;

  private static final int LINE_POINTS = 50;

  private MarginChecks() {}

  /**
   * The GPD's shape above one threshold.
   *
   * @param quantile the threshold's
   * @param shape the estimate
   * @param bounds its 95% interval
   */
  public record Shape(double quantile, double shape, Bounds bounds) {}

  /**
   * A point of a plot of the trend.
   *
   * @param covariate the covariate, in the user's units
   * @param value the 0.9 quantile there
   */
  public record Point(double covariate, double value) {}

  /** What the sorted excesses would be, if they followed the fitted GPD exactly. */
  public static double[] expectedExcesses(SeasonalMargins.Tail tail) {
    double[] model = new double[tail.excesses().length];
    Arrays.setAll(model, i -> tail.gpd().excess(1 - (i + 1.0) / (model.length + 1)));
    return model;
  }

  /** The shape above quantiles round the chosen one, wherever that leaves enough excesses. */
  public static List<Shape> stability(SeasonalMargins margins, double chosen, Workers workers) {
    double[] quantiles =
        IntStream.rangeClosed(-4, 4)
            .mapToDouble(k -> 1 - (1 - chosen) * Math.pow(2, -k / 2.0))
            .filter(quantile -> quantile > LOWEST)
            .toArray();
    Confidence normal = new Confidence(LEVEL, Double.POSITIVE_INFINITY);
    workers.plan(quantiles.length);
    return Replicates.run(
        quantiles.length,
        workers,
        k -> {
          SeasonalMargins.Tail tail = margins.tailAbove(quantiles[k]);
          // The usual standard error, for as many excesses as these are worth. It fails below -1/2.
          double shape = tail.gpd().shape();
          double error = Math.max(0.5, 1 + shape) / Math.sqrt(tail.independent());
          return new Shape(quantiles[k], shape, normal.around(shape, error));
        });
  }

  /** Each year's high quantile, at its mean of one covariate. */
  public static List<Point> yearly(Observations record, int covariate) {
    double[] values = record.series().values();
    int[] ends = record.yearEnds();
    if (ends.length < LEAST_YEARS) {
      ends =
          IntStream.rangeClosed(1, PARTS)
              .map(k -> (int) Math.rint((double) k * values.length / PARTS))
              .toArray();
    }
    List<int[]> years = new ArrayList<>();
    for (int y = 0, start = 0; y < ends.length; start = ends[y++]) {
      years.add(IntStream.range(start, ends[y]).filter(t -> !Double.isNaN(values[t])).toArray());
    }
    double usual =
        Quantiles.median(
            years.stream().mapToDouble(times -> times.length).filter(n -> n > 0).toArray());
    IntToDoubleFunction own = ownCovariate(record, record.covariates().columns().get(covariate));
    return years.stream()
        .filter(times -> times.length >= FULL * usual)
        .map(
            times ->
                new Point(
                    Arrays.stream(times).mapToDouble(own).average().orElseThrow(),
                    Quantiles.of(Vectors.pick(values, times), HIGH)[0]))
        .toList();
  }

  /** The covariate at a step. A course that bends has lost the time, which the year then gives. */
  private static IntToDoubleFunction ownCovariate(Observations record, Covariate covariate) {
    Almanac almanac = record.almanac();
    if (covariate.course().isLine()) {
      return t -> covariate.reference() + covariate.values()[t];
    }
    if (almanac.hasMonths()) {
      return t -> almanac.year(t) + 0.5;
    }
    double[] values = record.series().values();
    int last =
        IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).max().orElse(0);
    return t -> covariate.reference() + almanac.year(t) - almanac.year(last);
  }

  /** The trend's curve through those points. */
  public static List<Point> line(List<Point> years, Trend trend, Covariate covariate) {
    var span = years.stream().mapToDouble(Point::covariate).summaryStatistics();
    double level =
        years.stream()
            .mapToDouble(year -> trend.remove(year.value(), covariate.relative(year.covariate())))
            .average()
            .orElseThrow();
    return IntStream.range(0, LINE_POINTS)
        .mapToDouble(k -> span.getMin() + (span.getMax() - span.getMin()) * k / (LINE_POINTS - 1))
        .mapToObj(at -> new Point(at, trend.restore(level, covariate.relative(at))))
        .toList();
  }
}
