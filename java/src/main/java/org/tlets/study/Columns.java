package org.tlets.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.data.Side;
import org.tlets.margins.Trend;
import org.tlets.process.sites.Column;

/**
 * The settings of each of several series that share their rows.
 *
 * @param each those of one series, with its side, its trend and its quantity
 * @param kinds for each, a number that series share if their units or names put them on one scale;
 *     negative for a unit
 * @param sites whether they are a network's, so that like ones share their slopes
 */
public record Columns(List<Settings> each, List<Integer> kinds, boolean sites) {

  /** With this share of zeros a column is like rain, and so unlike one that is no amount. */
  private static final double DRY = 0.2;

  /** So many series that are fitted alike, and each by itself. */
  public static Columns alike(Settings settings, int count) {
    return new Columns(Collections.nCopies(count, settings), Collections.nCopies(count, 0), false);
  }

  /**
   * A network's. A column's unit says what it measures. So does its name, if half of the names say
   * that, and are thus no names of places.
   *
   * @param units each one's as it is written; empty if it has none
   * @param unitNumbers equal for equal units, and 0 for none
   */
  public static Columns ofSites(
      List<Settings> each, List<String> names, List<String> units, int[] unitNumbers) {
    List<String> telling = telling(names);
    IntFunction<String> name = telling::get;
    List<Integer> byName = kindsByName(names);
    List<Integer> kinds =
        IntStream.range(0, each.size())
            .mapToObj(i -> unitNumbers[i] > 0 ? -unitNumbers[i] : byName.get(i))
            .toList();
    return new Columns(
        IntStream.range(0, each.size())
            .mapToObj(
                i -> each.get(i).with("quantity", Quantity.of(units.get(i), name.apply(i)).name()))
            .toList(),
        kinds,
        true);
  }

  /** For each column, a number that those share whose names say that they measure the same. */
  public static List<Integer> kindsByName(List<String> names) {
    List<Optional<String>> words = telling(names).stream().map(Quantity::word).toList();
    // One word alone says nothing of the columns that lack it.
    boolean differ = words.stream().flatMap(Optional::stream).distinct().count() > 1;
    return words.stream().map(word -> differ ? words.indexOf(word) : 0).toList();
  }

  private static List<String> telling(List<String> names) {
    return 2 * names.stream().filter(name -> Quantity.word(name).isPresent()).count()
            >= names.size()
        ? names
        : Collections.nCopies(names.size(), "");
  }

  /**
   * What each is, for these values on a record's steps. Series that are no network's have one form
   * of trend.
   */
  public List<Column> on(Observations record, double[][] values, IntFunction<String> names) {
    Trend.Kind shared = sites ? Trend.Kind.NONE : each.get(0).trend(record, values);
    Set<Integer> dry =
        IntStream.range(0, values.length)
            .filter(i -> sites && kinds.get(i) >= 0 && zeros(values[i]) > DRY)
            .mapToObj(kinds::get)
            .collect(Collectors.toSet());
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> {
              boolean apart =
                  dry.contains(kinds.get(i))
                      && zeros(values[i]) < DRY / 10
                      && !Amounts.are(Series.of(values[i]).as(each.get(i).quantity()));
              Settings own = each.get(i);
              Trend.Kind trend =
                  sites
                      ? own.trend(
                          record.with(record.series().as(own.quantity())),
                          new double[][] {values[i]})
                      : shared;
              return new Column(
                  names.apply(i),
                  own.isLower() ? Side.LOWER : Side.UPPER,
                  trend,
                  own.quantity(),
                  kinds.get(i) + (apart ? values.length : 0));
            })
        .toList();
  }

  private static double zeros(double[] values) {
    return Arrays.stream(values).filter(value -> value == 0).count()
        / (double) Series.of(values).observed();
  }
}
