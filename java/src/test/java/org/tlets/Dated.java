package org.tlets;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tlets.data.AxisSearch;
import org.tlets.data.Layout;
import org.tlets.data.Observations;
import org.tlets.data.Timescale;

/** Daily records of whole years, whose values follow a rule. */
public final class Dated {
  private Dated() {}

  public static List<LocalDate> days(int firstYear, int years) {
    return LocalDate.of(firstYear, 1, 1).datesUntil(LocalDate.of(firstYear + years, 1, 1)).toList();
  }

  public static Observations of(List<LocalDate> days, double[] values) {
    double[] times = days.stream().mapToDouble(day -> (double) day.toEpochDay()).toArray();
    return new Layout(AxisSearch.best(times, Timescale.DAYS), new BitSet()).record(values);
  }

  public static Observations of(List<LocalDate> days, ToDoubleFunction<LocalDate> rule) {
    return of(days, days.stream().mapToDouble(rule).toArray());
  }
}
