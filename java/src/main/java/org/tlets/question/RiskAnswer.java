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
 */
public record RiskAnswer(
    SeasonRisk.Result simulated, Bounds bounds, double at, double endpoint, int seasonLength) {
  /** At one value of the covariate. Warnings go to the notices. */
  public static RiskAnswer of(
      Subject subject, Event event, double above, Question question, List<Notice> notices) {
    return at(1, subject.fit().plainRisk(), subject, event, above, question, notices).get(0);
  }

  /** At so many values of the covariate, which share their replicates and their noise. */
  static List<RiskAnswer> at(
      int count,
      boolean plain,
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
    List<SeasonRisk.Result> results =
        new SeasonRisk(above, event, season.days(), relative)
            .estimate(
                subject.bootstrap(question.seed()),
                question.effort(plain),
                question.seasonDraws(),
                subject.workers());
    notices.addAll(subject.doubts(results.get(0).draws().length, question.replicates()));
    Confidence confidence = Confidence.ofBlocks(question.level(), subject.blocks());
    List<RiskAnswer> answers = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      SeasonRisk.Result result = results.get(k);
      Bounds bounds =
          plain
              ? confidence.percentiles(result.draws()).covering(result.probability())
              : confidence.ofRisk(result.probability(), result.draws());
      double endpoint = subject.data().exceedance().endpoint(season.days(), relative[k]);
      if (above >= endpoint) {
        notices.add(beyond(above, endpoint));
      }
      answers.add(
          new RiskAnswer(
              result, bounds, covariate.exists() ? at[k] : Double.NaN, endpoint, season.length()));
    }
    return answers;
  }

  private static void requireWithinMargins(Subject subject, double above) {
    if (subject.isEmpirical()
        && Arrays.stream(subject.data().series().values()).noneMatch(value -> value > above)) {
      throw new InputException(
          "input",
          "`above` is beyond the data, where empirical margins say nothing. Refit with `margins = \"gpd\"`.");
    }
  }

  private static Notice beyond(double above, double endpoint) {
    return new Notice(
        "endpoint",
        "The level "
            + Words.number(above, 7)
            + " lies beyond the fitted tail's endpoint of "
            + Words.number(endpoint, 4)
            + ", so the fit gives it no chance. That endpoint is uncertain: read the interval's upper end, or refit the margins with `shape = 0`.");
  }
}
