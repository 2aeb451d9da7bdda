package org.tlets.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Times for tests, in days since 1970, made by java.time. */
final class Dates {
  private Dates() {}

  static double day(String date) {
    return (double) LocalDate.parse(date).toEpochDay();
  }

  /** The dates that pass a test, from the first to the last inclusive. */
  static double[] where(String first, String last, Predicate<LocalDate> test) {
    return LocalDate.parse(first)
        .datesUntil(LocalDate.parse(last).plusDays(1))
        .filter(test)
        .mapToDouble(LocalDate::toEpochDay)
        .toArray();
  }

  static double[] daily(String first, String last) {
    return where(first, last, date -> true);
  }

  static double[] spaced(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  static double[] shuffled(double[] times) {
    List<Double> list = new ArrayList<>(Arrays.stream(times).boxed().toList());
    Collections.shuffle(list, new Random(1));
    return list.stream().mapToDouble(time -> time).toArray();
  }

  static Timescale model(int yearLength) {
    return new Timescale(Timescale.Unit.DAY, yearLength, new int[0]);
  }

  /** The layout of dates that all have a value. */
  static Layout layout(double[] times) {
    return new Layout(AxisSearch.best(times, Timescale.DAYS), new BitSet());
  }

  static boolean inMonths(LocalDate date, int first, int last) {
    return Math.floorMod(date.getMonthValue() - first, 12) <= Math.floorMod(last - first, 12);
  }

  static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }
}
