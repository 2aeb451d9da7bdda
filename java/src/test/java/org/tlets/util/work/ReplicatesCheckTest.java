package org.tlets.util.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplicatesCheckTest {
  @Test
  void losingNoneNeedsNoWarning() {
    assertEquals(List.of(), Replicates.check(10, 10));
  }

  @ParameterizedTest
  @CsvSource({"9, 10", "5, 10", "2, 3"})
  void losingUpToHalfGetsAWarning(int fitted, int tried) {
    List<Notice> notices = Replicates.check(fitted, tried);
    assertEquals(List.of("exceedances"), notices.stream().map(Notice::kind).toList());
    assertTrue(notices.get(0).message().startsWith("Only " + fitted + " of " + tried + " "));
  }

  @ParameterizedTest
  @CsvSource({"4, 9", "1, 2", "0, 1"})
  void losingMostOrKeepingOnlyOneIsRefused(int fitted, int tried) {
    InputException refusal =
        assertThrows(InputException.class, () -> Replicates.check(fitted, tried));
    assertEquals("exceedances", refusal.kind());
    assertTrue(refusal.getMessage().startsWith("Only " + fitted + " of " + tried + " "));
  }
}
