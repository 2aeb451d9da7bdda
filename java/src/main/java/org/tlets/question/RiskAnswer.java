package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.tlets.event.Definition;
import org.tlets.event.Measured;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.record.Covariate;
import org.tlets.record.Observations;
import org.tlets.season.SeasonRisk;
import org.tlets.work.Defaults;
import org.tlets.work.InputException;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * The probability that a season has an event, with its interval.
 *
 * @param simulated the estimate, and its draws
 * @param bounds the interval
 * @param at the value of the covariate; NaN if the fit has no trend
 * @param endpoint the most extreme level that the fit can reach there; NaN if the level follows the
 *     year
 * @param seasonLength the steps that count in a season
 * @param trueLevel the true value from which the record would hold one as beyond the level; NaN
 *     likewise
 * @param witness the record's own count
 * @param fromSeasons whether it comes from simulated seasons
 * @param mark the level, on the scale of the history
 * @param history the seasons behind that count, which are found only if they are wanted
 */
public record RiskAnswer(
    SeasonRisk.Result simulated,
    Bounds bounds,
    double at,
    double endpoint,
    int seasonLength,
    double trueLevel,
    Witness witness,
    boolean fromSeasons,
    double mark,
    Supplier<List<Witness.Entry>> history) {
  /** A chance beyond the longest period is all extrapolation, and may be nothing. */
  static final double NOTHING = 1 / Defaults.number("limit.period");

  /** At one value of the covariate. Warnings go to the notices. */
  public static RiskAnswer of(
      Focus.Source subject, Definition event, Question question, List<Notice> notices) {
    Focus focus = Focus.on(subject, event, question);
    return at(1, true, focus, focus.measured.level(event.level()), notices).get(0);
  }

  /**
   * At so many values of the covariate, which share their draws and their noise.
   *
   * @param alone whether it is no part of a ratio, so that resampled margins give the paper's
   *     interval
   * @param above the level, on the scale of the focus
   */
  static List<RiskAnswer> at(
      int count, boolean alone, Focus focus, double above, List<Notice> notices) {
    Measured measured = focus.measured;
    Covariate covariate = measured.record().covariate();
    double[] at = covariate.asked(focus.question.at(), count);
    double[] relative = covariate.relative(at, notices);
    requireWithinMargins(focus, above);
    boolean possible = above < focus.ceiling;
    double level = possible ? focus.answerer.edge(above) : above;
    List<SeasonRisk.Result> results =
        possible
            ? focus.answerer.risks(level, relative, alone)
            : Collections.nCopies(
                count, new SeasonRisk.Result(0, new double[focus.question.replicates()], 0));
    notices.addAll(
        possible
            ? focus.answerer.doubts()
            : List.of(
                new Notice(
                    "endpoint",
                    "The values are amounts, which never fall below 0, so the event has no chance. For days with none at all, give a small level above 0, such as `below = 0.05`.")));
    double[] chance = {results.get(0).probability()};
    Witness witness =
        Witness.of(focus, new double[] {above}, new double[] {level}, chance, notices).get(0);
    List<RiskAnswer> answers = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      SeasonRisk.Result result = results.get(k);
      double endpoint = focus.answerer.endpoint(relative[k]);
      if (possible && level >= endpoint && !measured.moves()) {
        notices.add(
            beyond(measured.shown(above), measured.shown(endpoint), result.probability() > 0));
      }
      answers.add(
          new RiskAnswer(
              result,
              bounds(result, focus),
              covariate.exists() ? at[k] : Double.NaN,
              measured.moves() ? Double.NaN : measured.shown(endpoint),
              measured.steps().length(),
              measured.moves() ? Double.NaN : measured.shown(level),
              witness,
              possible && focus.answerer.simulates(),
              measured.shown(above),
              () -> Witness.entries(measured, above)));
    }
    return answers;
  }

  /** Resamples of few blocks vary too little, which a posterior's draws allow for already. */
  private static Bounds bounds(SeasonRisk.Result result, Focus focus) {
    OptionalInt blocks = focus.answerer.resampledBlocks();
    double level = focus.question.level();
    Bounds bounds =
        blocks.isPresent()
            ? Confidence.ofBlocks(level, blocks.getAsInt()).percentiles(result.draws())
            : Bounds.central(result.draws(), level);
    bounds = bounds.covering(result.probability());
    return bounds.lower() < NOTHING ? new Bounds(0, bounds.upper()) : bounds;
  }

  private static void requireWithinMargins(Focus focus, double above) {
    Observations record = focus.measured.record();
    if (focus.isEmpirical()
        && Arrays.stream(record.series().values()).noneMatch(value -> value > above)) {
      throw new InputException(
          "input",
          "`%s` is beyond the data, where empirical margins say nothing. Refit with `margins = \"gpd\"`.",
          record.isLower() ? "below" : "above");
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
