package org.tlets.util.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class ReplicatesTest {
  private static IntFunction<Integer> refusing(int count) {
    return r -> {
      if (r < count) {
        throw new InputException("exceedances", "Too few.");
      }
      return r;
    };
  }

  @Test
  void refusedReplicatesAreLeftOutButCountAsProgress() {
    Workers workers = new Workers(2);
    workers.plan(8);
    assertEquals(List.of(2, 3), Replicates.runMost(4, workers, refusing(2)));
    assertEquals(0.5, workers.progress());
  }

  @Test
  void losingMostIsRefused() {
    var refusal =
        assertThrows(
            InputException.class, () -> Replicates.runMost(5, Samples.SERIAL, refusing(3)));
    assertTrue(refusal.getMessage().startsWith("Only 2 of 5"));
  }

  @Test
  void aFaultIsNotHidden() {
    assertThrows(ArithmeticException.class, () -> Replicates.run(2, Samples.SERIAL, r -> 1 / r));
  }
}
