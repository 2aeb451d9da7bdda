package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

/** What R asks about a record's times and stored intervals. Rows count from 1 here. */
class RecordOperationsTest {
  private static double day(int year, int month, int day) {
    return LocalDate.of(year, month, day).toEpochDay();
  }

  @Test
  void wintersAreLaidAcrossTheNewYear() {
    double[] times =
        IntStream.range(0, 3 * 20).mapToDouble(t -> day(2000 + t / 20, 12, 22) + t % 20).toArray();
    assertEquals(0, new Call("axis").with("unit", "day").with("times", times).first("off"));
    double[] values = Samples.gaussian(60, 0, 1);
    values[2] = Double.NaN;
    Call record =
        new Call("record")
            .with("x", values)
            .with("unit", "day")
            .with("times", times)
            .with("covariate", "time")
            .with("window", "none");
    assertArrayEquals(new double[] {20, 40, 60}, record.get("ends"));
    assertEquals(0, record.first("wraps"));
    assertEquals(2001, record.get("covariate")[10] + record.first("marks.reference"), 0.005);
    assertEquals(List.of("shift"), record.texts("trend"));
    assertFalse(record.has("index"));
  }

  @Test
  void aTimeHasItsYearAndItsDay() {
    Call places =
        new Call("places").with("unit", "day").with("times", day(1969, 2, 1), day(2021, 1, 1));
    assertArrayEquals(new double[] {1969, 2021}, places.get("places.year"));
    assertArrayEquals(new double[] {31, 0}, places.get("places.day"));
  }

  @Test
  void aCovariatesReferenceIsAtTheLastValue() {
    Call call =
        new Call("record").with("x", 1, 2, 3, 4, Double.NaN).with("covariate", 5, 9, 2, 6, 20);
    assertEquals(6, call.first("marks.reference"));
    assertEquals(5, call.first("marks.first"));
    assertEquals(2, call.first("marks.least"));
    assertEquals(9, call.first("marks.most"));
    assertArrayEquals(new double[] {-1, 3, -4, 0, 14}, call.get("covariate"));
  }

  @Test
  void storedErrorsGiveStudentsIntervalsAtAnyLevel() {
    Call call =
        new Call("intervals")
            .with("par", 3)
            .with("parError", 0.5)
            .with("freedom", 19)
            .with("level", 0.5);
    assertEquals(3 - 0.3438107301, call.first("coefficients.lower"), 1e-9);
    assertEquals(3 + 0.3438107301, call.first("coefficients.upper"), 1e-9);
  }
}
