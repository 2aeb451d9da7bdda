package org.tlets.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.tlets.record.Screening;
import org.tlets.work.InputException;

/** An operation's named results and its messages. Adding to a name appends. */
final class Reply {
  private final Map<String, List<double[]>> fields = new LinkedHashMap<>();
  private final StringBuilder messages = new StringBuilder();

  Reply add(String name, double... values) {
    fields.computeIfAbsent(name, key -> new ArrayList<>()).add(values);
    return this;
  }

  /** Makes these results exist, even if nothing is added to them. */
  void declare(String... names) {
    for (String name : names) {
      add(name);
    }
  }

  Reply addFlag(String name, boolean flag) {
    return add(name, flag ? 1 : 0);
  }

  Reply addAll(Reply other) {
    other.fields.forEach((name, parts) -> add(name, join(parts)));
    return this;
  }

  Reply addRows(String name, double[][] rows) {
    for (double[] row : rows) {
      add(name, row);
    }
    return this;
  }

  /** Series are numbered from 1; 0 stands for the job as a whole. */
  void warn(int series, List<Screening.Notice> notices) {
    for (Screening.Notice notice : notices) {
      say("warning", series, notice.kind(), notice.message());
    }
  }

  void fail(int series, Throwable cause) {
    if (cause instanceof InputException refusal) {
      say("error", series, refusal.kind(), refusal.getMessage());
    } else if (cause instanceof OutOfMemoryError) {
      fields.clear();
      say("error", series, "memory", "Java ran out of memory.");
    } else {
      StackTraceElement[] trace = cause.getStackTrace();
      String place = trace.length == 0 ? "" : " in " + trace[0].getMethodName();
      String what = cause.getClass().getSimpleName() + place + ": " + cause.getMessage();
      say("error", series, "internal", "The tlets engine failed (" + what + "). Please report it.");
    }
  }

  String messages() {
    return messages.toString();
  }

  String layout() {
    StringJoiner layout = new StringJoiner(",");
    fields.forEach((name, parts) -> layout.add(name + ":" + length(parts)));
    return layout.toString();
  }

  double[] values() {
    List<double[]> all = new ArrayList<>();
    fields.values().forEach(all::addAll);
    return join(all);
  }

  double[] field(String name) {
    return join(fields.getOrDefault(name, List.of()));
  }

  private void say(String severity, int series, String kind, String text) {
    messages.append(
        String.join("\t", Arrays.asList(severity, "" + series, kind, text.replaceAll("\\s", " ")))
            + "\n");
  }

  private static int length(List<double[]> parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    return length;
  }

  private static double[] join(List<double[]> parts) {
    double[] joined = new double[length(parts)];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length;
    }
    return joined;
  }
}
