package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.numerics.Vectors;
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

  private static final String AS_THEY_ARE = "`screen = FALSE` keeps them as they are.";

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
      refuse(maybeCode(suspected.get(0), values, Places.in(record)));
    }
    if (!frechet) {
      values = inDecimals(values, done);
      Subject subject = new Subject(record, values);
      if (subject.present.length >= LEAST_VALUES) {
        Rows.find(record, subject).forEach(Faults::refuse);
        CHECKS.forEach(check -> check.apply(subject).forEach(Faults::refuse));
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

  /**
   * As {@link #mend}, for values that show no pattern in time: only codes are faults.
   *
   * @param years each value's year
   */
  public static double[] withoutCodes(
      double[] values, Quantity quantity, IntToDoubleFunction years, List<Notice> notices) {
    Codes codes = new Codes(values, quantity);
    List<Tie> certain = new ArrayList<>(codes.certain());
    List<Tie> suspected = new ArrayList<>(codes.suspected());
    BelowZero below = BelowZero.of(without(values, certain), quantity);
    certain.addAll(below.certain());
    suspected.addAll(below.suspected());
    suspected.removeIf(
        tie -> certain.contains(tie) || (tie.value() >= 0 && !Codes.isUsual(tie.value())));
    for (Tie tie : suspected) {
      List<Long> when =
          IntStream.range(0, values.length)
              .filter(t -> values[t] == tie.value())
              .mapToObj(t -> (long) years.applyAsDouble(t))
              .toList();
      refuse(maybeCode(tie, "in " + Words.years(when)));
    }
    if (!certain.isEmpty()) {
      notices.add(new Notice("code", setAside(certain) + " " + AS_THEY_ARE));
    }
    return without(values, certain);
  }

  /** Refuses yearly values, in the order of time, whose unit seems to change. */
  public static void requireOneUnit(double[] values, double[] years, Quantity quantity) {
    UnitChange.find(values, years, quantity == Quantity.AMOUNT).ifPresent(Faults::refuse);
  }

  /** Refuses a code for a gap in a record's covariates, which would flatten their slope. */
  public static void requireNoCodes(Observations record) {
    for (Covariate covariate :
        record.covariates().first().isTime()
            ? List.<Covariate>of()
            : record.covariates().columns()) {
      double[] all = Vectors.pick(covariate.values(), record.series().observedSteps());
      // A yearly value stands on each day of its year, and would pass for a pile.
      double[] own =
          IntStream.range(0, all.length)
              .filter(t -> t == 0 || all[t] != all[t - 1])
              .mapToDouble(t -> all[t] + covariate.reference())
              .toArray();
      Codes codes = new Codes(own, Quantity.UNKNOWN);
      Stream.concat(
              codes.certain().stream(),
              codes.suspected().stream().filter(tie -> Codes.isUsual(tie.value())))
          .filter(Codes::looksCoded)
          .findFirst()
          .ifPresent(
              tie ->
                  refuse(
                      new Notice(
                          "code",
                          "`"
                              + covariate.name()
                              + "` has the value "
                              + Screening.show(tie.value())
                              + ", which looks like a code for a missing one. Fill it in, or leave out that part of the record.")));
    }
  }

  private static void refuse(Notice fault) {
    throw new InputException(
        "screen", "%s If the record is right as it is, pass `screen = FALSE`.", fault.message());
  }

  private static double[] without(double[] values, List<Tie> codes) {
    double[] kept = codes.isEmpty() ? values : values.clone();
    for (Tie code : codes) {
      for (int t = 0; t < kept.length; t++) {
        kept[t] = kept[t] == code.value() ? Double.NaN : kept[t];
      }
    }
    return kept;
  }

  private static String setAside(List<Tie> codes) {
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
    for (int t = 0; t < before.length; t++) {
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

  private static Notice maybeCode(Tie tie, String where) {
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
