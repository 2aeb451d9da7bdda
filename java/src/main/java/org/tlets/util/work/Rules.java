package org.tlets.util.work;

import java.util.Arrays;

/** The rules for single arguments, under R's names. Each check returns its argument. */
public final class Rules {
  private static final int DIGITS = 15;

  private Rules() {}

  public static void require(boolean holds, String kind, String message) {
    if (!holds) {
      throw new InputException(kind, "%s", message);
    }
  }

  /** A whole number from the least on. */
  public static int count(double value, String name, int least) {
    if (!(value >= least && value == Math.rint(value))) {
      throw new InputException(
          "input",
          "`%s` must be a whole number of at least %d, not %s.",
          name,
          least,
          Words.number(value, DIGITS));
    }
    return (int) value;
  }

  /** A whole number from the least up to a named limit. */
  public static int count(double value, String name, int least, String limit) {
    count(value, name, least);
    Defaults.checkLimit(value, limit, "`" + name + "`");
    return (int) value;
  }

  public static double finite(double value, String name) {
    return within(value, name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** A finite number in a range, with its ends. */
  public static double within(double value, String name, double least, double most) {
    if (!(Double.isFinite(value) && value >= least && value <= most)) {
      String from = Words.number(least, DIGITS);
      String range =
          Double.isFinite(most)
              ? " from " + from + " to " + Words.number(most, DIGITS)
              : Double.isFinite(least) ? " of at least " + from : "";
      throw new InputException(
          "input",
          "`%s` must be one finite number%s, not %s.",
          name,
          range,
          Words.number(value, DIGITS));
    }
    return value;
  }

  public static double probability(double value, String name) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(
          "input",
          "`%s` must be one number between 0 and 1, like 0.95, not %s.",
          name,
          Words.number(value, DIGITS));
    }
    return value;
  }

  /** The constant that was chosen by name, in any case. */
  public static <T extends Enum<T>> T choice(String chosen, String name, T[] constants) {
    for (T constant : constants) {
      if (constant.name().equalsIgnoreCase(chosen)) {
        return constant;
      }
    }
    throw new InputException(
        "protocol",
        "There is no `%s` named %s. Use one of %s.",
        name,
        chosen,
        Arrays.toString(constants));
  }
}
