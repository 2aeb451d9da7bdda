package org.tlets.data;

import java.util.Arrays;
import org.tlets.util.numerics.Vectors;

/**
 * Values on a regular time grid, cut into seasons that no pair may cross. NaN is a gap. The arrays
 * are shared, not copied, and nobody writes to them.
 */
public final class Series {
  /** The number of blocks of a series without seasons. */
  private static final int DEFAULT_BLOCKS = 20;

  /** With more seasons than this, blocks are equal parts instead. */
  private static final int MOST_BLOCKS = 1000;

  private final double[] values;
  private final int[] seasonEnds;
  private final Calendar calendar;
  private final double[][] covariates;
  private final boolean negated;
  private final Quantity quantity;
  private final Course course;

  /** So many seasons in a row are one block, as the runs of a model that share a year are. */
  private final int together;

  /** Each season ends just before its entry in seasonEnds. */
  public Series(double[] values, int[] seasonEnds, Calendar calendar) {
    this(values, seasonEnds, calendar, new double[0]);
  }

  /** The covariate has a number for each value, or is empty. */
  public Series(double[] values, int[] seasonEnds, Calendar calendar, double[] covariate) {
    this(
        values,
        seasonEnds,
        calendar,
        covariate.length == 0 ? new double[0][] : new double[][] {covariate},
        false,
        Quantity.UNKNOWN,
        Course.LINE,
        0);
  }

  private Series(
      double[] values,
      int[] seasonEnds,
      Calendar calendar,
      double[][] covariates,
      boolean negated,
      Quantity quantity,
      Course course,
      int together) {
    this.together = together;
    this.course = course;
    this.quantity = quantity;
    this.negated = negated;
    this.covariates = covariates;
    this.values = values;
    this.seasonEnds = seasonEnds;
    this.calendar = calendar;
  }

  /** One unbroken season. */
  public static Series of(double[] values) {
    return new Series(values, new int[] {values.length}, Calendar.NONE);
  }

  public double[] values() {
    return values;
  }

  public int[] seasonEnds() {
    return seasonEnds;
  }

  public Calendar calendar() {
    return calendar;
  }

  /** A number for each value, for each covariate. */
  public double[][] covariates() {
    return covariates;
  }

  /** The first of those; empty without a trend. */
  public double[] covariate() {
    return covariates.length == 0 ? new double[0] : covariates[0];
  }

  /** The same values, with this as their one covariate. */
  public Series along(double[] covariate) {
    return new Series(
        values,
        seasonEnds,
        calendar,
        new double[][] {covariate},
        negated,
        quantity,
        course,
        together);
  }

  /** The same values as a model's runs, of whose seasons so many in a row are one block. */
  public Series inRuns(int seasons) {
    return new Series(values, seasonEnds, calendar, covariates, negated, quantity, course, seasons);
  }

  /** The number of {@link #inRuns}; 0 for a single record. */
  public int together() {
    return together;
  }

  /** Other values in the same seasons. */
  public Series with(double[] others) {
    return new Series(
        others, seasonEnds, calendar, covariates, negated, quantity, course, together);
  }

  /** The same values in other seasons. */
  Series with(int[] ends, Calendar days) {
    return new Series(values, ends, days, covariates, negated, quantity, course, together);
  }

  /** The same values, with a trend that follows this. */
  Series with(Covariates other) {
    return new Series(
        values,
        seasonEnds,
        calendar,
        other.values(),
        negated,
        quantity,
        other.first().course(),
        together);
  }

  /** What its covariate's values were made by, and how far a slope along them is believed. */
  public Course course() {
    return course;
  }

  /** The same values, which have these cycles. */
  public Series with(Cycles cycles) {
    return with(seasonEnds, calendar.with(cycles, seasonEnds));
  }

  /** The same values, which are known to measure this. */
  public Series as(Quantity known) {
    return new Series(values, seasonEnds, calendar, covariates, negated, known, course, together);
  }

  public Quantity quantity() {
    return quantity;
  }

  /** This series with the other sign, so that its low values are the high ones. */
  public Series negate() {
    double[] others = Arrays.stream(values).map(value -> 0 - value).toArray();
    return new Series(
        others, seasonEnds, calendar, covariates, !negated, quantity, course, together);
  }

  /** Whether the values are the user's with the other sign. */
  public boolean negated() {
    return negated;
  }

  /** A level in the user's sign from one in this series', or the other way. */
  public double signed(double level) {
    return negated ? 0 - level : level;
  }

  /** The values at these times, each with its own day and covariate, in new seasons. */
  public Series at(int[] times, int[] newEnds) {
    double[][] picked = new double[covariates.length][];
    Arrays.setAll(picked, k -> Vectors.pick(covariates[k], times));
    return new Series(
        Vectors.pick(values, times),
        newEnds,
        calendar.at(times),
        picked,
        negated,
        quantity,
        course,
        0);
  }

  /** The steps that are not gaps. */
  public int[] observedSteps() {
    int[] steps = new int[observed()];
    for (int t = 0, count = 0; count < steps.length; t++) {
      steps[count] = t;
      count += Double.isNaN(values[t]) ? 0 : 1;
    }
    return steps;
  }

  /** The number of values that are not gaps. */
  public int observed() {
    return Vectors.observed(values, 0, values.length);
  }

  /**
   * Where each block ends. The blocks are this many parts with equal numbers of values; for 0 they
   * are the seasons that hold a value, if there are several, and otherwise 20 parts.
   */
  public int[] blockEnds(int blocks) {
    if (blocks > 0) {
      return equalParts(blocks);
    }
    int[] ends = new int[seasonEnds.length];
    int count = 0;
    int at = 0;
    for (int s = Math.max(1, together) - 1; s < seasonEnds.length; s += Math.max(1, together)) {
      int end = seasonEnds[s];
      while (at < end && Double.isNaN(values[at])) {
        at++;
      }
      if (at < end) {
        ends[count++] = end;
      }
      at = end;
    }
    if (count < 2 || count > MOST_BLOCKS) {
      return equalParts(count < 2 ? DEFAULT_BLOCKS : MOST_BLOCKS);
    }
    ends[count - 1] = values.length;
    return Arrays.copyOf(ends, count);
  }

  private int[] equalParts(int blocks) {
    long total = observed();
    int[] ends = new int[blocks];
    int at = 0;
    long seen = 0;
    for (int b = 0; b < blocks; b++) {
      for (; seen * blocks < (b + 1) * total; at++) {
        seen += Double.isNaN(values[at]) ? 0 : 1;
      }
      ends[b] = at;
    }
    ends[blocks - 1] = values.length;
    return ends;
  }
}
