package org.tlets.data;

import java.util.Arrays;

/**
 * What bounds a series' values, in its own sign. Each is infinite if there is none.
 *
 * @param floor the least that the quantity can be
 * @param ceiling the most that it can be
 * @param gauge the most that the instrument could show, so that a value there was at least that
 */
public record Limits(double floor, double ceiling, double gauge) {
  public static final Limits NONE =
      new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final double PER_CENT = 100;
  private static final double OKTAS = 8;

  /** This share of the values at a whole's size is a pile, whatever lies below it. */
  private static final double MANY = 0.01;

  /** Of the values as they were recorded. */
  public static Limits of(Series series) {
    Pile pile = Pile.of(series);
    Series own = series.negated() ? series.negate() : series;
    double most = whole(own, series.negated() ? Pile.of(own) : pile);
    double least = Double.isFinite(most) || Amounts.are(own) ? 0 : Double.NEGATIVE_INFINITY;
    double ceiling = series.negated() ? 0 - least : most;
    return new Limits(
        series.negated() ? -most : least,
        ceiling,
        pile.abrupt() && pile.level() < ceiling ? pile.level() : Double.POSITIVE_INFINITY);
  }

  /** Those of a total of so many values. */
  public Limits times(int count) {
    return new Limits(count * floor, count * ceiling, count * gauge);
  }

  /** The nearest value that the quantity can have. */
  public double hold(double value) {
    return Math.max(floor, Math.min(ceiling, value));
  }

  /** The size of the whole of which the user's values are shares; infinite if they are not. */
  private static double whole(Series own, Pile pile) {
    double top = pile.level();
    boolean share = own.quantity() == Quantity.SHARE;
    boolean piled =
        (share || own.quantity() == Quantity.UNKNOWN)
            && (pile.abrupt() || (pile.share() >= MANY && pile.share() < 1));
    boolean full = piled && (top == PER_CENT || top == 1 || (!share && top == OKTAS));
    if (!full && !(share && top <= PER_CENT)) {
      return Double.POSITIVE_INFINITY;
    }
    boolean signed = Arrays.stream(own.values()).anyMatch(value -> value < 0);
    return signed ? Double.POSITIVE_INFINITY : full ? top : PER_CENT;
  }
}
