package org.tlets.rbridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeMap;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Rules;

/**
 * An operation's named arguments: arrays of numbers, or choices by name. One that is unknown, or
 * absent with no default, is refused by name. An empty array stands for an absent number.
 */
final class Request {
  private final String operation;
  private final Map<String, double[]> fields = new LinkedHashMap<>();
  private final Map<String, String> choices = new LinkedHashMap<>();

  /** The arguments that only one of several series has, by its number from 1. */
  private final Map<Integer, Request> members = new TreeMap<>();

  private Request(String operation) {
    this.operation = operation;
  }

  /**
   * The layout has "name:length" for numbers and "name=choice" for a choice, between commas. A name
   * such as "2.x" belongs to the second series alone.
   */
  Request(String operation, String layout, double[] values) {
    this.operation = operation;
    StringTokenizer parts = new StringTokenizer(layout, ":,");
    for (int at = 0; parts.hasMoreTokens(); ) {
      String name = parts.nextToken();
      Request owner = this;
      int dot = name.indexOf('.');
      if (dot > 0 && Character.isDigit(name.charAt(0))) {
        owner =
            members.computeIfAbsent(
                Integer.valueOf(name.substring(0, dot)), key -> new Request(operation));
        name = name.substring(dot + 1);
      }
      int equals = name.indexOf('=');
      if (equals >= 0) {
        owner.choices.put(name.substring(0, equals), name.substring(equals + 1));
        continue;
      }
      int end = at + Integer.parseInt(parts.nextToken());
      if (end > values.length) {
        throw new IllegalArgumentException("The layout describes more values than there are");
      }
      owner.fields.put(name, Arrays.copyOfRange(values, at, end));
      at = end;
    }
  }

  /** A request for each series, with the shared arguments and its own; or else just this one. */
  List<Request> members() {
    List<Request> all = new ArrayList<>();
    for (Request own : members.values()) {
      Request member = new Request(operation);
      for (Request source : List.of(this, own)) {
        member.fields.putAll(source.fields);
        member.choices.putAll(source.choices);
      }
      all.add(member);
    }
    return all.isEmpty() ? List.of(this) : all;
  }

  /**
   * Those of its arguments that have these names, which stand between spaces, and are not empty.
   */
  Request only(String names) {
    Request some = new Request(operation);
    for (StringTokenizer all = new StringTokenizer(names); all.hasMoreTokens(); ) {
      String name = all.nextToken();
      if (choices.containsKey(name)) {
        some.choices.put(name, choices.get(name));
      } else if (has(name)) {
        some.fields.put(name, fields.get(name));
      }
    }
    return some;
  }

  /** Adds an argument. */
  Request and(String name, double... numbers) {
    fields.put(name, numbers);
    return this;
  }

  /** Whether another has just these arguments, whatever its operation. */
  boolean isSame(Request other) {
    for (Map.Entry<String, double[]> field : fields.entrySet()) {
      if (!Arrays.equals(field.getValue(), other.fields.get(field.getKey()))) {
        return false;
      }
    }
    return fields.size() == other.fields.size() && choices.equals(other.choices);
  }

  /** Refuses any argument that is not among these names, which stand between spaces. */
  void allowOnly(String names) {
    List<String> given = new ArrayList<>(fields.keySet());
    given.addAll(choices.keySet());
    for (String name : given) {
      if (!(" " + names + " ").contains(" " + name + " ")) {
        throw refusal("has no argument `%s`. It takes: %s.", name, names);
      }
    }
  }

  /** As {@link #allowOnly}, for an operation that takes no second series. */
  void allowAlone(String names) {
    if (!members.isEmpty()) {
      throw refusal("takes one series, so no argument may have a number before its name.");
    }
    allowOnly(names);
  }

  boolean has(String name) {
    return optional(name).length > 0;
  }

  boolean hasChoice(String name) {
    return choices.containsKey(name);
  }

  /** An array that must be given, though it may be empty. */
  double[] numbers(String name) {
    if (!fields.containsKey(name)) {
      throw missing(name);
    }
    return fields.get(name);
  }

  /** An array that is empty if it was not given. */
  double[] optional(String name) {
    if (choices.containsKey(name)) {
      throw refusal("takes numbers for `%s`.", name);
    }
    return fields.getOrDefault(name, new double[0]);
  }

  int[] integers(String name) {
    double[] numbers = numbers(name);
    int[] integers = new int[numbers.length];
    for (int i = 0; i < integers.length; i++) {
      integers[i] = (int) numbers[i];
    }
    return integers;
  }

  /** Whole numbers; none if it was not given. */
  int[] optionalIntegers(String name) {
    return has(name) ? integers(name) : new int[0];
  }

  /** A field cut into rows of equal length. */
  double[][] rows(String name, int length) {
    double[] all = numbers(name);
    double[][] rows = new double[all.length / length][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(all, r * length, (r + 1) * length));
    return rows;
  }

  double number(String name) {
    return has(name) ? numbers(name)[0] : Double.parseDouble(byDefault(name));
  }

  /** A number that has no default of its own. */
  double number(String name, double otherwise) {
    return has(name) ? numbers(name)[0] : otherwise;
  }

  int integer(String name) {
    return (int) number(name);
  }

  boolean flag(String name) {
    return number(name) != 0;
  }

  /** A choice by name. */
  String choice(String name) {
    if (fields.containsKey(name) && fields.get(name).length > 0) {
      throw refusal("takes `%s` by name.", name);
    }
    return choices.containsKey(name) ? choices.get(name) : byDefault(name);
  }

  /** The constant that was chosen. */
  <T extends Enum<T>> T choice(String name, T[] constants) {
    return Rules.choice(choice(name), name, constants);
  }

  /** A whole number from the least up to a named limit, which R's users know under another name. */
  int count(String name, String shown, int least, String limit) {
    return Rules.count(number(name), shown, least, limit);
  }

  Draws draws() {
    return new Draws((long) number("seed"));
  }

  private String byDefault(String name) {
    String value = Defaults.text(name);
    if (value == null) {
      throw missing(name);
    }
    return value;
  }

  private InputException missing(String name) {
    return refusal("needs the argument `%s`.", name);
  }

  private InputException refusal(String format, Object... values) {
    return new InputException("protocol", "The operation " + operation + " " + format, values);
  }
}
