package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.event.Event;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.record.Covariate;
import org.tlets.record.Season;
import org.tlets.work.InputException;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * The probability that a season has an event, with its interval.
 *
 * @param simulated the estimate, and its draws
 * @param bounds the interval
 * @param at the value of the covariate; NaN if the fit has no trend
 * @param endpoint the highest level that the fit can reach there
 * @param seasonLength the steps that count in a season
 * @param trueLevel the least true value that the record would hold as above the level
 * @param witness the record's own count
 */
public record RiskAnswer(
    SeasonRisk.Result simulated,
    Bounds bounds,
    double at,
    double endpoint,
    int seasonLength,
    double trueLevel,
    Witness witness) {

  /** At one value of the covariate. Warnings go to the notices. */
  public static RiskAnswer of(
      Subject subject, Event event, double above, Question question, List<Notice> notices) {
    return at(1, true, subject, event, above, question, notices).get(0);
  }

  /**
   * At so many values of the covariate, which share their draws and their noise.
   *
   * @param alone whether it is no part of a ratio, so that resampled margins give the paper's
   *     interval
   */
  static List<RiskAnswer> at(
      int count,
      boolean alone,
      Subject subject,
      Event event,
      double above,
      Question question,
      List<Notice> notices) {
    Season season = subject.season(event, question);
    Covariate covariate = subject.record().covariate();
    double[] at = covariate.asked(question.at(), count);
    double[] relative = covariate.relative(at, notices);
    requireWithinMargins(subject, above);
    double level = subject.margins().resolution().edge(above);
    List<SeasonRisk.Result> results;
    if (subject.resamplesMargins()) {
      results =
          new SeasonRisk(level, event, season.days(), relative)
              .estimate(
                  subject.bootstrap(question.seed()),
                  question.effort(alone),
                  question.seasonDraws(),
                  subject.workers());
      notices.addAll(subject.doubts(results.get(0).draws().length, question.replicates()));
    } else {
      PosteriorRisk risk =
          new PosteriorRisk(subject, event, level, season.days(), relative, question);
      results = risk.results;
      notices.addAll(subject.doubts(risk.fitted, ClusterDoubt.tried(question)));
    }
    double[] chance = {results.get(0).probability()};
    Witness witness =
        Witness.of(
                subject,
                event,
                new double[] {above},
                new double[] {level},
                chance,
                question,
                notices)
            .get(0);
    List<RiskAnswer> answers = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      SeasonRisk.Result result = results.get(k);
      double endpoint = subject.margins().endpoint(season.days(), relative[k]);
      if (level >= endpoint) {
        notices.add(beyond(above, endpoint, result.probability() > 0));
      }
      answers.add(
          new RiskAnswer(
              result,
              bounds(result, subject, question.level()),
              covariate.exists() ? at[k] : Double.NaN,
              endpoint,
              season.length(),
              level,
              witness));
    }
    return answers;
  }

  /** Resamples of few blocks vary too little, which a posterior's draws allow for already. */
  private static Bounds bounds(SeasonRisk.Result result, Subject subject, double level) {
    Bounds bounds =
        subject.resamplesMargins()
            ? Confidence.ofBlocks(level, subject.blocks()).percentiles(result.draws())
            : Bounds.central(result.draws(), level);
    return bounds.covering(result.probability());
  }

  private static void requireWithinMargins(Subject subject, double above) {
    if (subject.isEmpirical()
        && Arrays.stream(subject.data().series().values()).noneMatch(value -> value > above)) {
      throw new InputException(
          "input",
          "`above` is beyond the data, where empirical margins say nothing. Refit with `margins = \"gpd\"`.");
    }
  }

  private static Notice beyond(double above, double endpoint, boolean possible) {
    return new Notice(
        "endpoint",
        "The level "
            + Words.number(above, 7)
            + " lies beyond the fitted tail's endpoint of "
            + Words.number(endpoint, 4)
            + (possible
                ? ", so all of its chance comes from the doubt in that tail. Read it as an order of magnitude."
                : ", so the fit gives it no chance. That endpoint is uncertain: read the interval's upper end, or refit the margins with `shape = 0`."));
  }
}
