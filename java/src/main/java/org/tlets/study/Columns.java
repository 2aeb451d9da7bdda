package org.tlets.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Side;
import org.tlets.margins.Trend;
import org.tlets.process.sites.Column;

/**
 * The settings of each of several series that share their rows.
 *
 * @param each those of one series, with its side, its trend and its quantity
 * @param kinds for each, a number that series share if their values are on one scale
 * @param sites whether they are a network's, so that like ones share their slopes
 */
public record Columns(List<Settings> each, List<Integer> kinds, boolean sites) {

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
        kinds.stream().map(kinds::indexOf).toList(),
        true);
  }

  /** For each column, a number that those share whose names say that they measure the same. */
  public static List<Integer> kindsByName(List<String> names) {
    List<Optional<String>> words = telling(names).stream().map(Quantity::word).toList();
    return words.stream().map(words::indexOf).toList();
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
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> {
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
                  kinds.get(i));
            })
        .toList();
  }
}
