package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Series;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/** Finds a stretch in another unit that is too brief to show by its size. */
final class Slips {
  private static final int YEAR = 365;

  /** Slipped points, inches, and cubic feet. */
  private static final double[] UNIT_FACTORS = {10, 100, 1000, 25.4, 35.31};

  /** So many falls may belong to slips, and the next is the record's own. */
  private static final int MOST_SLIPS = 5;

  /** Two jumps match within this factor. */
  private static final double NEAR = 1.25;

  private static final int MANY_STORMS = 5;

  private Slips() {}

  /** Judges values with their gaps, across which a jump is none. */
  static List<Notice> find(double[] values, Places places) {
    List<Notice> found = byJumps(values, places);
    return found.isEmpty() ? byShowers(Subject.present(values), places.withoutGaps(values)) : found;
  }

  /**
   * A smooth record, such as a river's, may rise at once but falls slowly. So a fall by a unit's
   * factor, with a rise to match, is a slip.
   */
  private static List<Notice> byJumps(double[] values, Places places) {
    double[] falls = new double[MOST_SLIPS + 1];
    int at = 0;
    int rough = 0;
    int count = Subject.present(values).length;
    for (int t = 1; t < values.length; t++) {
      if (values[t] < 0 || rough >= count / 50) {
        return List.of();
      }
      double fall = values[t] > 0 ? values[t - 1] / values[t] : 0;
      rough += fall > 1.5 ? 1 : 0;
      if (fall > falls[0]) {
        at = fall > falls[MOST_SLIPS] ? t : at;
        falls[0] = fall;
        Arrays.sort(falls);
      }
    }
    double fall = falls[MOST_SLIPS];
    boolean odd =
        count > 1000
            && fall > 2 * falls[0]
            && Arrays.stream(UNIT_FACTORS).anyMatch(factor -> isNear(fall, factor, NEAR))
            && (Amounts.are(Series.of(values)) || isAmongLargest(values, at));
    return odd ? byMatchingRise(values, at, fall, places) : List.of();
  }

  /**
   * A temperature that dips towards 0 falls by any factor, but by hardly more degrees than usual.
   */
  private static boolean isAmongLargest(double[] values, int at) {
    double drop = (values[at - 1] - values[at]) / 1.5;
    return IntStream.range(1, values.length).filter(t -> values[t - 1] - values[t] > drop).count()
        <= MOST_SLIPS;
  }

  private static List<Notice> byMatchingRise(double[] values, int at, double fall, Places places) {
    // A fall from a lone peak can only match that peak's own rise, to which the weather adds.
    boolean lone = at > 1 && values[at - 1] > 2 * values[at - 2];
    for (int away = 1; away < (lone ? 2 : values.length / 10); away++) {
      for (int t : new int[] {at - away, at + away}) {
        if (t > 0
            && t < values.length
            && isNear(values[t] / values[t - 1], fall, lone ? 2 : NEAR)
            && isScaled(values, Math.min(t, at), Math.max(t, at))) {
          String place = places.of(Math.min(t, at), Math.max(t, at));
          String first = ", starting with " + Screening.show(values[Math.min(t, at)]) + ",";
          return List.of(Stretches.notice(place + first, t < at ? fall : 1 / fall));
        }
      }
    }
    return List.of();
  }

  /**
   * Whether the record is smooth, and a stretch moves by the usual share of its size. One that has
   * a great event added to it moves by less.
   */
  private static boolean isScaled(double[] values, int from, int to) {
    double usual = typicalMove(values, 1, values.length, 1);
    return usual < 0.4 * typicalMove(values, 100, values.length, 100)
        && (to - from < 2 || typicalMove(values, from + 1, to, 1) >= 0.3 * usual);
  }

  /** The median change over a lag, as a share of the values. */
  private static double typicalMove(double[] values, int from, int to, int lag) {
    double[] moves =
        Subject.present(
            IntStream.range(from, to)
                .mapToDouble(
                    t ->
                        Math.abs(values[t] - values[t - lag])
                            / (values[t] + values[t - lag] + Double.MIN_NORMAL))
                .toArray());
    return moves.length == 0 ? Double.NaN : Quantiles.median(moves);
  }

  /** One storm may top all others, but not many that are close together, with dry steps between. */
  private static List<Notice> byShowers(double[] values, Places places) {
    if (values.length < 10 * YEAR) {
      return List.of();
    }
    int top = 0;
    for (int t = 0; t < values.length; t++) {
      top = values[t] > values[top] ? t : top;
    }
    double rest = 0;
    for (int t = 0; t < values.length; t++) {
      rest = values[t] > rest && Math.abs(t - top) > YEAR ? values[t] : rest;
    }
    int from = -1;
    int last = -1;
    int storms = 0;
    boolean dried = true;
    for (int t = Math.max(0, top - YEAR); t <= Math.min(values.length - 1, top + YEAR); t++) {
      if (values[t] > rest) {
        from = from < 0 ? t : from;
        last = t;
        storms += dried ? 1 : 0;
      }
      dried = values[t] == 0 || (dried && values[t] <= rest);
    }
    if (storms < MANY_STORMS || values[top] < 2 * rest) {
      return List.of();
    }
    return List.of(
        new Notice(
            "gross",
            storms
                + " storms "
                + places.of(from, last + 1)
                + " each top all others, which reach "
                + Screening.show(rest)
                + ", as if in another unit. Plot the record. If they are, convert that stretch or"
                + " leave it out."));
  }

  private static boolean isNear(double ratio, double factor, double within) {
    return ratio > factor / within && ratio < factor * within;
  }
}
