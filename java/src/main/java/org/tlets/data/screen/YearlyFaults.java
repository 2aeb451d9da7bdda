package org.tlets.data.screen;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * The policy of {@link Faults} for one value a year, and for covariates. They are too few to show a
 * pattern in time or the shape of a tail, so only codes, a stray year and a change of unit are
 * faults.
 */
public final class YearlyFaults {
  /** A code is suspected if its gap from the other values is this many times their range. */
  private static final double MAYBE = 1;

  /** It is certain at this many; or if it is positive, as a great flood is, at that many. */
  private static final double SURE_BELOW = 2;

  private static final double SURE_ABOVE = 20;

  /**
   * Up to so many years stray from the rest if the gap is longer than those span, and than this.
   */
  private static final int MOST_STRAYS = 2;

  private static final double LONG_GAP = 50;

  private YearlyFaults() {}

  /**
   * The values without their certain codes, which a notice counts. A suspected one is refused.
   *
   * @param years each value's year
   */
  public static double[] withoutCodes(
      double[] values, Quantity quantity, IntToDoubleFunction years, List<Notice> notices) {

    Codes codes = new Codes(values, quantity);
    Set<Tie> certain = new LinkedHashSet<>(codes.certain());
    Set<Tie> suspected = new LinkedHashSet<>(codes.suspected());
    BelowZero below = BelowZero.of(Faults.without(values, List.copyOf(certain)), quantity);
    certain.addAll(below.certain());
    suspected.addAll(below.suspected());
    apart(values)
        .forEach(
            (tie, gap) ->
                (gap > (tie.value() < 0 ? SURE_BELOW : SURE_ABOVE) ? certain : suspected).add(tie));
    for (Tie tie : suspected) {
      if (!certain.contains(tie) && (tie.value() < 0 || Codes.isUsual(tie.value()))) {
        List<Long> when =
            IntStream.range(0, values.length)
                .filter(t -> values[t] == tie.value())
                .mapToObj(t -> (long) years.applyAsDouble(t))
                .toList();
        Faults.refuse(List.of(Faults.maybeCode(tie, "in " + Words.years(when))));
      }
    }
    List<Tie> found = List.copyOf(certain);
    if (!found.isEmpty()) {
      notices.add(new Notice("code", Faults.setAside(found) + " " + Faults.AS_THEY_ARE));
    }
    return Faults.without(values, found);
  }

  /** Refuses yearly values, in the order of time, whose unit seems to change. */
  public static void requireOneUnit(double[] values, double[] years, Quantity quantity) {
    Faults.refuse(UnitChange.find(values, years, quantity == Quantity.AMOUNT).stream().toList());
  }

  /**
   * Refuses a year that lies far from all others. A slip there would tilt the trend of the rest.
   */
  public static void requireNoStrayYear(double[] values, double[] years) {
    double[] seen =
        IntStream.range(0, years.length)
            .filter(t -> !Double.isNaN(values[t]))
            .mapToDouble(t -> years[t])
            .sorted()
            .toArray();
    int last = seen.length - 1;
    for (int count = 1; count <= MOST_STRAYS && seen.length > 4 * count; count++) {
      boolean early = seen[count] - seen[count - 1] > Math.max(LONG_GAP, seen[last] - seen[count]);
      boolean late =
          seen[last - count + 1] - seen[last - count]
              > Math.max(LONG_GAP, seen[last - count] - seen[0]);
      if (early || late) {
        Faults.refuse(
            List.of(
                new Notice(
                    "time",
                    String.format(
                        Locale.ROOT,
                        "The year %.0f lies far from the others, which run from %.0f to %.0f. Correct it if it is a slip; an old flood goes in `historical`.",
                        early ? seen[0] : seen[last],
                        seen[early ? count : 0],
                        seen[early ? last : last - count]))));
      }
    }
  }

  /** Refuses a code in a record's covariates, which would flatten their slope. */
  public static void requireNoCodes(Observations record) {
    for (Covariate covariate : record.covariates().columns()) {
      if (!covariate.isTime()) {
        double[] own =
            Arrays.stream(record.series().observedSteps())
                .mapToDouble(t -> covariate.values()[t] + covariate.reference())
                .toArray();
        Faults.refuse(
            apart(own).keySet().stream()
                .map(
                    tie ->
                        new Notice(
                            "code",
                            "`"
                                + covariate.name()
                                + "` has the value "
                                + Screening.show(tie.value())
                                + ", which looks like a code for a missing one. Fill it in, or leave out that part of the record."))
                .toList());
      }
    }
  }

  /** The values that look like codes and stand apart, with their gaps in the others' ranges. */
  private static Map<Tie, Double> apart(double[] values) {
    Map<Double, Integer> coded = new TreeMap<>();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double last = Double.NaN;
    boolean looks = false;
    for (double value : values) {
      looks =
          value == last
              ? looks
              : Codes.isUsual(value) || (value <= -9 && Codes.looksCoded(new Tie(value, 1)));
      last = value;
      if (looks) {
        coded.merge(value, 1, Integer::sum);
      } else if (!Double.isNaN(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    Map<Tie, Double> gaps = new LinkedHashMap<>();
    for (Map.Entry<Double, Integer> code : coded.entrySet()) {
      double gap = Math.max(least - code.getKey(), code.getKey() - most) / (most - least);
      if (most > least && gap > MAYBE) {
        gaps.put(new Tie(code.getKey(), code.getValue()), gap);
      }
    }
    return gaps;
  }
}
