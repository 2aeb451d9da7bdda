package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.InputException;

class RealYearsTest {
  @Test
  void everyDayOfThreeCyclesIsWhereJavaPutsIt() {
    for (long day = -300_000; day < 150_000; day++) {
      LocalDate date = LocalDate.ofEpochDay(day);
      assertEquals(
          new Timescale.Place(date.getYear(), date.getDayOfYear() - 1), RealYears.place(day));
    }
  }

  @Test
  void aDayBeyondAMillionYearsIsRefused() {
    assertEquals(LocalDate.ofEpochDay(365_000_000).getYear(), RealYears.place(365_000_000).year());
    assertThrows(InputException.class, () -> RealYears.place(366_000_000));
    assertThrows(InputException.class, () -> RealYears.place(Long.MIN_VALUE));
  }
}
