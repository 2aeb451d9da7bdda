package org.tlets.rbridge;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tlets.data.Quantity;
import org.tlets.data.Side;
import org.tlets.margins.Trend;
import org.tlets.process.sites.Column;
import org.tlets.study.Columns;
import org.tlets.study.Settings;
import org.tlets.util.work.Rules;

/** Reads what each of a network's columns is. Each argument has an entry for each column. */
final class ColumnInputs {

  /**
   * As the user gave them: the sides and any trends, the names and the units as they are written,
   * and the units' numbers.
   */
  static final String GIVEN_KEYS = "sides trends names units unitNumbers";

  /** As a fit stores them. */
  static final String STORED_KEYS = "sides trends quantities kinds";

  /** What stands between the entries of a text. */
  private static final String BETWEEN = "\\|";

  private ColumnInputs() {}

  /** Of so many series, which are a network's if they have "sides". */
  static Columns given(Request request, Settings settings, int count) {
    if (!request.hasChoice("sides")) {
      return Columns.alike(settings, count);
    }
    List<String> sides = texts(request, "sides");
    List<String> trends = texts(request, "trends");
    List<Settings> each =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    (trends.get(i).isEmpty() ? settings : settings.with("trend", trends.get(i)))
                        .with("side", sides.get(i)))
            .toList();
    return Columns.ofSites(
        each, texts(request, "names"), texts(request, "units"), request.integers("unitNumbers"));
  }

  static List<Column> stored(Request request) {
    List<String> sides = texts(request, "sides");
    List<String> trends = texts(request, "trends");
    List<String> quantities = texts(request, "quantities");
    int[] kinds = request.integers("kinds");
    return IntStream.range(0, kinds.length)
        .mapToObj(
            i ->
                new Column(
                    RecordInputs.LABELS.apply(i),
                    Rules.choice(sides.get(i), "side", Side.values()),
                    Rules.choice(trends.get(i), "trend", Trend.Kind.values()),
                    Rules.choice(quantities.get(i), "quantity", Quantity.values()),
                    kinds[i]))
        .toList();
  }

  /** Which of some "names" say that they measure the same. */
  static void kinds(Job job) {
    job.result.addIntegers(
        "kinds",
        Columns.kindsByName(texts(job.request, "names")).stream()
            .mapToDouble(kind -> kind)
            .toArray());
  }

  static void write(Reply reply, List<Column> columns) {
    reply
        .table("columns", columns)
        .texts("side", own -> name(own.side()))
        .texts("trend", own -> name(own.trend()))
        .texts("quantity", own -> name(own.quantity()))
        .integers("kind", Column::kind);
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static List<String> texts(Request request, String name) {
    return List.of(request.choice(name).split(BETWEEN, -1));
  }
}
