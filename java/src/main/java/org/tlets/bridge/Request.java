package org.tlets.bridge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;
import org.tlets.work.Draws;

/** An operation's named arguments. One that is absent is empty, or takes its default. */
final class Request {
  private final Map<String, double[]> fields = new HashMap<>();

  Request(String layout, double[] values) {
    StringTokenizer parts = new StringTokenizer(layout, ":,");
    for (int at = 0; parts.hasMoreTokens(); ) {
      String name = parts.nextToken();
      int end = at + Integer.parseInt(parts.nextToken());
      if (end > values.length) {
        throw new IllegalArgumentException("The layout describes more values than there are");
      }
      fields.put(name, Arrays.copyOfRange(values, at, end));
      at = end;
    }
  }

  boolean has(String name) {
    return numbers(name).length > 0;
  }

  double[] numbers(String name) {
    return fields.getOrDefault(name, new double[0]);
  }

  int[] integers(String name) {
    double[] numbers = numbers(name);
    int[] integers = new int[numbers.length];
    Arrays.setAll(integers, i -> (int) numbers[i]);
    return integers;
  }

  /** A field cut into rows of equal length. */
  double[][] rows(String name, int length) {
    double[] all = numbers(name);
    double[][] rows = new double[all.length / length][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(all, r * length, (r + 1) * length));
    return rows;
  }

  double number(String name, double otherwise) {
    return has(name) ? numbers(name)[0] : otherwise;
  }

  int integer(String name, int otherwise) {
    return (int) number(name, otherwise);
  }

  boolean flag(String name) {
    return number(name, 0) != 0;
  }

  /** One of the choices, by its position from 0; the first by default. */
  <T> T choice(String name, T[] choices) {
    return choices[integer(name, 0)];
  }

  Draws draws() {
    return new Draws((long) number("seed", 0));
  }
}
