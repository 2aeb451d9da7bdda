package org.tlets.data.screen;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.tlets.data.Series;
import org.tlets.util.numerics.Largest;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** Looks over a user's values before any analysis: refuses the unusable, and warns of ties. */
public final class Screening {
  /** The range of Fréchet values over which the likelihood kernel's error bounds hold. */
  public static final double LEAST_FRECHET = 1e-4;

  public static final double GREATEST_FRECHET = 1e12;

  /** Differences of larger values could overflow. */
  private static final double LARGEST = 1e300;

  /** One tied value is worth a warning when it holds this share of the tail, and this count. */
  private static final double TIE_SHARE = 0.1;

  /** Seasonal margins tie equal ranks of different days, so Fréchet values may have more. */
  private static final double FRECHET_TIE_SHARE = 0.25;

  private static final int TIE_COUNT = 5;

  /** Fréchet(2) values lie below each level with a probability well inside the range beside it. */
  private static final double[][] FRECHET_SHARES = {
    {0.3, 0, 0.02}, {0.7, 0, 0.5}, {2.2, 0.5, 1}, {10, 0.85, 1}
  };

  /** A longer series is checked first and then fitted, which takes less memory. */
  private static final int MOST_BESIDE = 1_000_000;

  private Screening() {}

  /** Of the values that are not missing. */
  private record Range(int count, double least, double most) {
    static Range of(double[] values) {
      int count = 0;
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          count++;
          least = value < least ? value : least;
          most = value > most ? value : most;
        }
      }
      return new Range(count, least, most);
    }
  }

  /**
   * Checks a series whose tail starts at the quantile, and returns any warnings, in the user's
   * sign.
   */
  public static List<Notice> check(Series series, boolean frechet, double quantile) {
    double[] values = (series.negated() ? series.negate() : series).values();
    int count = require(values, frechet);
    List<Notice> notices = new ArrayList<>();
    int tailSize = (int) Math.max(1, (1 - quantile) * count);
    double[] top = Largest.atLeast(series.values(), count, tailSize);
    noteTies(series, top, tailSize, quantile, frechet ? FRECHET_TIE_SHARE : TIE_SHARE, notices);
    return notices;
  }

  /**
   * Screens a series beside some work on it, which must leave the notices alone. The two run at
   * once, after the values that nothing can be fitted to have been refused.
   */
  public static <T> T checkBeside(
      Series series,
      boolean frechet,
      double quantile,
      Supplier<T> work,
      Workers workers,
      List<Notice> notices) {
    Runnable check = () -> notices.addAll(check(series, frechet, quantile));
    if (series.values().length > MOST_BESIDE) {
      check.run();
      return work.get();
    }
    require((series.negated() ? series.negate() : series).values(), frechet);
    AtomicReference<T> result = new AtomicReference<>();
    workers.both(check, () -> result.set(work.get()));
    return result.get();
  }

  /** Gives the number of values that are not missing. */
  private static int require(double[] values, boolean frechet) {
    Range range = Range.of(values);
    requireUsable(range.count(), range.least(), range.most());
    if (frechet) {
      requireFrechet(values, range.count(), range.least(), range.most());
    }
    return range.count();
  }

  /** Refuses values that cannot even be counted. A constant or a single one can. */
  public static void requireFinite(double[] values) {
    Range range = Range.of(values);
    if (range.count() == 0 || Double.isInfinite(range.least()) || Double.isInfinite(range.most())) {
      requireUsable(range.count(), range.least(), range.most());
    }
  }

  /** Warnings for values that were just read from a file, which may be constant. */
  public static List<Notice> checkCounted(double[] values) {
    Range range = Range.of(values);
    if (range.least() == range.most() && Double.isFinite(range.least())) {
      return List.of();
    }
    int count = range.count();
    requireUsable(count, range.least(), range.most());
    List<Notice> codes = faults(values, count);
    return codes.isEmpty()
        ? MissingCodes.findPiles(Largest.atLeast(values, count, count / 20 + 1))
        : codes;
  }

  /** Codes; or else gross values, or else a changed unit, since each would show as the next too. */
  private static List<Notice> faults(double[] values, int count) {
    double[] present = Subject.present(values);
    List<Notice> faults = new ArrayList<>(MissingCodes.find(values));
    if (faults.isEmpty()) {
      faults.addAll(GrossValues.find(present, Places.shares(count)));
    }
    if (faults.isEmpty()) {
      faults.addAll(Stretches.find(present, Places.shares(count)));
    }
    faults.addAll(WetDays.find(values, present, 0.1 * values.length, Places.shares(values.length)));
    return faults;
  }

  /** A number with all its digits, so that it can be typed back in. */
  static String showExactly(double value) {
    return words(BigDecimal.valueOf(value));
  }

  /** A number to six digits, for a message. */
  public static String show(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return words(BigDecimal.valueOf(value).round(new MathContext(6)));
  }

  private static String words(BigDecimal number) {
    double size = Math.abs(number.doubleValue());
    BigDecimal bare = number.stripTrailingZeros();
    return size >= 1 && size < 1e9 ? bare.toPlainString() : bare.toString();
  }

  private static void requireUsable(int count, double least, double most) {
    if (count == 0) {
      throw new InputException(
          "input", "The series is empty: it has no value that is not missing. Supply some data.");
    }
    if (Math.max(-least, most) > LARGEST) {
      throw new InputException(
          "input",
          "The series has infinite values, or values beyond 1e300. Replace them with NA if they"
              + " are gaps.");
    }
    if (count == 1) {
      throw new InputException(
          "input", "The series is too short: it has 1 value. Supply a few hundred or more.");
    }
    if (least == most) {
      throw new InputException(
          "input",
          "The series is constant (every value is %s), so it has no extremes. Check that it is the"
              + " right variable.",
          show(least));
    }
  }

  private static void requireFrechet(double[] values, int count, double least, double most) {
    if (least < 0) {
      throw notFrechet("it has negative values, down to " + show(least));
    }
    if (least < LEAST_FRECHET) {
      throw notFrechet("it has values at or near 0, as if it had been centred and clipped at 0");
    }
    if (most > GREATEST_FRECHET) {
      throw notFrechet("it has values as large as " + show(most));
    }
    for (double[] bounds : FRECHET_SHARES) {
      int below = 0;
      for (double value : values) {
        below += value <= bounds[0] ? 1 : 0;
      }
      if (below < bounds[1] * count || below > bounds[2] * count) {
        throw notFrechet(
            String.format(
                Locale.ROOT,
                "%.0f%% of its values are at most %s, where %.0f%% should be",
                100.0 * below / count,
                show(bounds[0]),
                100 * Math.exp(-1 / (bounds[0] * bounds[0]))));
      }
    }
  }

  private static InputException notFrechet(String reason) {
    return new InputException(
        "margins",
        "The series was declared to be on Frechet(2) margins, but %s. Pass the data in their own"
            + " units with `margins = \"gpd\"`.",
        reason);
  }

  private static void noteTies(
      Series series,
      double[] top,
      int tailSize,
      double quantile,
      double share,
      List<Notice> notices) {
    int longest = 0;
    double tied = Double.NaN;
    for (int end = top.length, start = end; end > top.length - tailSize; end = start) {
      while (start > 0 && top[start - 1] == top[end - 1]) {
        start--;
      }
      if (end - start > longest) {
        longest = end - start;
        tied = top[start];
      }
    }
    if (longest >= Math.max(TIE_COUNT, share * tailSize)) {
      notices.add(
          new Notice(
              "ties",
              "Ties reach into the tail: "
                  + longest
                  + " values equal "
                  + show(series.signed(tied))
                  + inARow(series.values(), tied)
                  + (series.negated()
                      ? ", at or below the " + show(1 - quantile)
                      : ", at or above the " + show(quantile))
                  + " quantile. They share one rank, which blurs the dependence. Use unrounded"
                  + " data if you can."));
    }
  }

  /** Words for the longest run of a value, if it is long enough to be a stuck instrument. */
  private static String inARow(double[] values, double tied) {
    int longest = 0;
    int run = 0;
    for (double value : values) {
      run = value == tied ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest < 2 * TIE_COUNT
        ? ""
        : " (" + longest + " in a row, as from a stuck instrument or a filled gap)";
  }
}
