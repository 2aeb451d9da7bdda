package org.tlets.risk.event;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.Observations;
import org.tlets.util.work.InputException;

/**
 * One event of a record.
 *
 * @param first its first step
 * @param last its last
 * @param level the highest level that it passes or equals, on the scale of its {@link Measured}
 */
public record Episode(int first, int last, double level) {
  /** The most extreme one whose middle falls in a calendar year. */
  public static Episode inYear(Measured measured, long year) {
    Observations record = measured.record();
    return strongest(measured, (first, last) -> record.almanac().year((first + last) / 2) == year)
        .orElseThrow(
            () ->
                new InputException(
                    "time",
                    "The record has no such event in %d: it lacks that year, or the values that count in it. Give a year that it has as `on`, or give a level.",
                    year));
  }

  /** The most extreme one that holds one of some steps, or comes within so many of them. */
  public static Episode around(Measured measured, int[] steps, int reach) {
    return strongest(
            measured,
            (first, last) ->
                steps.length > 0
                    && first <= steps[steps.length - 1] + reach
                    && last >= steps[0] - reach)
        .orElseThrow(
            () ->
                new InputException(
                    "time",
                    "The record has no such event round that date: it lies outside the record or the `months`, or in a gap. Give another date as `on`, or give a level."));
  }

  private interface Wanted {
    boolean holds(int first, int last);
  }

  private static Optional<Episode> strongest(Measured measured, Wanted wanted) {
    double[] values = measured.record().series().values();
    EventRule event = measured.measure().event();
    int days = measured.measure().days();
    Stream<Episode> all =
        measured.record().wholeSeasons(measured.season(), 0).stream()
            .flatMap(
                season ->
                    event.consecutive() || days == 1
                        ? IntStream.rangeClosed(season.from(), season.to() - days)
                            .filter(
                                t ->
                                    !Double.isNaN(values[t])
                                        && !Double.isNaN(
                                            measured.single().series().values()[t + (days - 1) / 2])
                                        && wanted.holds(t, t + days - 1))
                            .mapToObj(
                                t ->
                                    new Episode(
                                        t,
                                        t + days - 1,
                                        Arrays.stream(values, t, t + event.least())
                                            .min()
                                            .orElseThrow()))
                        : scattered(event, values, season)
                            .filter(one -> wanted.holds(one.first, one.last)));
    return all.filter(one -> !Double.isNaN(one.level))
        .max(Comparator.comparingDouble(Episode::level));
  }

  /** A season's highest values, wherever they fall; none if it has too few. */
  private static Stream<Episode> scattered(
      EventRule event, double[] values, Observations.Stretch season) {
    double level = event.highest(values, season);
    int[] steps =
        IntStream.range(season.from(), season.to()).filter(t -> values[t] >= level).toArray();
    return steps.length == 0
        ? Stream.empty()
        : Stream.of(new Episode(steps[0], steps[steps.length - 1], level));
  }
}
