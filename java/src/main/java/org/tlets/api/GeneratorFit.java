package org.tlets.api;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tlets.api.internal.Checks;
import org.tlets.api.internal.Door;
import org.tlets.climate.Climatology;
import org.tlets.margins.Dataset;
import org.tlets.question.Question;
import org.tlets.question.Subject;
import org.tlets.record.Resolution;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/** A generator that was matched to a record's clusters at several levels. */
public final class GeneratorFit extends Fit {
  final Subject subject;
  final org.tlets.generator.GeneratorFit match;

  private GeneratorFit(Subject subject, List<Notice> notices) {
    super(subject, notices);
    this.subject = subject;
    match = (org.tlets.generator.GeneratorFit) subject.fit();
  }

  static GeneratorFit of(Door.Study study, List<Notice> notices) {
    return Checks.guarded(
        notices,
        () -> {
          Dataset data = study.dataset();
          int observed = data.series().observed();
          Subject subject =
              data.screenBeside(
                  () -> {
                    org.tlets.generator.GeneratorFit.requireEnough(observed);
                    return new Subject(
                        study.record(),
                        data,
                        study.workers(),
                        org.tlets.generator.GeneratorFit::of);
                  },
                  study.workers(),
                  notices);
          notices.addAll(((org.tlets.generator.GeneratorFit) subject.fit()).doubts(observed));
          notices.addAll(subject.margins().doubts());
          if (subject.margins() instanceof Climatology own && own.explainsTies()) {
            notices.removeIf(notice -> notice.kind().equals("ties"));
          }
          if (study.record().dry()) {
            // These are about the wet days, which no answer uses.
            notices.removeIf(
                notice ->
                    Set.of("generator", "cycle", "ties", "exceedances").contains(notice.kind()));
          }
          return new GeneratorFit(subject, notices);
        });
  }

  /**
   * The step that the record's latest values were rounded to.
   *
   * @return the step that was found or given; 0 for exact values
   */
  public double resolution() {
    List<Resolution.Era> eras = subject.margins().resolution().eras();
    return eras.get(eras.size() - 1).step();
  }

  /**
   * The trend's slope through the season, for each unit of the covariate.
   *
   * @return one for each day under seasonal margins, and otherwise one; 0 without a trend
   */
  public double[] slopes() {
    return subject.margins() instanceof Climatology own
        ? IntStream.range(0, own.trend().days())
            .mapToDouble(own.trend()::slope)
            .map(own.trend()::shown)
            .toArray()
        : new double[1];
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
