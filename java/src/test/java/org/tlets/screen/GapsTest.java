package org.tlets.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.work.Notice;

class GapsTest {
  private final Random random = new Random(1);

  /** From exponential amounts, and which steps have one. */
  private List<Notice> screen(DoubleUnaryOperator amount, IntPredicate seen) {
    double[] values =
        IntStream.range(0, 8000)
            .mapToDouble(
                t ->
                    seen.test(t)
                        ? amount.applyAsDouble(-Math.log(random.nextDouble()))
                        : Double.NaN)
            .toArray();
    return Screening.checkCounted(values);
  }

  private boolean byChance(int t) {
    return random.nextDouble() < 0.3;
  }

  @Test
  void amountsBetweenScatteredGapsAreWetDays() {
    for (double least : new double[] {0.1, 1}) {
      List<Notice> notices = screen(e -> least + 6 * e, this::byChance);
      assertEquals(1, notices.size());
      assertEquals("dry", notices.get(0).kind());
      assertTrue(notices.get(0).message().matches(".* (69|70|71)% of its steps.*"));
    }
  }

  @Test
  void otherValuesBetweenThemAreNot() {
    assertEquals(List.of(), screen(e -> Math.max(0, e - 0.1), this::byChance));
    assertEquals(List.of(), screen(e -> e - 0.1, this::byChance));
    assertEquals(List.of(), screen(e -> 2 + e, this::byChance));
    assertEquals(List.of(), screen(e -> Math.exp(-e), this::byChance));
  }

  @Test
  void norAreAmountsBetweenRegularOrFewGaps() {
    assertEquals(List.of(), screen(e -> e, t -> t % 7 < 5));
    assertEquals(List.of(), screen(e -> e, t -> t % 365 < 150 + t / 365));
    assertEquals(List.of(), screen(e -> e, t -> random.nextDouble() < 0.85));
  }
}
