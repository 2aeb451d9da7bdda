package org.tlets.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * Finds the grid that some times lie on. Dates that are days apart may be evenly spaced, or months,
 * or periods that start afresh each year.
 */
public final class AxisSearch {
  private static final int SHORTEST_MONTH = 28;

  /** Dates are not monthly if more than this share of them meet another in their month. */
  private static final double SHARED_MONTHS = 0.05;

  /** From steps of this many days on, a record's first or last may be cut short. */
  private static final int LONG_STEP = 5;

  /** A year has at least this many periods. */
  private static final int LEAST_PERIODS = 3;

  private static final int WEEK = 7;

  /** The weekday of 1 January 1970, from Monday as 0. */
  private static final int THURSDAY = 3;

  /** Holidays move the dates of at most this share of weeks. */
  private static final double MOVED_WEEKS = 0.2;

  /** A holiday moves a date by at most this many days, unless it cuts a working week short. */
  private static final int HOLIDAY = 2;

  /** Friday's date may fall back as far as Monday. */
  private static final int SHORTEST_WEEK = 4;

  private AxisSearch() {}

  /** The grid that leaves the fewest of these distinct times off it. */
  public static Axis best(double[] times, Timescale scale) {
    Axis even = Axis.regular(times, scale);
    if (scale.unit() != Timescale.Unit.DAY || even.step() <= 1) {
      return even;
    }
    Optional<Axis> monthly = inMonths(times, scale, even.off().length == 0);
    if (monthly.isPresent()) {
      return monthly.get();
    }
    Axis best = withShortEnds(even, times);
    if (best.off().length > 0) {
      best = better(best, inPeriods(times, scale, false).orElse(best));
      best = better(best, inPeriods(times, scale, true).orElse(best));
    }
    return best.off().length > 0 ? withHolidays(even, times).orElse(best) : best;
  }

  /** Weeks of which a few end early, or start late, for a holiday. Each keeps its usual date. */
  private static Optional<Axis> withHolidays(Axis even, double[] times) {
    if (even.step() % WEEK != 0 || even.scale().modelYear() > 0) {
      return Optional.empty();
    }
    int[] counts = new int[WEEK];
    Arrays.stream(times).forEach(time -> counts[weekday(time)]++);
    int usual =
        IntStream.range(0, WEEK).boxed().max(Comparator.comparingInt(d -> counts[d])).orElseThrow();
    if (times.length - counts[usual] > MOVED_WEEKS * times.length) {
      return Optional.empty();
    }
    int early = Math.max(HOLIDAY, Math.min(usual, SHORTEST_WEEK));
    int late = Math.min(HOLIDAY, WEEK - 1 - usual);
    double[] moved = new double[times.length];
    for (int row = 0; row < times.length; row++) {
      int shift = Math.floorMod(weekday(times[row]) - usual + early, WEEK) - early;
      moved[row] = shift <= late ? times[row] - shift : times[row];
    }
    return Optional.of(Axis.regular(moved, even.scale()))
        .filter(axis -> axis.off().length == 0 && axis.step() == even.step());
  }

  private static int weekday(double day) {
    return Math.floorMod((long) day + THURSDAY, WEEK);
  }

  private static Axis better(Axis axis, Axis other) {
    return other.off().length < axis.off().length ? other : axis;
  }

  /** Dates that are evenly spaced are months only if they also keep one day of the month. */
  private static Optional<Axis> inMonths(double[] times, Timescale scale, boolean even) {
    if (Quantiles.median(Vectors.differences(IndexSort.sorted(times))) < SHORTEST_MONTH) {
      return Optional.empty();
    }
    double[] months = new double[times.length];
    double[] days = new double[times.length];
    Map<Double, Integer> counts = new HashMap<>();
    for (int row = 0; row < times.length; row++) {
      Timescale.Place place = scale.place(times[row]);
      int month = 11;
      while (scale.monthStart(month) > place.day()) {
        month--;
      }
      months[row] = 12.0 * place.year() + month;
      days[row] = place.day() - scale.monthStart(month);
      counts.merge(months[row], 1, Integer::sum);
    }
    double usual = Quantiles.median(days);
    int[] shared =
        IntStream.range(0, times.length)
            .filter(row -> counts.get(months[row]) > 1)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -Math.abs(days[row] - usual)))
            .mapToInt(row -> row)
            .toArray();
    if (shared.length / (double) times.length > SHARED_MONTHS
        || (even && Arrays.stream(days).anyMatch(day -> day != usual))) {
      return Optional.empty();
    }
    return Optional.of(Axis.regular(months, Timescale.MONTHS).alsoOff(shared));
  }

  /** Pentads, dekads, or weeks that restart each year: by the date, or by the day's number. */
  private static Optional<Axis> inPeriods(double[] times, Timescale scale, boolean byNumber) {
    List<Timescale.Place> places =
        Arrays.stream(times)
            .mapToObj(time -> byNumber ? scale.ordinalPlace(time) : scale.place(time))
            .toList();
    int[] counts = new int[scale.yearLength()];
    places.forEach(place -> counts[place.day()]++);
    double often = Math.max(2, Arrays.stream(counts).max().orElseThrow() / 3.0);
    int[] starts = IntStream.range(0, counts.length).filter(day -> counts[day] >= often).toArray();
    if (starts.length < LEAST_PERIODS
        || !nearlyEven(Vectors.differences(Vectors.asDoubles(starts)))) {
      return Optional.empty();
    }
    double[] periods = new double[times.length];
    IntStream.Builder off = IntStream.builder();
    for (int row = 0; row < times.length; row++) {
      int found = Arrays.binarySearch(starts, places.get(row).day());
      periods[row] =
          (double) starts.length * places.get(row).year()
              + (found >= 0 ? found : Math.max(0, -found - 2));
      if (found < 0) {
        off.add(row);
      }
    }
    Timescale own = new Timescale(Timescale.Unit.PERIOD, scale.modelYear(), starts);
    return Optional.of(Axis.regular(periods, own).alsoOff(off.build().toArray()));
  }

  /** One gap may be unlike the rest, as where a winter's record skips the summer. */
  private static boolean nearlyEven(double[] gaps) {
    double usual = Quantiles.median(gaps);
    return Arrays.stream(gaps).allMatch(gap -> gap >= 2)
        && Arrays.stream(gaps).filter(gap -> gap > 1.6 * usual || gap < 0.4 * usual).count() <= 1;
  }

  /** A first or last week that is cut short is dated early, and still counts as a whole step. */
  private static Axis withShortEnds(Axis even, double[] times) {
    if (even.step() < LONG_STEP || even.off().length == 0) {
      return even;
    }
    int[] order = IndexSort.of(times);
    int last = order.length - 1;
    double[] moved = times.clone();
    moved[order[0]] = Math.min(times[order[0]], times[order[1]] - even.step());
    moved[order[last]] = Math.max(times[order[last]], times[order[last - 1]] + even.step());
    return better(even, Axis.regular(moved, even.scale()));
  }
}
