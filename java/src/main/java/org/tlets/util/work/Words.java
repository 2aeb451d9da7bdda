package org.tlets.util.work;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Numbers in messages, written as R would write them. */
public final class Words {
  private static final int MOST_RUNS = 10;

  private static final String[] UNITS = {
    "year", "month", "week", "day", "hour", "minute", "second"
  };
  private static final double[] UNIT_DAYS = {
    365.25, 365.25 / 12, 7, 1, 1.0 / 24, 1.0 / 1440, 1.0 / 86_400
  };

  private Words() {}

  /** To so many significant digits, in scientific notation only if that is shorter. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded =
        exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    String fixed =
        exact.setScale(Math.max(0, rounded.scale()), RoundingMode.HALF_EVEN).toPlainString();
    String scientific = String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    return fixed.length() <= scientific.length() ? fixed : scientific;
  }

  /**
   * So many steps of so many days each, in the longest unit that divides a step; NaN is unknown.
   */
  public static String steps(int count, double days) {
    if (Double.isNaN(days)) {
      return count(count, "step");
    }
    int k = 0;
    while (k < UNITS.length - 1 && !isWhole(days / UNIT_DAYS[k])) {
      k++;
    }
    double multiple = days / UNIT_DAYS[k];
    String size = Math.abs(multiple - 1) > 1e-6 ? " steps of " + number(multiple, 4) : "";
    return count + size + " " + UNITS[k] + "s";
  }

  private static boolean isWhole(double multiple) {
    return multiple > 0.5 && Math.abs(multiple - Math.rint(multiple)) < 1e-6;
  }

  /** Years in order, with runs joined, as in "1950 to 1959, 1962". */
  public static String years(Collection<Long> years) {
    NavigableSet<Long> left = new TreeSet<>(years);
    List<String> runs = new ArrayList<>();
    while (!left.isEmpty() && runs.size() < MOST_RUNS) {
      long from = left.pollFirst();
      long to = from;
      while (left.remove(to + 1)) {
        to++;
      }
      runs.add(from == to ? Long.toString(from) : from + " to " + to);
    }
    return String.join(", ", runs) + (left.isEmpty() ? "" : " and " + left.size() + " more");
  }

  /** What one step of so many days is called, such as "day"; "step" if it has no name. */
  public static String step(double days) {
    for (int k = 0; k < UNITS.length; k++) {
      if (Math.abs(days / UNIT_DAYS[k] - 1) < 1e-6) {
        return UNITS[k];
      }
    }
    return "step";
  }

  /** A count to the nearest whole one, with its thousands marked. */
  public static String whole(double count) {
    return String.format(Locale.ROOT, "%,.0f", Math.rint(count));
  }

  /** So many of a thing, as in "1 step" and "3 steps". */
  public static String count(int count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
