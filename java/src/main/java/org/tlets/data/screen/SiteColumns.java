package org.tlets.data.screen;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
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

  /** So many values do not rise or fall throughout by chance. */
  private static final int STEADY_RUN = 10;

  private SiteColumns() {}

  /**
   * Checks each column by its name and its values.
   *
   * @param names as the user gave them
   * @param columns in the order of time
   * @param shown each one's name in a message
   */
  public static void check(List<String> names, double[][] columns, IntFunction<String> shown) {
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

  private static boolean onlyCounts(double[] column) {
    double[] values = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    if (values.length < STEADY_RUN) {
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
