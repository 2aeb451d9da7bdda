package org.tlets.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.tlets.data.Climate;
import org.tlets.risk.question.Question;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Words;

/**
 * How a question is to be asked: the options that were given, under R's names. All rules about them
 * are here.
 *
 * @param given those of {@link #NAMES} that are not at their default
 * @param at the climates; empty for the default
 * @param seed decides the simulations
 */
public record QuestionSettings(Map<String, Double> given, List<Climate> at, long seed) {
  /** Every option's name, between spaces. */
  public static final String NAMES = "season_length nsim replicates level predictive";

  public QuestionSettings {
    given = Collections.unmodifiableMap(new TreeMap<>(given));
  }

  public static QuestionSettings of(long seed) {
    return new QuestionSettings(Map.of(), List.of(), seed);
  }

  /** With a number, which must lie in its range. */
  public QuestionSettings with(String name, double value) {
    switch (name) {
      case "season_length" -> Rules.count(value, name, 1, name);
      case "nsim" -> Rules.count(value, name, 1, "seasons");
      case "replicates" -> Rules.count(value, name, 2, name);
      case "level" -> Rules.probability(value, name);
      default -> Rules.within(value, name, 0, 1);
    }
    Map<String, Double> changed = new TreeMap<>(given);
    changed.put(name, value);
    return new QuestionSettings(changed, at, seed);
  }

  /** At these values of a single covariate. */
  public QuestionSettings withAt(double... values) {
    return withAt(
        Climate.each(Arrays.stream(values).map(value -> Rules.finite(value, "at")).toArray()));
  }

  /** In these climates, in which NaN leaves a covariate out. */
  public QuestionSettings withAt(List<Climate> climates) {
    climates.stream()
        .flatMap(one -> one.values().stream())
        .filter(value -> !value.isNaN())
        .forEach(value -> Rules.finite(value, "at"));
    return new QuestionSettings(given, List.copyOf(climates), seed);
  }

  public Question question() {
    return new Question(
        at,
        given.getOrDefault("season_length", 0.0).intValue(),
        (int) number("nsim"),
        (int) number("replicates"),
        number("level"),
        seed,
        number("predictive") != 0);
  }

  private double number(String name) {
    return given.getOrDefault(name, Defaults.number(name));
  }

  /** The seed and the options that were given, as in "seed = 1, nsim = 500". */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").add("seed = " + seed);
    given.forEach((name, value) -> text.add(name + " = " + Words.number(value, 15)));
    return text
        + (at.isEmpty()
            ? ""
            : ", at = " + at.stream().flatMap(one -> one.values().stream()).toList());
  }
}
