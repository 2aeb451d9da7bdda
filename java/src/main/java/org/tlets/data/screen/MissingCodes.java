package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.work.Notice;

/**
 * Finds what looks like a code in a file's column, for a warning that changes nothing. A code
 * stands apart at one end of the data, perhaps behind other codes. How far apart it must stand
 * depends on how much it looks like one, so that a true outlier of a heavy tail passes.
 */
final class MissingCodes {
  /** At most this many codes stand behind one another. */
  private static final int DEPTH = 6;

  /** A pile has at least this many equal values, and this many times as many as its neighbours. */
  private static final int PILE = 5;

  private static final String CODED =
      ", and looks like a code for a missing value. If it is one, replace it with NA.";

  /**
   * A kind of code, by its six leading digits without trailing zeros.
   *
   * @param digits a regular expression
   * @param least the least size
   * @param alone the gap that one such value needs from the rest, as a multiple of their range
   * @param repeated the gap that several need
   */
  private record Kind(Pattern digits, double least, double alone, double repeated) {
    Kind(String digits, double least, double alone, double repeated) {
      this(Pattern.compile(digits), least, alone, repeated);
    }
  }

  /** The first that matches counts. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("9{3,}[0-8]?|8{3,}|7{3,}|6{3,}|5{4,}|1{4,}", 9, 0.2, 0.2),
          // The ends of the integer types, at any scale, and of the floats; netCDF's own fill
          // value.
          new Kind("3276[678]|6553[45]|214748|429497|922337|340282|996921", 1, 0.2, 0.2),
          new Kind("99|88", 9, 1, 0.2),
          new Kind("1", 1e6, 1, 0.2),
          new Kind("255|12[78]|9", 9, 3, 0.5),
          new Kind(".*", 0, 1e6, 3));

  private MissingCodes() {}

  private static double neededGap(Tie tie) {
    String digits = tie.digits();
    for (Kind kind : KINDS) {
      if (Math.abs(tie.value()) >= kind.least() && kind.digits().matcher(digits).matches()) {
        return tie.count() == 1 ? kind.alone() : kind.repeated();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static boolean looksCoded(Tie tie) {
    return neededGap(new Tie(tie.value(), 1)) <= 3;
  }

  static List<Notice> find(double[] values) {
    List<Tie> high = Ends.of(values, 1, DEPTH + 2);
    List<Tie> low = Ends.of(values, -1, DEPTH + 2);
    List<Tie> codes = new ArrayList<>();
    // Codes at one end must not stretch the range against which those at the other are judged.
    codes.addAll(apart(high, low.get(firstOrdinary(low)).value()));
    codes.addAll(apart(low, high.get(Math.max(codes.size(), firstOrdinary(high))).value()));
    int negatives = (int) low.stream().filter(tie -> tie.value() < 0).count();
    if (negatives > 0 && negatives <= 3 && negatives < low.size()) {
      Tie floor = low.get(negatives);
      boolean dry = floor.value() == 0 && floor.count() > 0.2 * values.length;
      for (Tie tie : low.subList(0, negatives)) {
        // Below amounts that cannot be negative, a code need not be far away.
        if (!codes.contains(tie)
            && (dry || (looksCoded(tie) && low.get(negatives - 1).value() <= -9))) {
          codes.add(tie);
        }
      }
    }
    return codes.stream().map(tie -> notice(tie, "apart from all others" + CODED)).toList();
  }

  /** Blocks of equal values among the largest, in ascending order: a cap, or a code among them. */
  static List<Notice> findPiles(double[] top) {
    List<Tie> ties = new ArrayList<>();
    for (int end = top.length, start = end; end > 0; end = start) {
      while (start > 0 && top[start - 1] == top[end - 1]) {
        start--;
      }
      ties.add(new Tie(top[start], end - start));
    }
    List<Notice> notices = new ArrayList<>();
    for (int i = 0; i < ties.size() - 1 && ties.size() > PILE; i++) {
      Tie tie = ties.get(i);
      if (tie.count() >= PILE && (i == 0 || tie.digits().matches("9{3,}"))) {
        int most = 1;
        for (int j = Math.max(0, i - PILE); j < Math.min(ties.size(), i + PILE + 1); j++) {
          most = j == i ? most : Math.max(most, ties.get(j).count());
        }
        if (tie.count() >= PILE * most) {
          notices.add(
              notice(
                  tie,
                  i == 0
                      ? "at the very top, as an instrument's limit would. If it stands for a missing value instead, replace it with NA."
                      : "far more often than its neighbours" + CODED));
        }
      }
    }
    return notices;
  }

  /** The outermost values that all look like codes, given their gap from the next one. */
  private static List<Tie> apart(List<Tie> ends, double otherEnd) {
    for (int count = ends.size() - 2; count > 0; count--) {
      double inner = ends.get(count).value();
      double range = Math.abs(inner - otherEnd);
      if (ends.subList(0, count).stream()
              .allMatch(tie -> Math.abs(tie.value() - inner) > neededGap(tie) * range)
          && range > 0) {
        return ends.subList(0, count);
      }
    }
    return List.of();
  }

  private static int firstOrdinary(List<Tie> ends) {
    int first = 0;
    while (first < ends.size() - 1 && looksCoded(ends.get(first))) {
      first++;
    }
    return first;
  }

  private static Notice notice(Tie tie, String where) {
    return new Notice(
        "code",
        "The value "
            + Screening.showExactly(tie.value())
            + " occurs "
            + tie.times()
            + ", "
            + where);
  }
}
