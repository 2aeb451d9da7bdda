package org.tlets.api;

import java.util.List;
import org.tlets.data.Quantity;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.study.Study;
import org.tlets.util.work.Notice;

/**
 * How a series is fitted. The defaults are those of the R package. A generator ignores the options
 * about pairs and selection.
 */
public final class Options {
  final Settings settings;

  /** How values are taken to Fréchet(2) margins. */
  public enum Margins {
    /** By their ranks, with a generalized Pareto (GPD) tail above a high quantile. */
    GPD,
    /** By their ranks alone, which say nothing beyond the data. */
    EMPIRICAL,
    /** They are on those margins already. */
    FRECHET
  }

  /** How values change with their covariate. */
  public enum Trend {
    /** All move by the same amount, as temperatures do. */
    SHIFT,
    /** All grow by the same factor, as rain does. */
    SCALE
  }

  /** Which values are the extremes. */
  public enum Side {
    /** The high ones. */
    UPPER,
    /** The low ones: cold, low flow, calm and dry spells. */
    LOWER
  }

  /** What a selection scores models by. */
  public enum Criterion {
    /** The composite-likelihood AIC. */
    CLAIC,
    /** The composite-likelihood BIC. */
    CLBIC,
    /** The ordinary AIC. */
    AIC,
    /** Cross-validation over the blocks. */
    CV
  }

  private Options(Settings settings) {
    this.settings = settings;
  }

  /**
   * The default options.
   *
   * @return the options
   */
  public static Options defaults() {
    return new Options(Settings.DEFAULTS);
  }

  /**
   * Sets the kind of margins.
   *
   * @param margins by default {@link Margins#GPD}
   * @return new options
   */
  public Options withMargins(Margins margins) {
    return with("margins", margins);
  }

  /**
   * Sets where the GPD tail starts. A short record needs a lower one, to have enough excesses.
   *
   * @param quantile between 0 and 1; by default 0.975
   * @return new options
   */
  public Options withTailQuantile(double quantile) {
    return with("tail_quantile", quantile);
  }

  /**
   * Sets the window of the seasonal margins. A series with dates or seasons has those by default,
   * with a window of 14 days unless its years are few or its cycle is steep. A generator's GPD
   * scale follows the season too.
   *
   * @param window the days on each side that a day pools, from 0 to 183. 14 is usual; a small one
   *     needs many years, since each day gets its threshold from its own pool
   * @return new options
   */
  public Options withWindow(int window) {
    return with("window", window);
  }

  /**
   * Gives all days the same margins, even in a series with dates or seasons.
   *
   * @return new options
   */
  public Options withoutWindow() {
    return new Options(settings.with("window", Settings.NO_WINDOW));
  }

  /**
   * Sets whether a TLETS fit is corrected for the estimator's bias, and chosen with that in mind.
   *
   * @param debias by default true; false gives the paper's plain recipe
   * @return new options
   */
  public Options withDebias(boolean debias) {
    return with("debias", debias ? 1 : 0);
  }

  /**
   * Fixes the shape of the GPD tail, which is otherwise estimated.
   *
   * @param shape from -1 to 10; 0 gives an exponential tail, which has no endpoint
   * @return new options
   */
  public Options withShape(double shape) {
    return with("shape", shape);
  }

  /**
   * Sets the step that the values were rounded to, which is otherwise found from them.
   *
   * @param step positive, or 0 to take the values as exact
   * @return new options
   */
  public Options withResolution(double step) {
    return with("resolution", step);
  }

  /**
   * Sets the form of the trend.
   *
   * @param trend by default {@link Trend#SCALE} for amounts, and {@link Trend#SHIFT} for the rest
   * @return new options
   */
  public Options withTrend(Trend trend) {
    return with("trend", trend);
  }

  /**
   * Takes all years of a series without a covariate as alike. By default a dated series' change
   * over the years is allowed for, as far as it shows one, and answers are for its end.
   *
   * @return new options
   */
  public Options withoutTrend() {
    return new Options(settings.with("course", "none"));
  }

  /**
   * Sets whether faults are looked for. Codes for a gap are then set aside with a warning, and
   * values that are only suspected, such as a slipped decimal point, are refused.
   *
   * @param screen by default true; false fits the values as they are
   * @return new options
   */
  public Options withScreen(boolean screen) {
    return with("screen", screen ? 1 : 0);
  }

  /**
   * Says what the values measure, which is otherwise judged from them. It converts nothing.
   *
   * @param unit such as "degC", "mm" or "%"
   * @return new options
   */
  public Options withUnit(String unit) {
    return with("quantity", Quantity.of(Checks.given(unit, "unit"), ""));
  }

  /**
   * Sets the number of nearly independent blocks that all uncertainty rests on.
   *
   * @param blocks from 2 to 1,000; by default the seasons, or else 20
   * @return new options
   */
  public Options withBlocks(int blocks) {
    return with("blocks", blocks);
  }

  /**
   * Sets the longest lag of the pairs in the proxy-likelihood.
   *
   * @param maxLag from 1 to 500; by default 20
   * @return new options
   */
  public Options withMaxLag(int maxLag) {
    return with("max_lag", maxLag);
  }

  /**
   * Sets the quantile of their norms above which pairs are kept. A generator has no pairs.
   *
   * @param quantile between 0 and 1; by default 0.95
   * @return new options
   */
  public Options withQuantile(double quantile) {
    return with("quantile", quantile);
  }

  /**
   * Makes a selection rank the models by a criterion alone. By default it first tests the small
   * models, and ranks the others by {@link Criterion#CLAIC}.
   *
   * @param criterion the score
   * @return new options
   */
  public Options withCriterion(Criterion criterion) {
    return with("criterion", criterion);
  }

  /**
   * Makes a selection choose the smallest model that scores within this much of the best.
   *
   * @param within 0 or more; by default 2
   * @return new options
   */
  public Options withWithin(double within) {
    return with("within", within);
  }

  /**
   * Sets the threads that a fit and its questions run on. No result depends on them.
   *
   * @param threads from 1 to 1,024; by default one for each processor
   * @return new options
   */
  public Options withThreads(int threads) {
    return with("threads", threads);
  }

  /**
   * Sets which values are the extremes. Levels keep the data's own sign.
   *
   * @param side by default {@link Side#UPPER}
   * @return new options
   */
  public Options withSide(Side side) {
    return with("side", side);
  }

  /** Whether the other has the same options set, to the same values. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Options own && settings.equals(own.settings);
  }

  /** A hash that agrees with {@link #equals}. */
  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  /** The options that were set, under R's names, as in "Options[max_lag = 10, window = none]". */
  @Override
  public String toString() {
    return "Options[" + settings + "]";
  }

  /** A series, ready to be fitted. Warnings go to the notices. */
  Prepared prepare(TimeSeries series, boolean generator, List<Notice> notices) {
    Checks.given(series, "series");
    return Checks.guarded(notices, () -> series.prepared(settings, generator, notices));
  }

  Study study(Prepared series, boolean generator) {
    return Checks.guarded(() -> settings.study(series.record(), generator, settings.workers()));
  }

  Study study(TimeSeries series, boolean generator, List<Notice> notices) {
    return study(prepare(series, generator, notices), generator);
  }

  private Options with(String name, double value) {
    return new Options(Checks.guarded(() -> settings.with(name, value)));
  }

  private Options with(String name, Enum<?> choice) {
    return new Options(settings.with(name, Checks.given(choice, name).name()));
  }
}
