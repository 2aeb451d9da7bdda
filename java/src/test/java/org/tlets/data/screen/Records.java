package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.Dated;
import org.tlets.data.Observations;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/** Sound records of the days of 1961 to 2000, and what the policy for faults makes of a record. */
final class Records {
  static final List<LocalDate> DAYS = Dated.days(1961, 40);

  private Records() {}

  /** From a yearly wave and an AR(1), each of size 1, to one decimal. */
  static double[] made(long seed, double persistence, DoubleBinaryOperator rule) {
    Random random = new Random(seed);
    double[] x = new double[DAYS.size()];
    double z = 0;
    for (int t = 0; t < x.length; t++) {
      z = persistence * z + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
      double wave = Math.cos(2 * Math.PI * (DAYS.get(t).getDayOfYear() - 197) / 365);
      x[t] = tenths(rule.applyAsDouble(wave, z));
    }
    return x;
  }

  static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }

  static double[] heat() {
    return made(1, 0.7, (wave, z) -> 15 + 10 * wave + 3.5 * z);
  }

  static double[] rain() {
    return made(2, 0.4, (wave, z) -> 9 * Math.pow(Math.max(0, z - 0.4), 1.6));
  }

  static double[] flow() {
    return made(3, 0.9, (wave, z) -> Math.exp(2 + wave / 2 + 0.8 * z));
  }

  static double[] named(String name) {
    return switch (name) {
      case "heat" -> heat();
      case "rain" -> rain();
      default -> flow();
    };
  }

  /** With other values, by their step, from the first year to the last. */
  static double[] inYears(double[] x, int first, int last, IntToDoubleFunction other) {
    return IntStream.range(0, x.length)
        .mapToDouble(
            t ->
                DAYS.get(t).getYear() >= first && DAYS.get(t).getYear() <= last
                    ? other.applyAsDouble(t)
                    : x[t])
        .toArray();
  }

  static Observations dated(double[] x) {
    return Dated.of(DAYS, x);
  }

  static void assertSound(Observations record) {
    List<Notice> notices = new ArrayList<>();
    assertSame(record.series().values(), Faults.mend(record, false, notices));
    assertEquals(List.of(), notices);
  }

  static void assertStopped(Observations record, String... words) {
    InputException refusal =
        assertThrows(InputException.class, () -> Faults.mend(record, false, new ArrayList<>()));
    assertEquals("screen", refusal.kind());
    assertTrue(refusal.getMessage().endsWith("`screen = FALSE`."), refusal.getMessage());
    for (String word : words) {
      assertTrue(refusal.getMessage().contains(word), refusal.getMessage());
    }
  }
}
