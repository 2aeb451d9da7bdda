package org.tlets.util.work;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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

  @Test
  void loopsInsideLoopsNeverUseMoreThreadsThanWereGiven() {
    Workers workers = new Workers(3);
    AtomicInteger working = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    for (int round = 0; round < 5; round++) {
      workers.forEach(
          2,
          outer ->
              workers.forEach(
                  20,
                  inner -> {
                    most.accumulateAndGet(working.incrementAndGet(), Math::max);
                    LockSupport.parkNanos(200_000);
                    working.decrementAndGet();
                    done.incrementAndGet();
                  }));
    }
    assertEquals(200, done.get());
    assertTrue(most.get() <= 3, "threads " + most);
  }

  @Test
  void anIdleThreadServesAnInnerLoopAndComesBackAfterAFailure() {
    Workers workers = new Workers(3);
    Runnable fail =
        () -> {
          throw new InputException("input", "failed");
        };
    assertThrows(InputException.class, () -> workers.both(fail, fail));
    // Nobody passes until three threads wait here at once.
    Phaser gate = new Phaser(3);
    Runnable meet =
        () -> assertDoesNotThrow(() -> gate.awaitAdvanceInterruptibly(gate.arrive(), 60, SECONDS));
    workers.both(meet, () -> workers.both(meet, meet));
    assertEquals(1, gate.getPhase());
  }
}
