package org.tlets.api;

import java.util.List;
import java.util.stream.Collectors;
import org.tlets.diagnosis.LeftoverTrend;
import org.tlets.diagnosis.Verdict.Check;
import org.tlets.question.Subject;
import org.tlets.work.Words;

/**
 * Whether a fit reproduces its record's clusters. Spells, long spells and busy stretches are
 * counted above the 0.95 and 0.99 quantiles, in the record and in simulations like it.
 */
public final class Verdict {
  final List<Check> checks;
  private final List<Warning> warnings;

  /** What the counts show. */
  public enum Outcome {
    /** Each of the record's counts is near the model's. */
    REPRODUCES,
    /** Some count is too far from the model's to be chance, and far enough to matter. */
    FAILS,
    /** The record is too short or too tied to tell. */
    UNKNOWN
  }

  Verdict(Subject subject) {
    checks = subject.checks();
    warnings = Warning.all(LeftoverTrend.check(subject.data()));
  }

  /**
   * The verdict itself.
   *
   * @return the outcome
   */
  public Outcome outcome() {
    if (checks.isEmpty()) {
      return Outcome.UNKNOWN;
    }
    return checks.stream().anyMatch(Check::fails) ? Outcome.FAILS : Outcome.REPRODUCES;
  }

  /**
   * What else the record shows against the fit, such as a trend that it ignores.
   *
   * @return the warnings, which every answer repeats
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The outcome in words, with each count that fails. */
  @Override
  public String toString() {
    return switch (outcome()) {
      case REPRODUCES -> "The model reproduces the record's clusters.";
      case UNKNOWN -> "The record is too short or too tied to judge the model.";
      case FAILS ->
          checks.stream()
              .filter(Check::fails)
              .map(Verdict::describe)
              .collect(
                  Collectors.joining(
                      "; ", "The model does not reproduce the record's clusters: ", "."));
    };
  }

  private static String describe(Check check) {
    String what =
        check.kind() == org.tlets.diagnosis.Verdict.Kind.BUSY_STRETCHES
            ? "the share of stretches with " + check.least() + " or more values"
            : "the number of spells of " + check.least() + " or more steps";
    return what
        + " above the "
        + check.quantile()
        + " quantile is "
        + Words.number(check.observed(), 2)
        + " in the record, and "
        + Words.number(check.expected(), 2)
        + " in the model";
  }
}
