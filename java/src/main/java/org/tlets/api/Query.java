package org.tlets.api;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tlets.api.internal.Checks;
import org.tlets.question.Question;
import org.tlets.work.Defaults;

/** How a question is put to a {@link Fit}. The defaults are those of the R package. */
public final class Query {
  final Question question;
  final long secondSeed;

  Query(Question question, long secondSeed) {
    this.question = question;
    this.secondSeed = secondSeed;
  }

  /**
   * The default query. One seed gives one answer, on any number of threads.
   *
   * @param seed decides the simulations; a fit's replicates are always the same
   * @return the query
   */
  public static Query of(long seed) {
    int seasons = (int) Defaults.number("api.nsim");
    int replicates = (int) Defaults.number("api.replicates");
    Question question =
        new Question(
            new double[0],
            0,
            seasons,
            replicates,
            Defaults.number("api.level"),
            seed,
            Defaults.number("predictive") == 1);
    return new Query(question, new SplittableRandom(seed).nextLong());
  }

  /**
   * Sets the values of the covariate, for a fit with a trend.
   *
   * @param at one value for a risk or return levels, by default the last observed; or two for a
   *     ratio, by default the first and the last
   * @return a new query
   */
  public Query withAt(double... at) {
    double[] values = Arrays.stream(at).map(value -> Checks.finite(value, "at")).toArray();
    return new Query(
        new Question(
            values,
            question.seasonLength(),
            question.seasons(),
            question.replicates(),
            question.level(),
            question.seed(),
            question.predictive()),
        secondSeed);
  }

  /**
   * Sets the length of a season. A series with no season of its own needs it, and seasonal margins
   * fix it.
   *
   * @param steps from 1 to a million
   * @return a new query
   */
  public Query withSeasonLength(int steps) {
    Checks.count(steps, "season_length", 1, "season_length");
    return new Query(
        new Question(
            question.at(),
            steps,
            question.seasons(),
            question.replicates(),
            question.level(),
            question.seed(),
            question.predictive()),
        secondSeed);
  }

  /**
   * Sets the number of simulated seasons.
   *
   * @param seasons up to 100 million, and for return levels at least 200; by default 10,000
   * @return a new query
   */
  public Query withNsim(int seasons) {
    Checks.count(seasons, "nsim", 1, "seasons");
    return new Query(
        new Question(
            question.at(),
            question.seasonLength(),
            seasons,
            question.replicates(),
            question.level(),
            question.seed(),
            question.predictive()),
        secondSeed);
  }

  /**
   * Sets the number of block-bootstrap replicates behind an interval.
   *
   * @param replicates from 2 to 100,000; by default 199
   * @return a new query
   */
  public Query withReplicates(int replicates) {
    Checks.count(replicates, "replicates", 2, "replicates");
    return new Query(
        new Question(
            question.at(),
            question.seasonLength(),
            question.seasons(),
            replicates,
            question.level(),
            question.seed(),
            question.predictive()),
        secondSeed);
  }

  /**
   * Sets the confidence level of intervals.
   *
   * @param level between 0 and 1; by default 0.95
   * @return a new query
   */
  public Query withLevel(double level) {
    Checks.probability(level, "level");
    return new Query(
        new Question(
            question.at(),
            question.seasonLength(),
            question.seasons(),
            question.replicates(),
            level,
            question.seed(),
            question.predictive()),
        secondSeed);
  }

  /**
   * Sets whether a generator's estimate is the mean over the doubt in its fit, so that a rare level
   * is passed as often as it promises. A TLETS fit always gives its own answer.
   *
   * @param predictive by default true; false gives the best fit's own answer
   * @return a new query
   */
  public Query withPredictive(boolean predictive) {
    return new Query(
        new Question(
            question.at(),
            question.seasonLength(),
            question.seasons(),
            question.replicates(),
            question.level(),
            question.seed(),
            predictive),
        secondSeed);
  }
}
