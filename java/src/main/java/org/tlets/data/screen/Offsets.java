package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Series;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * Finds some years that are all offset, as by a wrong datum or a faulty sensor. A lasting step is a
 * station's move, which a trend follows; this one steps back.
 */
final class Offsets {
  private static final int LEAST_YEARS = 15;
  private static final double WHOLE = 0.9;

  /** Each step is this many times the usual move over two years, in which it may fall. */
  private static final double CLEAR = 8;

  private static final double WIDER = 1.5;

  private Offsets() {}

  static List<Notice> find(Subject subject) {
    double[] values = subject.values;
    if (subject.calendar.length() == 1 || values.length < LEAST_YEARS * subject.year) {
      return List.of();
    }
    List<Integer> starts = new ArrayList<>();
    double[] means = new double[values.length / subject.year];

    for (int from = 0; from + subject.year <= values.length; from += subject.year) {
      double[] own = Vectors.present(values, from, from + subject.year);
      if (own.length >= WHOLE * subject.year) {
        means[starts.size()] = Vectors.sum(own) / own.length;

        starts.add(from);
      }
    }
    if (starts.size() < LEAST_YEARS) {
      return List.of();
    }
    double[] moves = new double[starts.size() - 2];
    Arrays.setAll(moves, y -> means[y + 2] - means[y]);
    double least = CLEAR * Quantiles.median(Arrays.stream(moves).map(Math::abs).toArray());
    int up = 0;
    int down = 0;
    for (int y = 0; y < moves.length; y++) {
      up = moves[y] > moves[up] ? y : up;
      down = moves[y] < moves[down] ? y : down;
    }
    if (!(least > 0 && moves[up] > least && moves[down] < -least)
        || !holds(means, Math.min(up, down), Math.max(up, down) + 2, least)
        || !keepSpread(subject, starts, Math.min(up, down), Math.max(up, down) + 2)
        || Amounts.are(Series.of(values).as(subject.quantity))) {
      return List.of();
    }
    int from = starts.get(Math.min(up, down) + 1);
    int to = starts.get(Math.max(up, down) + 1) + subject.year;
    return List.of(
        new Notice(
            "gross",
            "Some years "
                + subject.places.of(from, to)
                + " are about "
                + Words.number(Math.min(moves[up], -moves[down]), 2)
                + (up < down ? " higher" : " lower")
                + " than those before and after, as if offset by a fault or in another unit. If so, correct them or set them to NA."));
  }

  /**
   * Whether the years before, within and after vary as usual, which those of a great event do not.
   */
  private static boolean keepSpread(Subject subject, List<Integer> starts, int before, int after) {
    double[] spreads =
        starts.stream()
            .map(
                from ->
                    Quantiles.of(
                        Arrays.copyOfRange(subject.values, from, from + subject.year), 0.1, 0.9))
            .mapToDouble(middle -> middle[1] - middle[0])
            .toArray();
    double most = WIDER * Quantiles.median(spreads);
    return IntStream.of(before, before + 2, after - 2, after).allMatch(y -> spreads[y] < most);
  }

  /**
   * A great event dies away. An offset keeps one size, for two whole years or more between the year
   * before it and the one after.
   */
  private static boolean holds(double[] means, int before, int after, double least) {
    if (after - before < 5) {
      return false;
    }
    var inside = Arrays.stream(means, before + 2, after - 1).summaryStatistics();
    double low = Math.min(means[before], means[after]);
    double high = Math.max(means[before], means[after]);
    double gap = Math.max(inside.getMin() - high, low - inside.getMax());
    return gap > least / 2
        && inside.getMax() - inside.getMin() < least / 2 + gap / 4
        && high - low < gap / 2;
  }
}
