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
  private final double[] covariate;
  private final boolean negated;
  private final Quantity quantity;
  private final Course course;

  /** Each season ends just before its entry in seasonEnds. */
  public Series(double[] values, int[] seasonEnds, Calendar calendar) {
    this(values, seasonEnds, calendar, new double[0]);
  }

  /** The covariate has a number for each value, or is empty. */
  public Series(double[] values, int[] seasonEnds, Calendar calendar, double[] covariate) {
    this(values, seasonEnds, calendar, covariate, false, Quantity.UNKNOWN, Course.LINE);
  }

  private Series(
      double[] values,
      int[] seasonEnds,
      Calendar calendar,
      double[] covariate,
      boolean negated,
      Quantity quantity,
      Course course) {
    this.course = course;
    this.quantity = quantity;
    this.negated = negated;
    this.covariate = covariate;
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

  public double[] covariate() {
    return covariate;
  }

  /** Other values in the same seasons. */
  public Series with(double[] others) {
    return new Series(others, seasonEnds, calendar, covariate, negated, quantity, course);
  }

  /** The same values in other seasons. */
  Series with(int[] ends, Calendar days) {
    return new Series(values, ends, days, covariate, negated, quantity, course);
  }

  /** The same values, with a trend that follows this. */
  Series with(Covariate other) {
    return new Series(
        values, seasonEnds, calendar, other.values(), negated, quantity, other.course());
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
    return new Series(values, seasonEnds, calendar, covariate, negated, known, course);
  }

  public Quantity quantity() {
    return quantity;
  }

  /** This series with the other sign, so that its low values are the high ones. */
  public Series negate() {
    double[] others = Arrays.stream(values).map(value -> 0 - value).toArray();
    return new Series(others, seasonEnds, calendar, covariate, !negated, quantity, course);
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
    double[] picked = covariate.length == 0 ? covariate : Vectors.pick(covariate, times);
    return new Series(
        Vectors.pick(values, times),
        newEnds,
        calendar.at(times),
        picked,
        negated,
        quantity,
        course);
  }

  /** The number of values that are not gaps. */
  public int observed() {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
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
    for (int end : seasonEnds) {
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
