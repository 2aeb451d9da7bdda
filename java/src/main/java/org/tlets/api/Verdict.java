package org.tlets.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tlets.diagnosis.Verdict.Check;
import org.tlets.question.Subject;
import org.tlets.sites.FieldCheck;
import org.tlets.work.Words;

/**
 * Whether a fit reproduces its record's clusters. Spells, long spells and busy stretches are
 * counted above the 0.95 and 0.99 quantiles (for the lower side, below 0.05 and 0.01), in the
 * record and in simulations like it. It is bad too if a generator's misfit is, and an answer's if
 * the record's own count disagrees. For several sites the counts are of the steps, and the rows of
 * three, on which a quarter and half of them pass.
 */
public final class Verdict {
  final List<Check> checks;
  private final List<Warning> warnings;
  private final boolean lower;

  /** Whether there was anything to judge by. */
  private final boolean judged;

  /** What else makes it bad, in words. */
  private final List<String> faults;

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
    lower = subject.record().isLower();
    checks = subject.checks();
    judged = !checks.isEmpty();
    warnings = Warning.all(subject.leftoverTrend());
    faults =
        subject.fit().matches() || subject.record().dry()
            ? List.of()
            : List.of("The model fails to match the record's clusters.");
  }

  /** For several sites. */
  Verdict(List<FieldCheck> counts, boolean lower) {
    this.lower = lower;
    checks = List.of();
    judged = !counts.isEmpty();
    warnings = List.of();
    faults =
        counts.stream()
            .filter(FieldCheck::fails)
            .map(
                count ->
                    "The joint process does not reproduce the record: "
                        + count.describe(lower)
                        + ".")
            .toList();
  }

  private Verdict(Verdict own, List<String> faults) {
    lower = own.lower;
    checks = own.checks;
    judged = own.judged;
    warnings = own.warnings;
    this.faults = faults;
  }

  /** The verdict on one answer, which is bad too if the record's own count disagrees with it. */
  Verdict given(boolean disagrees) {
    String fault = "The record's own count disagrees with this answer.";
    return disagrees
        ? new Verdict(this, Stream.concat(faults.stream(), Stream.of(fault)).toList())
        : this;
  }

  /**
   * The verdict itself.
   *
   * @return the outcome
   */
  public Outcome outcome() {
    if (!faults.isEmpty() || checks.stream().anyMatch(Check::fails)) {
      return Outcome.FAILS;
    }
    return judged ? Outcome.REPRODUCES : Outcome.UNKNOWN;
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
          Stream.concat(failedCounts().stream(), faults.stream()).collect(Collectors.joining(" "));
    };
  }

  private Optional<String> failedCounts() {
    return checks.stream()
        .filter(Check::fails)
        .map(this::describe)
        .reduce((a, b) -> a + "; " + b)
        .map(counts -> "The model does not reproduce the record's clusters: " + counts + ".");
  }

  private String describe(Check check) {
    String what =
        check.kind() == org.tlets.diagnosis.Verdict.Kind.BUSY_STRETCHES
            ? "the share of stretches with " + check.least() + " or more values"
            : "the number of spells of " + check.least() + " or more steps";
    return what
        + (lower
            ? " below the " + Words.number(1 - check.quantile(), 7)
            : " above the " + check.quantile())
        + " quantile is "
        + Words.number(check.observed(), 2)
        + " in the record, and "
        + Words.number(check.expected(), 2)
        + " in the model";
  }
}
