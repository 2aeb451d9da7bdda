package org.tlets.api;

import java.util.List;
import org.tlets.data.Climate;
import org.tlets.risk.question.Question;
import org.tlets.study.QuestionSettings;

/** How a question is put to a {@link Fit}. The defaults are those of the R package. */
public final class Query {
  final QuestionSettings settings;

  private Query(QuestionSettings settings) {
    this.settings = settings;
  }

  /**
   * The default query. One seed gives one answer, on any number of threads.
   *
   * @param seed decides the simulations; a fit's replicates are always the same
   * @return the query
   */
  public static Query of(long seed) {
    return new Query(QuestionSettings.of(seed));
  }

  /**
   * Sets the values of the covariate, for a fit with a trend.
   *
   * @param at one value for a risk or return levels, by default the last observed; or two for a
   *     ratio, by default the first and the last
   * @return a new query
   */
  public Query withAt(double... at) {
    return new Query(Checks.guarded(() -> settings.withAt(Checks.given(at, "at"))));
  }

  /**
   * Sets the climates, for a fit with several covariates.
   *
   * @param climates each with a value for each covariate, in their order, such as {@link
   *     TimeSeries#climateOf} gives. NaN keeps that one's value in the event's year, or else in the
   *     last
   * @return a new query
   */
  public Query withClimates(List<double[]> climates) {
    List<Climate> own =
        Checks.given(climates, "climates").stream()
            .map(one -> Climate.of(Checks.given(one, "climates")))
            .toList();
    return new Query(Checks.guarded(() -> settings.withAt(own)));
  }

  /**
   * Sets the length of a season.A series with no season of its own needs it, and seasonal margins
   * fix it.
   *
   * @param steps from 1 to a million
   * @return a new query
   */
  public Query withSeasonLength(int steps) {
    return with("season_length", steps);
  }

  /**
   * Sets the number of simulated seasons.
   *
   * @param seasons up to 100 million, and for return levels at least 200; by default 10,000
   * @return a new query
   */
  public Query withNsim(int seasons) {
    return with("nsim", seasons);
  }

  /**
   * Sets the number of block-bootstrap replicates behind an interval.
   *
   * @param replicates from 2 to 100,000; by default 199
   * @return a new query
   */
  public Query withReplicates(int replicates) {
    return with("replicates", replicates);
  }

  /**
   * Sets the confidence level of intervals.
   *
   * @param level between 0 and 1; by default 0.95
   * @return a new query
   */
  public Query withLevel(double level) {
    return with("level", level);
  }

  /**
   * Sets whether an estimate is the mean over the uncertainty in its fit, so that a rare level is
   * passed as often as it promises.
   *
   * @param predictive by default true; false gives the best fit's own answer
   * @return a new query
   */
  public Query withPredictive(boolean predictive) {
    return with("predictive", predictive ? 1 : 0);
  }

  /** Whether the other has the same options set, to the same values. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Query own && settings.equals(own.settings);
  }

  /** A hash that agrees with {@link #equals}. */
  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  /** The options that were set, under R's names, as in "Query[seed = 1, nsim = 500]". */
  @Override
  public String toString() {
    return "Query[" + settings + "]";
  }

  static Question questionOf(Query query) {
    return Checks.given(query, "query").settings.question();
  }

  private Query with(String name, double value) {
    return new Query(Checks.guarded(() -> settings.with(name, value)));
  }
}
