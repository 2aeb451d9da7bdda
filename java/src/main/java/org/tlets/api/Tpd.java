package org.tlets.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.tlets.study.LagTpds;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** A series' tail pairwise dependence at each lag, estimated without a model. */
public final class Tpd {
  private final LagTpds estimate;
  private final List<Warning> warnings;

  Tpd(LagTpds estimate, List<Notice> notices) {
    this.estimate = estimate;
    warnings = Warning.all(notices);
  }

  /**
   * The estimates, which are corrected for bias unless the options say otherwise.
   *
   * @return one for each lag, from lag 1
   */
  public double[] values() {
    return estimate.tpd().clone();
  }

  /**
   * The estimates with pointwise intervals. Those of a plain estimate have NaN for their ends.
   *
   * @param level the confidence level, between 0 and 1
   * @return one for each lag, from lag 1
   */
  public List<Interval> intervals(double level) {
    Checks.probability(level, "level");
    double[] values = values();
    return Interval.all(
        values,
        estimate
            .corrected()
            .map(own -> own.intervals(level))
            .orElse(Collections.nCopies(values.length, new Bounds(Double.NaN, Double.NaN))));
  }

  /**
   * Warnings about the data and the estimate.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The estimates in words, with every warning. */
  @Override
  public String toString() {
    return Fit.report(
        Arrays.stream(values())
            .mapToObj(value -> Words.number(value, 3))
            .collect(Collectors.joining(", ", "TPD by lag: ", "")),
        warnings);
  }
}
