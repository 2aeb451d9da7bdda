package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What R asks about a record's times and stored intervals. Rows count from 1 here. */
class RecordOperationsTest {
  private static double day(int year, int month, int day) {
    return LocalDate.of(year, month, day).toEpochDay();
  }

  @Test
  void wintersAreLaidAcrossTheNewYear() {
    double[] times =
        IntStream.range(0, 3 * 20).mapToDouble(t -> day(2000 + t / 20, 12, 22) + t % 20).toArray();
    Call axis = new Call("axis").with("unit", "day").with("times", times);
    assertEquals(1, axis.first("step"));
    assertEquals(0, axis.get("off").length);
    Function<String, Call> along =
        name ->
            new Call(name)
                .with("unit", "day")
                .with("origin", axis.get("origin"))
                .with("step", 1)
                .with("slot", axis.get("slot"));
    Call layout = along.apply("layout").with("gaps", 3);
    assertArrayEquals(new double[] {20, 40, 60}, layout.get("ends"));
    assertEquals(0, layout.first("wraps"));
    assertEquals(2001, along.apply("years").get("years")[10], 0.005);
  }

  @Test
  void aTimeHasItsYearAndItsDay() {
    Call places =
        new Call("places").with("unit", "day").with("times", day(1969, 2, 1), day(2021, 1, 1));
    assertArrayEquals(new double[] {1969, 2021}, places.get("year"));
    assertArrayEquals(new double[] {31, 0}, places.get("day"));
  }

  @Test
  void aCovariatesReferenceIsAtTheLastValue() {
    Call call =
        new Call("covariate").with("x", 1, 2, 3, 4, Double.NaN).with("numbers", 5, 9, 2, 6, 20);
    assertArrayEquals(new double[] {6, 5, 2, 9}, call.get("marks"));
    assertArrayEquals(new double[] {-1, 3, -4, 0, 14}, call.get("values"));
  }

  @Test
  void storedErrorsGiveStudentsIntervalsAtAnyLevel() {
    Call call =
        new Call("intervals")
            .with("par", 3)
            .with("parError", 0.5)
            .with("freedom", 19)
            .with("level", 0.5);
    assertArrayEquals(new double[] {3 - 0.3438107301, 3 + 0.3438107301}, call.get("parEnds"), 1e-9);
  }
}
