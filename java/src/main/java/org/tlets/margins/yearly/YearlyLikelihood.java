package org.tlets.margins.yearly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Quick;
import org.tlets.util.numerics.Vectors;

/**
 * The likelihood of one value a year. Its location is linear in the covariates; or a scale trend
 * multiplies the location and the scale by one exponential.
 *
 * <p>A point has the location, the log of the scale, a slope along each of the covariates' {@link
 * Axes}, and last any shape. All are in units that make their errors alike.
 */
public final class YearlyLikelihood {
  /** The place of the first slope in a point. */
  static final int SLOPES = 2;

  /** Below this shape the likelihood has no bound. */
  private static final double LIGHTEST = -1;

  final Axes axes;

  /** The record's mean climate on the axes, which is 0 unless they are a network's. */
  private final double[] origin;

  /** Whether the scale counts as a share of the values' size, which needs a true zero. */
  private final boolean relative;

  private final YearlyFamily family;
  private final double fixedShape;
  private final int sign;

  /** Whether the trend multiplies the values as they are measured, which for logs it does not. */
  private final boolean multiplies;

  private final double centre;
  private final double unit;

  /** The change along an axis for a slope of 1, for each of its standard deviations. */
  private final double slopeUnit;

  private final Term[] terms;
  private final double constant;

  /** What is known of a value. */
  private enum Known {
    EXACT,
    AT_MOST,
    AT_LEAST
  }

  /** So many years' value, as it is measured, and their place on the axes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  private record Term(double value, Known known, double[] place, int count) {}

  /**
   * For a record whose extremes are its high values. Zeros of amounts are censored: a year without
   * a flood had less than the least one, and a dry river would have fallen further.
   *
   * @param shape that of a GEV, or NaN to estimate it
   * @param ofNetwork whether the axes span all steps, as a site's own years may show no slope
   */
  public YearlyLikelihood(
      Observations record,
      YearlyFamily family,
      double shape,
      boolean scales,
      Historical past,
      boolean ofNetwork) {
    Series series = record.series();
    this.family = family;
    fixedShape = family == YearlyFamily.GEV ? shape : 0;
    sign = series.negated() ? -1 : 1;
    multiplies = scales && family != YearlyFamily.LOGNORMAL;
    int[] steps = series.observedSteps();
    axes =
        new Axes(
            record.covariates().values(),
            ofNetwork ? IntStream.range(0, series.values().length).toArray() : steps);
    origin =
        ofNetwork ? axes.place(record.covariates().meanAt(steps)::value) : new double[axes.count()];
    double[] values = Vectors.pick(series.values(), steps);
    boolean amounts = series.quantity() == Quantity.AMOUNT;
    relative = amounts && family != YearlyFamily.LOGNORMAL;
    double[] exact =
        Arrays.stream(values).filter(value -> value != 0 || !amounts).map(this::measured).toArray();
    List<Term> all = new ArrayList<>();
    double least = Arrays.stream(exact).min().orElse(0);
    for (int i = 0; i < steps.length; i++) {
      double[] place = place(record.covariates().at(steps[i]));
      all.add(
          values[i] != 0 || !amounts
              ? new Term(measured(values[i]), Known.EXACT, place, 1)
              : sign > 0
                  ? new Term(least, Known.AT_MOST, place, 1)
                  : new Term(0, Known.AT_LEAST, place, 1));
    }
    addYears(past, all);
    terms = all.toArray(new Term[0]);
    constant =
        family != YearlyFamily.LOGNORMAL
            ? 0
            : -sign
                * all.stream()
                    .filter(term -> term.known == Known.EXACT)
                    .mapToDouble(Term::value)
                    .sum();
    centre = Quantiles.median(exact);
    unit = Arrays.stream(exact).map(value -> Math.abs(value - centre)).average().orElseThrow();
    slopeUnit = multiplies ? unit / (Math.abs(centre) + unit) : unit;
  }

  /** Years in one climate that did not pass the level share a term. */
  private void addYears(Historical past, List<Term> all) {
    Map<Climate, Integer> quiet = new LinkedHashMap<>();
    for (int year = 0; year < past.values().length; year++) {
      Climate climate = Climate.of(Matrices.column(past.covariates(), year));
      if (Double.isNaN(past.values()[year])) {
        quiet.merge(climate, 1, Integer::sum);
      } else {
        all.add(new Term(measured(sign * past.values()[year]), Known.EXACT, place(climate), 1));
      }
    }
    quiet.forEach(
        (climate, count) ->
            all.add(new Term(measured(sign * past.level()), Known.AT_MOST, place(climate), count)));
  }

  /** The number of parameters. */
  public int size() {
    return SLOPES + axes.count() + (hasShape() ? 1 : 0);
  }

  /** Whether the shape is estimated. */
  public boolean hasShape() {
    return Double.isNaN(fixedShape);
  }

  /** A point near the best, at which every value is possible. */
  double[] start() {
    double[] point = new double[size()];
    for (int tries = 0; tries < 60 && !(at(point) > -1e3 * terms.length); tries++) {
      point[1] += 0.5;
    }
    return point;
  }

  /** The log-likelihood; minus infinity where the values are impossible. */
  public double at(double[] point) {
    return at(point, new double[0]);
  }

  /** The same, which also writes the first values' own parts of it into an array. */
  double at(double[] point, double[] parts) {
    double shape = shape(point);
    if (shape < LIGHTEST) {
      return Double.NEGATIVE_INFINITY;
    }
    double location = centre + unit * point[0];
    double logScale = Math.log(unit) + point[1];
    double inverse = Math.exp(-logScale);
    double[] changes = new double[terms.length];
    double[] z = new double[terms.length];
    for (int i = 0; i < z.length; i++) {
      double value = terms[i].value;
      changes[i] = change(point, terms[i].place);
      z[i] =
          ((multiplies ? value * Quick.exp(-changes[i]) : value - changes[i]) - location) * inverse;
    }
    double[] densities = family.logDensities(z, shape);
    double sum = constant;
    for (int i = 0; i < terms.length; i++) {
      Term term = terms[i];
      double part =
          term.known == Known.EXACT
              ? densities[i] - logScale - (multiplies ? changes[i] : 0)
              : term.known == Known.AT_MOST
                  ? term.count * family.logBelow(z[i], shape)
                  : Math.log(family.above(z[i], shape));
      sum += part;
      if (i < parts.length) {
        parts[i] = part;
      }
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** A climate, less the reference, in standard deviations from the mean along each axis. */
  public double[] place(Climate at) {
    double[] place = axes.place(at::value);
    Arrays.setAll(place, axis -> (place[axis] - origin[axis]) / axes.spread(axis));
    return place;
  }

  /** The distribution under a point, at a {@link #place}. */
  public YearlyLaw law(double[] point, double[] place) {
    double change = change(point, place);
    double factor = multiplies ? Math.exp(change) : 1;
    return new YearlyLaw(
        family,
        (centre + unit * point[0]) * factor + (multiplies ? 0 : change),
        unit * Math.exp(point[1]) * factor,
        shape(point),
        sign);
  }

  /**
   * A point in the user's units and sign: the location and the scale in the record's mean climate,
   * any shape, and the slope for each unit of each covariate, which for a scale trend is a log's.
   */
  public double[] coefficients(double[] point) {
    YearlyLaw law = law(point, new double[axes.count()]);
    double[] along = new double[axes.count()];
    Arrays.setAll(
        along,
        axis -> (multiplies ? 1 : sign) * slopeUnit * point[SLOPES + axis] / axes.spread(axis));
    double[] own = {sign * law.location(), law.scale(), law.shape()};
    return MathArrays.concatenate(
        Arrays.copyOf(own, family == YearlyFamily.GEV ? 3 : 2), axes.slopes(along));
  }

  /**
   * What sites may have in common, whatever their size: the log of the spread, the slope for each
   * unit of each covariate, and last any estimated shape. The spread is the scale; of amounts, its
   * share of the sum of the location and the scale.
   */
  double[] traits(double[] point) {
    double[] own = coefficients(point);
    double size = relative ? Math.abs(own[0]) + own[1] : 1;
    int slopes = axes.count();
    double[] traits = new double[point.length - 1];
    traits[0] = Math.log(own[1] / size);
    for (int k = 0; k < slopes; k++) {
      // A shift of amounts grows with the river, as their scale does.
      traits[1 + k] = own[own.length - slopes + k] / (multiplies ? 1 : size);
    }
    if (hasShape()) {
      traits[1 + slopes] = shape(point);
    }
    return traits;
  }

  double shape(double[] point) {
    return hasShape() ? point[point.length - 1] : fixedShape;
  }

  private double change(double[] point, double[] place) {
    double change = 0;
    for (int axis = 0; axis < place.length; axis++) {
      change += point[SLOPES + axis] * place[axis];
    }
    return slopeUnit * change;
  }

  private double measured(double value) {
    return YearlyLaw.measured(family, sign, value);
  }
}
