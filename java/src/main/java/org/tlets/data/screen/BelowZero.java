package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tlets.data.Quantity;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.numerics.Quantiles;

/**
 * The negative values of amounts, which can have none.
 *
 * @param hair the lowest of those that are a zero with an error of arithmetic; 0 if none is
 * @param certain the codes for a gap
 * @param suspected the others
 */
record BelowZero(double hair, List<Tie> certain, List<Tie> suspected) {
  private static final BelowZero NONE = new BelowZero(0, List.of(), List.of());

  /** A hair is under this share of the upper quartile of the positive values. */
  private static final double HAIR = 0.01;

  /** A record with more different negative values than this can truly be negative. */
  private static final int MOST_CODES = 3;

  /** Zeros are a floor if they are this share of the values. */
  private static final double PILE = 0.05;

  /** Judges values of which some are not missing. */
  static BelowZero of(double[] values, Quantity quantity) {
    if (quantity == Quantity.TEMPERATURE || Ends.of(values, -1, 1).get(0).value() >= 0) {
      return NONE;
    }
    double most = Ends.of(values, 1, 1).get(0).value();
    double[] positive = Subject.sample(values, Math.max(0, 1e-6 * most), Double.POSITIVE_INFINITY);
    if (positive.length == 0) {
      return NONE;
    }
    return of(values, quantity, positive, most);
  }

  private static BelowZero of(double[] values, Quantity quantity, double[] positive, double most) {
    double width = HAIR * Quantiles.of(positive, 0.75)[0];
    Map<Double, Integer> deep = new TreeMap<>();
    double hair = 0;
    for (double value : values) {
      if (value < -width || (value < 0 && value == Math.rint(value))) {
        deep.merge(value, 1, Integer::sum);
        if (deep.size() > MOST_CODES) {
          return NONE;
        }
      } else if (value < hair) {
        hair = value;
      }
    }
    boolean floored = isFloored(values, hair);
    boolean amount = quantity == Quantity.AMOUNT;
    List<Tie> ties =
        deep.entrySet().stream().map(one -> new Tie(one.getKey(), one.getValue())).toList();
    if (floored) {
      return underFloor(hair, ties, most >= 10 || !areWhole(positive));
    }
    return ties.isEmpty()
        ? new BelowZero(amount || -hair < 1e-3 * width ? hair : 0, List.of(), List.of())
        : underFlows(hair, ties, positive, amount);
  }

  /**
   * Under a pile of zeros, no value is true; unless the values are small counts, such as -1 to 3.
   */
  private static BelowZero underFloor(double hair, List<Tie> ties, boolean measured) {
    List<Tie> certain = new ArrayList<>();
    List<Tie> suspected = new ArrayList<>();
    for (Tie tie : measured ? ties : List.<Tie>of()) {
      boolean whole = tie.value() == Math.rint(tie.value());
      (isCoded(tie) || (whole && tie.count() > 1) ? certain : suspected).add(tie);
    }
    return new BelowZero(hair, certain, suspected);
  }

  /** With no such pile, only a code that is the one negative value counts. */
  private static BelowZero underFlows(
      double hair, List<Tie> ties, double[] positive, boolean amount) {
    if (hair < 0 || ties.size() > 1 || !isCoded(ties.get(0))) {
      return NONE;
    }
    boolean whole = areWhole(positive);
    if (!amount && (whole || !isSkewed(positive))) {
      return NONE;
    }
    return whole && ties.get(0).count() < 3
        ? new BelowZero(0, List.of(), ties)
        : new BelowZero(0, ties, List.of());
  }

  private static boolean isCoded(Tie tie) {
    return tie.value() == -1 || Codes.looksCoded(tie);
  }

  /** Whether there are many zeros, and many more than of the next value, as there are dry days. */
  private static boolean isFloored(double[] values, double hair) {
    int count = 0;
    int zeros = 0;
    int nexts = 0;
    double next = Double.POSITIVE_INFINITY;
    for (double value : values) {
      count += value >= hair ? 1 : 0;
      if (Math.abs(value) <= -hair) {
        zeros++;
      } else if (value > 0 && value <= next) {
        nexts = value == next ? nexts + 1 : 1;
        next = value;
      }
    }
    return zeros >= PILE * count && zeros > 3 * nexts;
  }

  /** Flows crowd against their low end, so that no true value strays from it. */
  private static boolean isSkewed(double[] positive) {
    double[] at = Quantiles.of(positive, 0.01, 0.5, 0.99);
    return positive.length >= 100 && at[2] - at[1] > 3 * (at[1] - at[0]);
  }

  private static boolean areWhole(double[] values) {
    for (double value : values) {
      if (value != Math.rint(value)) {
        return false;
      }
    }
    return true;
  }
}
