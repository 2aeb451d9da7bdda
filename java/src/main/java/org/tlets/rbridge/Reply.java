package org.tlets.rbridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.study.Diagnosis;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/**
 * An operation's results: named, typed columns, each by itself or in a table. Adding to a name
 * appends. Warnings and errors are the table "notices".
 */
final class Reply {
  /** The NaN that R reads as NA. */
  private static final double NA = Double.longBitsToDouble(0x7FF80000000007A2L);

  private static final String NOTICES = "notices";

  private final Map<Key, Column> columns = new LinkedHashMap<>();

  /** Each warning with its series, so that none is given twice. */
  private final Set<List<Object>> said = new HashSet<>();

  /** R's types. Each entry of a list is a vector of doubles. */
  private enum Type {
    DOUBLE,
    INTEGER,
    LOGICAL,
    TEXT,
    LIST
  }

  /** A column's table, which is empty if it stands alone, and its name. */
  private record Key(String table, String name) {}

  private static final class Column {
    final Type type;
    final List<double[]> parts = new ArrayList<>();
    final List<String> texts = new ArrayList<>();

    Column(Type type) {
      this.type = type;
    }

    int rows() {
      if (type == Type.TEXT || type == Type.LIST) {
        return type == Type.TEXT ? texts.size() : parts.size();
      }
      return length(parts);
    }

    /** A list starts with its number of entries and their lengths. */
    List<double[]> encoded() {
      if (type != Type.LIST) {
        return parts;
      }
      double[] head = new double[parts.size() + 1];
      head[0] = parts.size();
      for (int k = 0; k < parts.size(); k++) {
        head[k + 1] = parts.get(k).length;
      }
      List<double[]> all = new ArrayList<>(List.of(head));
      all.addAll(parts);
      return all;
    }
  }

  /** Some rows of a table, which are written column by column. */
  final class Table<T> {
    private final String table;
    private final List<T> rows;

    private Table(String table, List<T> rows) {
      this.table = table;
      this.rows = rows;
    }

    Table<T> numbers(String name, ToDoubleFunction<T> value) {
      return put(name, Type.DOUBLE, value);
    }

    Table<T> integers(String name, ToDoubleFunction<T> value) {
      return put(name, Type.INTEGER, value);
    }

    Table<T> flags(String name, Predicate<T> value) {
      return put(name, Type.LOGICAL, row -> value.test(row) ? 1 : 0);
    }

    /** Flags that may be unknown. */
    Table<T> verdicts(String name, Function<T, Optional<Boolean>> value) {
      return put(name, Type.LOGICAL, row -> number(value.apply(row)));
    }

    /** The columns "lower" and "upper". */
    Table<T> bounds(Function<T, Bounds> value) {
      return numbers("lower", row -> value.apply(row).lower())
          .numbers("upper", row -> value.apply(row).upper());
    }

    /** Null is NA. */
    Table<T> texts(String name, Function<T, String> value) {
      Column column = column(table, name, Type.TEXT);
      for (T row : rows) {
        column.texts.add(value.apply(row));
      }
      return this;
    }

    /** A vector for each row. */
    Table<T> vectors(String name, Function<T, double[]> value) {
      Column column = column(table, name, Type.LIST);
      for (T row : rows) {
        column.parts.add(value.apply(row));
      }
      return this;
    }

    private Table<T> put(String name, Type type, ToDoubleFunction<T> value) {
      double[] values = new double[rows.size()];
      for (int k = 0; k < values.length; k++) {
        values[k] = value.applyAsDouble(rows.get(k));
      }
      column(table, name, type).parts.add(values);
      return this;
    }
  }

  <T> Table<T> table(String name, List<T> rows) {
    return new Table<>(name, rows);
  }

  /** A table whose rows are the numbers from 0. */
  Table<Integer> table(String name, int rows) {
    return table(name, IntStream.range(0, rows).boxed().toList());
  }

  Reply add(String name, double... values) {
    column("", name, Type.DOUBLE).parts.add(values);
    return this;
  }

  Reply addIntegers(String name, double... values) {
    column("", name, Type.INTEGER).parts.add(values);
    return this;
  }

  Reply addFlag(String name, boolean flag) {
    return addVerdict(name, Optional.of(flag));
  }

  Reply addVerdict(String name, Optional<Boolean> flag) {
    column("", name, Type.LOGICAL).parts.add(new double[] {number(flag)});
    return this;
  }

  Reply addText(String name, List<String> texts) {
    column("", name, Type.TEXT).texts.addAll(texts);
    return this;
  }

  /** A matrix, row after row. */
  Reply addRows(String name, double[][] rows) {
    column("", name, Type.DOUBLE).parts.addAll(Arrays.asList(rows));
    return this;
  }

  /** Takes in the tables for one series of a batch. Their rows get its number in "series". */
  void addMember(int series, Reply member) {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    member.columns.forEach(
        (key, own) -> {
          sizes.put(key.table, own.rows());
          if (!key.name.equals("series")) {
            Column column = column(key.table, key.name, own.type);
            column.parts.addAll(own.parts);
            column.texts.addAll(own.texts);
          }
        });
    sizes.forEach(
        (table, rows) ->
            column(table, "series", Type.INTEGER).parts.add(Vectors.filled(rows, series)));
  }

  /** For the job as a whole. */
  void warn(List<Notice> notices) {
    warn(0, notices);
  }

  /** For one of several series, numbered from 1. */
  void warn(int series, List<Notice> notices) {
    for (Notice notice : notices) {
      if (said.add(List.of(series, notice))) {
        say(false, series, notice);
      }
    }
  }

  /** Does some work, and keeps its warnings even if it fails. */
  <T> T noting(Function<List<Notice>, T> work) {
    List<Notice> notices = new ArrayList<>();
    try {
      return work.apply(notices);
    } finally {
      warn(notices);
    }
  }

  /** Drops any results so far, which would be taken for whole ones. */
  void fail(Throwable cause) {
    columns.keySet().removeIf(key -> !key.table.equals(NOTICES));
    if (cause instanceof InputException refusal) {
      say(true, 0, new Notice(refusal.kind(), refusal.getMessage()));
    } else if (cause instanceof OutOfMemoryError) {
      say(true, 0, new Notice("memory", "Java ran out of memory."));
    } else {
      StackTraceElement[] trace = cause.getStackTrace();
      String place = trace.length == 0 ? "" : " in " + trace[0].getMethodName();
      String what = cause.getClass().getSimpleName() + place + ": " + cause.getMessage();
      say(
          true,
          0,
          new Notice("internal", "The tlets engine failed (" + what + "). Please report it."));
    }
  }

  /** Each column's table, name, type and length among the values or the texts, between commas. */
  String layout() {
    StringJoiner layout = new StringJoiner(",");
    for (Map.Entry<Key, Column> entry : columns.entrySet()) {
      Column column = entry.getValue();
      int length = column.type == Type.TEXT ? column.rows() : length(column.encoded());
      layout
          .add(entry.getKey().table)
          .add(entry.getKey().name)
          .add(column.type.name())
          .add(Integer.toString(length));
    }
    return layout.toString();
  }

  /** All numbers, end to end, with R's NA for NaN. */
  double[] values() {
    List<double[]> parts = new ArrayList<>();
    for (Column column : columns.values()) {
      parts.addAll(column.encoded());
    }
    double[] joined = new double[length(parts)];
    int at = 0;
    for (double[] part : parts) {
      for (double value : part) {
        joined[at++] = Double.isNaN(value) ? NA : value;
      }
    }
    return joined;
  }

  /** All texts, end to end. */
  String[] texts() {
    List<String> all = new ArrayList<>();
    for (Column column : columns.values()) {
      all.addAll(column.texts);
    }
    return all.toArray(new String[0]);
  }

  private void say(boolean error, int series, Notice notice) {
    column(NOTICES, "error", Type.LOGICAL).parts.add(new double[] {error ? 1 : 0});
    column(NOTICES, "series", Type.INTEGER).parts.add(new double[] {series});
    column(NOTICES, "lasting", Type.LOGICAL)
        .parts
        .add(new double[] {Diagnosis.lasts(notice) ? 1 : 0});
    column(NOTICES, "kind", Type.TEXT).texts.add(notice.kind());
    column(NOTICES, "text", Type.TEXT).texts.add(notice.message());
  }

  private Column column(String table, String name, Type type) {
    return columns.computeIfAbsent(new Key(table, name), key -> new Column(type));
  }

  private static double number(Optional<Boolean> flag) {
    return flag.isEmpty() ? Double.NaN : flag.get() ? 1 : 0;
  }

  private static int length(List<double[]> parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    return length;
  }
}
