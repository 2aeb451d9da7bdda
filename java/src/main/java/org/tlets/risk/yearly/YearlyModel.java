package org.tlets.risk.yearly;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Resolution;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.yearly.Historical;
import org.tlets.margins.yearly.SitePrior;
import org.tlets.margins.yearly.YearlyFamily;
import org.tlets.margins.yearly.YearlyLaw;
import org.tlets.margins.yearly.YearlyLikelihood;
import org.tlets.margins.yearly.YearlyPosterior;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.EventQuery;
import org.tlets.risk.question.FittedModel;
import org.tlets.risk.question.Question;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Words;
import org.tlets.util.work.Workers;

/** A distribution that was fitted to one value a year, and the record that it came from. */
public final class YearlyModel implements FittedModel {
  /** A fit needs so many values for each parameter, and one more. */
  private static final int EACH_PARAMETER = 3;

  private static final double YEAR = 365.25;

  private final Observations record;
  private final Form form;
  private final Resolution resolution;
  private final Limits limits;
  private final YearlyPosterior posterior;
  private final Workers workers;

  /**
   * What is fitted.
   *
   * @param family the distribution
   * @param shape that of a GEV, or NaN to estimate it
   * @param scales whether a trend multiplies the values
   * @param resolution the step that they were rounded to, or NaN to find it
   */
  public record Form(YearlyFamily family, double shape, boolean scales, double resolution) {
    /** The least number of values, with so many covariates. */
    public int leastValues(int covariates) {
      return EACH_PARAMETER * parameters(covariates) + 1;
    }

    /** The number that are estimated. */
    public int parameters(int covariates) {
      return (family == YearlyFamily.GEV && Double.isNaN(shape) ? 3 : 2) + covariates;
    }
  }

  /**
   * Fits a record with one step to each season, whose extremes are its high values.
   *
   * @param runs each step's run
   * @param prior what a network's other sites say of it
   */
  public YearlyModel(
      Observations record,
      int[] runs,
      Form form,
      Historical past,
      SitePrior prior,
      Workers workers) {
    this.record =
        new Observations(
            record.series(),
            new Season(new int[1]),
            1,
            YEAR,
            record.covariates(),
            record.almanac(),
            false);
    this.form = form;
    this.workers = workers;
    Series series = record.series();
    check(series, record.covariates().count(), prior.informs(0));
    Resolution found = new Resolution(series, form.resolution());
    resolution = found.isCoarse() || form.resolution() > 0 ? found : new Resolution(series, 0);
    Limits own = series.quantity() == Quantity.UNKNOWN ? Limits.NONE : Limits.of(series);
    limits = new Limits(own.floor(), own.ceiling(), Double.POSITIVE_INFINITY);
    posterior =
        new YearlyPosterior(
            new YearlyLikelihood(
                record, form.family(), form.shape(), form.scales(), past, prior.exists()),
            prior,
            record,
            resolution.unrounded().values(),
            runs,
            workers);
  }

  private YearlyModel(YearlyModel like, Workers workers) {
    record = like.record;
    form = like.form;
    resolution = like.resolution;
    limits = like.limits;
    posterior = like.posterior;
    this.workers = workers;
  }

  /** The same fit, on other threads. */
  public YearlyModel resumed(Workers others) {
    return new YearlyModel(this, others);
  }

  private void check(Series series, int covariates, boolean leans) {
    double[] values =
        Arrays.stream(IndexSort.sorted(series.values())).map(series::signed).toArray();
    boolean amounts = series.quantity() == Quantity.AMOUNT;
    double least = Arrays.stream(values).min().orElse(1);
    if (form.family() == YearlyFamily.LOGNORMAL
        && (least < 0 || (least == 0 && (series.negated() || !amounts)))) {
      throw new InputException(
          "input",
          "A lognormal needs positive values, but the record has %s. Choose another `family`.",
          Words.number(least, 7));
    }
    if (form.scales() && least < 0) {
      throw new InputException(
          "covariate",
          "A scale trend needs values that are positive or zero, but the record has %s. Use `trend = \"shift\"`.",
          Words.number(least, 7));
    }
    int count = (int) Arrays.stream(values).filter(value -> value != 0 || !amounts).count();
    if (!leans && count < form.leastValues(covariates)) {
      throw new InputException(
          "years",
          "The record has too few years: %s%s, where %d parameters need %d. Use more years, fewer covariates, or a `family` without a shape, such as \"gumbel\".",
          Words.count(count, "value"),
          count < values.length ? " other than 0" : "",
          form.parameters(covariates),
          form.leastValues(covariates));
    }
    long distinct = Arrays.stream(values).distinct().count();
    if (distinct <= (leans ? 1 : form.parameters(0))) {
      throw new InputException(
          "ties",
          "The record has only %s, too few to show a distribution. Check that these are the values, and not their codes.",
          Words.count((int) distinct, "different value"));
    }
  }

  @Override
  public Observations record() {
    return record;
  }

  @Override
  public boolean scales() {
    return form.scales();
  }

  public YearlyPosterior posterior() {
    return posterior;
  }

  Resolution resolution() {
    return resolution;
  }

  Workers workers() {
    return workers;
  }

  /** The best fit's distribution in the climate of one of the record's steps. */
  YearlyLaw lawAt(int step) {
    return posterior.best(record.covariates().at(step));
  }

  /** Refuses a question about the days within a year. */
  public static void requireWholeYear(Measure measure, Question question) {
    Rules.require(
        measure.days() == 1
            && measure.months().isEmpty()
            && measure.sites() == 0
            && question.seasonLength() <= 1,
        "input",
        "A fit to one value a year knows nothing within a year, so it takes no `days`, `months`, `sites` or `season_length`. Fit each year's most extreme such event, or give the whole record to fit_generator().");
  }

  @Override
  public Measured measured(Measure measure, Question question) {
    requireWholeYear(measure, question);
    return new Measured(record, measure, Optional.empty(), Optional.empty(), false);
  }

  @Override
  public EventQuery query(Definition event, Question question) {
    Rules.require(
        event.moving().isEmpty(),
        "input",
        "A fit to one value a year has no days for a day_quantile(). Give a level.");
    return new EventQuery(
        measured(event.measure(), question),
        question,
        new YearlyEstimator(this, question),
        limits,
        false,
        "Look for a break or a trend in the record, or try another `family`.");
  }

  /** So many records from the best fit, in the user's sign, one after another. */
  public double[] simulate(int count, Draws draws) {
    return simulate(count, i -> draws.uniform());
  }

  /** The same, with the chance of passing each value that is not missing, by its place in them. */
  double[] simulate(int count, IntToDoubleFunction chances) {
    Series series = record.series();
    int length = series.values().length;
    YearlyLaw[] laws = new YearlyLaw[length];
    Arrays.setAll(laws, this::lawAt);
    double[] values = new double[count * length];
    for (int i = 0; i < values.length; i++) {
      Workers.checkCancelled();
      values[i] =
          Double.isNaN(series.values()[i % length])
              ? Double.NaN
              : laws[i % length].level(chances.applyAsDouble(i));
    }
    resolution.round(values);
    Arrays.setAll(values, i -> series.signed(limits.hold(values[i])));
    return values;
  }

  /**
   * Each value, moved to the record's mean climate, beside what the best fit expects of its rank.
   * Both are in the user's sign.
   */
  public double[][] quantiles() {
    YearlyLaw law = posterior.mean();
    Series series = record.series();
    double[] seen =
        Arrays.stream(series.observedSteps())
            .mapToDouble(t -> lawAt(t).counterpart(series.values()[t], law))
            .sorted()
            .toArray();
    double[] expected = new double[seen.length];
    Arrays.setAll(
        expected, i -> series.signed(limits.hold(law.level(1 - (i + 1.0) / (seen.length + 1)))));
    return new double[][] {Arrays.stream(seen).map(series::signed).toArray(), expected};
  }

  /** A sentence against the fit, if its family does not suit the values. */
  public Optional<Notice> misfit() {
    return !posterior.residuals().misfit()
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "verdict",
                "The values are clearly unlike the fitted distribution, so its rare levels are not to be trusted. Look at plot() for a break or a wrong value, or try another `family`."));
  }

  /** Warns of a clear trend that the fit ignores. */
  public Optional<Notice> leftoverTrend() {
    int drift = posterior.residuals().drift();
    return drift == 0
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "trend",
                "The record has a clear trend that the fit ignores: its values grow "
                    + (drift > 0 ? "more" : "less")
                    + " extreme with time, so answers describe its average and not its present. "
                    + (record.covariates().exist()
                        ? "The trend may follow something else, or have another form."
                        : "Refit with a `covariate`, such as `covariate = \"time\"`.")));
  }
}
