package org.tlets.margins.cycles;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.tlets.data.Calendar;
import org.tlets.data.Cycles;
import org.tlets.data.Observations;
import org.tlets.data.Series;

/**
 * Finds a record's cycles that are shorter than a year. Each must be clear, and strong enough to
 * change an answer. The day and the week are tested as such, and others sought in the spectrum.
 */
public final class CycleSearch {
  /** Steps of more days than this leave no room for a short cycle. */
  private static final double LONGEST_STEP = 10;

  /** Of more series than this, an even sample is searched. */
  private static final int MOST_SERIES = 8;

  /** A cycle that changes with the season has lines up to so many cycles a year from its own. */
  private static final double SIDEBANDS = 4.5;

  private final double stepDays;
  private final double year;

  /** The steps in a day and in a week, where those are whole numbers. */
  private final List<Integer> known = new ArrayList<>();

  private final NavigableSet<Integer> wholes = new TreeSet<>();
  private final List<Double> frequencies = new ArrayList<>();

  private CycleSearch(Observations record) {
    boolean dated = !Double.isNaN(record.stepDays());
    int modelYear = record.almanac().scale().modelYear();
    stepDays = dated ? record.stepDays() : 1;
    year =
        dated
            ? (modelYear > 0 ? modelYear : 365.25) / stepDays
            : record.series().calendar().length();
    for (int days : new int[] {1, 7}) {
      double steps = days / stepDays;
      if (dated && steps > 1.5 && Math.abs(steps - Math.rint(steps)) < 1e-6) {
        known.add((int) Math.rint(steps));
      }
    }
  }

  /** For one or more series on a record's steps. They get the cycles that any of them has. */
  public static Cycles of(Observations record, double[][] values) {
    Series steps = record.series();
    Calendar calendar = steps.calendar();
    if (calendar.length() == 1 || record.stepDays() > LONGEST_STEP) {
      return Cycles.NONE;
    }
    CycleSearch search = new CycleSearch(record);
    int count = Math.min(MOST_SERIES, values.length);
    for (int k = 0; k < count; k++) {
      Series own = steps.with(values[k * values.length / count]);
      if (own.observed() >= ShortCycles.LEAST_VALUES) {
        search.add(new Anomalies(own, (int) search.year));
      }
    }
    return calendar.cycles(search.periods(), steps.seasonEnds());
  }

  private void add(Anomalies data) {
    List<Integer> found = new ArrayList<>();
    int shorter = 1;
    for (int period : known) {
      if (data.span() > period && new PhaseContrast(data, period, shorter).matters()) {
        found.add(period);
      }
      shorter = period;
    }
    found.forEach(data::takeMeans);
    LineSearch lines = new LineSearch(data, stepDays, year);
    found.addAll(lines.wholes);
    wholes.addAll(found);
    if (lines.waves.stream().allMatch(wave -> isSideband(wave.frequency(), found))) {
      return;
    }
    List<Double> others = List.copyOf(frequencies);
    for (Wave wave : lines.waves) {
      if (others.stream().allMatch(other -> Math.abs(other - wave.frequency()) * data.span() > 1)) {
        frequencies.add(wave.frequency());
      }
    }
  }

  private boolean isSideband(double frequency, List<Integer> periods) {
    return periods.stream()
        .anyMatch(
            period ->
                Math.abs(frequency - Math.max(1, Math.rint(frequency * period)) / period) * year
                    < SIDEBANDS);
  }

  /** The waves, and then the whole periods from the shortest, without mere harmonics. */
  private double[] periods() {
    return DoubleStream.concat(
            frequencies.stream()
                .limit(LineSearch.MOST_LINES)
                .mapToDouble(frequency -> 1 / frequency),
            wholes.stream()
                .filter(
                    period ->
                        known.contains(period)
                            || wholes.tailSet(period, false).stream()
                                .noneMatch(longer -> longer % period == 0))
                .mapToDouble(period -> period))
        .toArray();
  }
}
