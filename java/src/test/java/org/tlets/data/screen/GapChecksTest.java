package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;
import org.tlets.util.work.Notice;

class GapChecksTest {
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
  void soAreThoseOfAStretchWithNoZeros() {
    assertTrue(
        withZerosOutside(2000, 6000)
            .get(0)
            .message()
            .matches("The stretch from 25% to 75% .* (69|70|71)% of its steps.*"));
    assertEquals(List.of(), withZerosOutside(2000, 2700));
  }

  private List<Notice> withZerosOutside(int from, int to) {
    return Screening.checkCounted(
        IntStream.range(0, 8000)
            .mapToDouble(
                t -> {
                  double dry = t >= from && t < to ? Double.NaN : 0;
                  return byChance(t) ? 0.1 - 6 * Math.log(random.nextDouble()) : dry;
                })
            .toArray());
  }

  /** Of 40 years whose peak is in July, only the first few have some months. */
  private List<Notice> atPeak(int years, int firstMonth, int lastMonth) {
    List<LocalDate> days =
        LocalDate.of(1981, 1, 1)
            .datesUntil(LocalDate.of(2021, 1, 1))
            .filter(
                day ->
                    day.getYear() <= 1980 + years
                        || day.getMonthValue() < firstMonth
                        || day.getMonthValue() > lastMonth)
            .toList();
    return GapChecks.atPeak(
        Dated.of(
            days, day -> 10 * Math.cos((day.getDayOfYear() - 197) / 58.0) + random.nextGaussian()));
  }

  @Test
  void aPeakThatFewYearsHaveIsToldOf() {
    assertTrue(atPeak(12, 6, 8).get(0).message().contains("seldom observed: 30% as often"));
    assertTrue(atPeak(5, 6, 8).get(0).message().contains("season of 273 days leaves out"));
  }

  @Test
  void aPeakThatMostHaveIsNotNorIsAQuietTime() {
    assertEquals(List.of(), atPeak(40, 6, 8));
    assertEquals(List.of(), atPeak(22, 6, 8));
    assertEquals(List.of(), atPeak(12, 1, 3));
    assertEquals(List.of(), atPeak(5, 1, 3));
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
