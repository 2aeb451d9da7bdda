package org.tlets.data.screen;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

/** Refuses columns of yearly values that are plainly not one variable at several sites. */
public final class SiteColumns {
  /** Whole names of what describes a row, and the ends of names of codes. */
  private static final Pattern NO_VALUES =
      Pattern.compile(
          "(.* )?(cd|codes?|flags?|qc|qual|quality|qualifiers?|id)|(peak )?(month|day|doy|date|rank)"
              + "|(site|station|gauge|gage)( (no|nr|number))?|lat(itude)?|lon(g|gitude)?"
              + "|elev(ation)?|altitude|area|count|n ?(obs|days)|days|run|member|model");

  /** The words for each variable. */
  private static final List<Pattern> VARIABLES =
      List.of(
              "(stream)?flows?|discharge|runoff|cfs|cumecs|q|peak va",
              "stage|height|ht|level|depth",
              "rain(fall)?|prcp|precip(itation)?",
              "t ?max|tasmax|txx?",
              "t ?min|tasmin|tnn?",
              "temp(erature)?|tmean|tavg",
              "wind|gusts?",
              "gmst|co2",
              "nino|enso|soi|nao|pdo|amo",
              "spe?i")
          .stream()
          .map(words -> Pattern.compile("(?<![a-z])(" + words + ")(?![a-z])"))
          .toList();

  /** So many values are not all small and whole, or all in order, by chance. */
  private static final int ENOUGH = 10;

  private static final int MOST_CODE = 12;

  private SiteColumns() {}

  /**
   * Checks each column by its name and its values.
   *
   * @param names as the user gave them
   * @param columns in the order of time
   * @param shown each one's name in a message
   */
  public static void check(List<String> names, double[][] columns, IntFunction<String> shown) {
    if (names.stream().allMatch(name -> name.matches("[XY]?(1[89]|20)[0-9]{2}"))) {
      throw refusal("its columns are named like years, which belong in the rows");
    }
    int[] coded = IntStream.range(0, columns.length).filter(i -> isCoded(columns[i])).toArray();
    if (coded.length > 0 && 2 * coded.length <= columns.length) {
      throw refusal(shown.apply(coded[0]) + " has only small whole numbers, like codes or months");
    }
    Map<Pattern, Integer> variables = new LinkedHashMap<>();
    int named = 0;
    for (int i = 0; i < columns.length; i++) {
      String name = names.get(i).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip();
      if (NO_VALUES.matcher(name).matches()) {
        throw refusal(shown.apply(i) + " is named like a code or a label");
      }
      if (onlyCounts(columns[i])) {
        throw refusal(
            shown.apply(i)
                + " is constant or moves only one way, like a label, a count or a covariate");
      }
      Optional<Pattern> variable =
          VARIABLES.stream().filter(words -> words.matcher(name).find()).findFirst();
      if (variable.isPresent()) {
        variables.putIfAbsent(variable.get(), i);
        named++;
      }
    }
    // Among many places, a Wind River and a High Level are only names.
    if (variables.size() > 1 && 2 * named >= columns.length) {
      List<String> two = variables.values().stream().limit(2).map(shown::apply).toList();
      throw refusal(String.join(" and ", two) + " are named like different variables");
    }
  }

  private static boolean isCoded(double[] column) {
    double[] values = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    return values.length >= ENOUGH
        && Arrays.stream(values)
            .allMatch(value -> value >= 0 && value <= MOST_CODE && value == Math.rint(value));
  }

  private static boolean onlyCounts(double[] column) {
    double[] values = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    if (values.length < ENOUGH) {
      return false;
    }
    var moves = Arrays.stream(Vectors.differences(values)).summaryStatistics();
    return moves.getMin() >= 0 || moves.getMax() <= 0;
  }

  private static InputException refusal(String cause) {
    return new InputException(
        "sites",
        "The table holds several series, which would be pooled as sites, but %s. Keep only the years and one variable's columns, and pass any covariates as `covariate`. If all are sites, pass `screen = FALSE`.",
        cause);
  }
}
