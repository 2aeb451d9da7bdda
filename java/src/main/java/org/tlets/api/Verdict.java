package org.tlets.api;

import java.util.List;
import org.tlets.study.Diagnosis;

/**
 * Whether a fit reproduces its record's clusters. Spells, long spells and busy stretches are
 * counted above the 0.95 and 0.99 quantiles (for the lower side, below 0.05 and 0.01), in the
 * record and in simulations like it. It is bad too if a generator's misfit is, and an answer's if
 * the record's own count disagrees. For several sites the counts are of the steps, and the rows of
 * three, on which a quarter and half of them pass.
 */
public final class Verdict {
  private final Diagnosis diagnosis;

  /** What the counts show. */
  public enum Outcome {
    /** Each of the record's counts is near the model's. */
    REPRODUCES,
    /** Some count is too far from the model's to be chance, and far enough to matter. */
    FAILS,
    /** The record is too short or too tied to tell. */
    UNKNOWN
  }

  Verdict(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
  }

  /** The verdict on one answer, which is bad too if the record's own count disagrees with it. */
  Verdict given(boolean disagrees) {
    return disagrees ? new Verdict(diagnosis.given(true)) : this;
  }

  /**
   * The verdict itself.
   *
   * @return the outcome
   */
  public Outcome outcome() {
    return diagnosis
        .reproduces()
        .map(good -> good ? Outcome.REPRODUCES : Outcome.FAILS)
        .orElse(Outcome.UNKNOWN);
  }

  /**
   * What else the record shows against the fit, such as a trend that it ignores.
   *
   * @return the warnings, which every answer repeats
   */
  public List<Warning> warnings() {
    return Warning.all(diagnosis.trend());
  }

  /** The outcome in words, with the count that fails most, and what to try. */
  @Override
  public String toString() {
    return diagnosis.text();
  }
}
