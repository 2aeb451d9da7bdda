package org.tlets.api;

import java.util.List;
import org.tlets.api.internal.Door;
import org.tlets.margins.Dataset;
import org.tlets.question.Question;
import org.tlets.question.Subject;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/** A generator that was matched to a record's clusters at several levels. */
public final class GeneratorFit extends Fit {
  final org.tlets.generator.GeneratorFit match;

  private GeneratorFit(
      Door.Study study,
      Dataset data,
      org.tlets.generator.GeneratorFit match,
      List<Notice> notices) {
    super(new Subject(study.record(), data, match, study.workers()), notices);
    this.match = match;
  }

  static GeneratorFit of(Door.Study study, List<Notice> notices) {
    return Checks.guarded(
        notices,
        () -> {
          Dataset data = study.dataset();
          notices.addAll(data.screen());
          var match = org.tlets.generator.GeneratorFit.of(data);
          notices.addAll(match.doubts(data.series().observed()));
          return new GeneratorFit(study, data, match, notices);
        });
  }

  /**
   * The coefficients of the clustering. The data pin down what they do together, more than each
   * one.
   *
   * @return ar1, ma1 and shape of the spells; memory, weight and skew of the swings; and the
   *     drift's weight
   */
  public double[] coefficients() {
    return match.process().parameters();
  }

  /**
   * The coefficients with their block-bootstrap intervals.
   *
   * @param query the seed, the replicates and the confidence level
   * @return one for each of the {@link #coefficients}
   */
  public List<Interval> intervals(Query query) {
    Question asked = query.question;
    return Interval.all(
        coefficients(),
        Checks.guarded(
            List.of(), () -> subject.intervals(asked.replicates(), asked.level(), asked.seed())));
  }

  /**
   * How far the generator's clusters lie from the record's, in rough standard errors.
   *
   * @return under 1 as a rule; above 2 it gets a warning
   */
  public double misfit() {
    return match.misfit();
  }

  /**
   * Whether the search converged.
   *
   * @return true if so
   */
  public boolean converged() {
    return match.converged();
  }

  /** The generator's misfit in words, with every warning. */
  @Override
  public String toString() {
    return report("Generator with a misfit of " + Words.number(misfit(), 2), warnings());
  }
}
