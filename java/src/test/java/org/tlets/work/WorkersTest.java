package org.tlets.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void resultsKeepTheirOrderOnAnyThreads() {
    Draws draws = new Draws(1);
    assertEquals(
        IntStream.range(0, 500).mapToObj(i -> draws.substream(i).uniform()).toList(),
        new Workers(4).map(500, i -> draws.substream(i).uniform()));
  }

  @Test
  void theFirstFailureIsTheOneThrown() {
    var thrown =
        assertThrows(
            InputException.class,
            () ->
                new Workers(4)
                    .forEach(
                        100,
                        i -> {
                          if (i >= 7) {
                            throw new InputException("input", "task %d", i);
                          }
                        }));
    assertEquals("task 7", thrown.getMessage());
  }
}
