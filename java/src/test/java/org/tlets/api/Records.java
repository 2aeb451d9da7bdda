package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.tlets.Samples;

/** Simulated records for the API's tests, and plain counts of them. */
final class Records {
  static final int DAYS = 50;
  static final Options SERIAL = Options.defaults().withThreads(1);
  static final Query QUICK = Query.of(1).withNsim(4000).withReplicates(9);

  private Records() {}

  /** Seasons of a Gaussian AR(1), which rise by so much from the first to the last. */
  static double[][] seasons(int count, double rise, long seed) {
    double[] values = Samples.gaussian(count * DAYS, 0.7, seed);
    double[][] seasons = new double[count][DAYS];
    for (int t = 0; t < values.length; t++) {
      seasons[t / DAYS][t % DAYS] = values[t] + rise * (t / DAYS) / (count - 1);
    }
    return seasons;
  }

  static double[] flat(double[][] seasons) {
    return Arrays.stream(seasons).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Each season starts on 10 December, from 1821 on. */
  static List<LocalDate> winters(int count) {
    return IntStream.range(0, count * DAYS)
        .mapToObj(t -> LocalDate.of(1821 + t / DAYS, 12, 10).plusDays(t % DAYS))
        .toList();
  }

  /** Each season's highest level that two values in a row reach, in order. */
  static double[] maximaOfTwo(double[][] seasons) {
    return Arrays.stream(seasons)
        .mapToDouble(
            x ->
                IntStream.range(1, DAYS)
                    .mapToDouble(t -> Math.min(x[t - 1], x[t]))
                    .max()
                    .orElseThrow())
        .sorted()
        .toArray();
  }

  static List<String> kinds(List<Warning> warnings) {
    return warnings.stream().map(Warning::kind).toList();
  }

  static void assertRefused(String kind, String text, Executable call) {
    TletsException refusal = assertThrows(TletsException.class, call);
    assertEquals(kind, refusal.kind(), refusal.getMessage());
    assertTrue(refusal.getMessage().contains(text), refusal.getMessage());
  }
}
