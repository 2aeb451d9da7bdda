package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** The one policy for faults in a record. */
public final class Faults {
  /** Fewer values than this show no pattern. */
  private static final int LEAST_VALUES = 30;

  /** A fault would often show as a later one too, so the first that is found is named. */
  private static final List<Function<Subject, List<Notice>>> CHECKS =
      List.of(
          RunningTotals::find,
          Leaps::find,
          Zeros::find,
          Accumulations::find,
          Degrees::find,
          subject -> GrossValues.find(subject.present, subject.places.withoutGaps(subject.values)),
          Strays::find,
          Repeats::stuck,
          Stretches::find,
          Spikes::find,
          Means::find,
          Repeats::copied,
          Offsets::find,
          WetDays::find);

  static final String AS_THEY_ARE = "`screen = FALSE` keeps them as they are.";

  private Faults() {}

  /**
   * The record's values, with what is certainly wrong set right or set aside, and counted in one
   * notice. It is the same array if nothing was. What is only suspected is refused.
   *
   * @param frechet whether the values are on Fréchet margins, where only codes are faults
   */
  public static double[] mend(Observations record, boolean frechet, List<Notice> notices) {
    Series series = record.series();
    double[] values = (series.negated() ? series.negate() : series).values();
    Screening.requireFinite(values);
    Codes codes = new Codes(values, series.quantity());
    List<Tie> certain = new ArrayList<>(codes.certain());
    List<Tie> suspected = new ArrayList<>(codes.suspected());
    List<String> done = new ArrayList<>();
    values = without(values, certain);
    if (!frechet) {
      BelowZero below = BelowZero.of(values, series.quantity());
      certain.addAll(below.certain());
      suspected.addAll(below.suspected());
      suspected.removeAll(certain);
      values = raised(without(values, below.certain()), below.hair(), done);
    }
    if (!suspected.isEmpty()) {
      refuse(List.of(maybeCode(suspected.get(0), values, Places.in(record))));
    }
    if (!frechet) {
      values = inDecimals(values, done);
      Subject subject = new Subject(record, values);
      if (subject.present.length >= LEAST_VALUES) {
        refuse(Rows.find(record, subject));
        CHECKS.forEach(check -> refuse(check.apply(subject)));
      }
    }
    if (!certain.isEmpty()) {
      done.add(0, setAside(certain));
    }
    if (!done.isEmpty()) {
      done.add(AS_THEY_ARE);
      notices.add(new Notice("code", String.join(" ", done)));
    }
    return values;
  }

  /** Refuses the first of any faults. */
  static void refuse(List<Notice> faults) {
    if (!faults.isEmpty()) {
      throw new InputException(
          "screen",
          "%s If the record is right as it is, pass `screen = FALSE`.",
          faults.get(0).message());
    }
  }

  static double[] without(double[] values, List<Tie> codes) {
    double[] kept = codes.isEmpty() ? values : values.clone();
    for (Tie code : codes) {
      for (int t = 0; t < kept.length; t++) {
        kept[t] = kept[t] == code.value() ? Double.NaN : kept[t];
      }
    }
    return kept;
  }

  static String setAside(List<Tie> codes) {
    return (codes.size() == 1 ? "A code for a missing value was" : "Codes for a missing value were")
        + " set aside: "
        + codes.stream()
            .map(code -> Screening.showExactly(code.value()) + " (" + code.times() + ")")
            .collect(Collectors.joining(", "))
        + ".";
  }

  private static double[] raised(double[] values, double hair, List<String> done) {
    if (hair == 0) {
      return values;
    }
    double[] raised = Arrays.stream(values).map(v -> v < 0 && v >= hair ? 0 : v).toArray();
    int count = changed(values, raised);
    done.add(
        Words.count(count, "value")
            + " a hair below zero, down to "
            + Screening.show(hair)
            + (count == 1 ? ", was" : ", were")
            + " set to 0.");
    return raised;
  }

  private static double[] inDecimals(double[] values, List<String> done) {
    double[] decimals = SinglePrecision.restore(values);
    int count = changed(values, decimals);
    if (count > 0) {
      done.add(
          Words.count(count, "value")
              + " had been stored in single precision, and were set back to their decimals.");
    }
    return decimals;
  }

  private static int changed(double[] before, double[] after) {
    int count = 0;
    for (int t = 0; t < before.length && before != after; t++) {
      count += Math.abs(before[t] - after[t]) > 0 ? 1 : 0;
    }
    return count;
  }

  static Notice maybeCode(Tie tie, double[] values, Places places) {
    return maybeCode(
        tie,
        places.of(
            IntStream.range(0, values.length).filter(t -> values[t] == tie.value()).toArray()));
  }

  static Notice maybeCode(Tie tie, String where) {
    return new Notice(
        "code",
        "The value "
            + Screening.showExactly(tie.value())
            + " occurs "
            + tie.times()
            + ", "
            + where
            + ", and stands out from the others. It may be a code for a missing value, or a slip."
            + " If so, replace it with NA.");
  }
}
