package org.tlets.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tlets.data.LaidRows;
import org.tlets.margins.yearly.SitePrior;
import org.tlets.margins.yearly.YearlyFamily;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.study.Diagnosis;
import org.tlets.study.Estimates;
import org.tlets.study.GivenHistory;
import org.tlets.study.Settings;
import org.tlets.study.YearlyRecord;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/**
 * A distribution that was fitted to one value a year. Its events are of one value, as in {@code
 * Event.inARow(1, level)}. Nothing is simulated, so no answer depends on a query's seed.
 */
public final class YearlyFit extends Fit {
  final YearlyModel model;
  private final LaidRows rows;

  /** The distributions. */
  public enum Family {
    /** The generalised extreme value distribution. */
    GEV,
    /** A GEV with a shape of 0. */
    GUMBEL,
    /** The normal, for means and indices. */
    NORMAL,
    /** A normal of the logs, whose trend multiplies the values. */
    LOGNORMAL
  }

  /**
   * Historical floods: in these years, no others passed the level.
   *
   * @param values by year
   * @param level the level, on the side that is fitted
   * @param firstYear the first of the years
   * @param lastYear the last
   */
  public record History(Map<Integer, Double> values, double level, int firstYear, int lastYear) {
    GivenHistory given() {
      Map<Integer, Double> own = new TreeMap<>(Checks.given(values, "values"));
      Checks.limit(
          lastYear - (double) firstYear + 1, "yearly_values", "The number of historical years");
      return new GivenHistory(
          own.values().stream().mapToDouble(value -> Rules.finite(value, "values")).toArray(),
          own.keySet().stream().mapToDouble(year -> year).toArray(),
          Rules.finite(level, "level"),
          IntStream.rangeClosed(firstYear, lastYear).asDoubleStream().toArray());
    }
  }

  YearlyFit(YearlyModel model, LaidRows rows, List<Notice> notices) {
    super(model, () -> Diagnosis.of(model), notices);
    this.model = model;
    this.rows = rows;
  }

  static YearlyFit of(
      TimeSeries series, Family family, Optional<History> history, Settings settings) {
    YearlyFamily own = YearlyFamily.valueOf(Checks.given(family, "family").name());
    requireYearly(series);
    List<Notice> notices = new ArrayList<>();
    return Checks.guarded(
        notices,
        () -> {
          YearlyRecord record =
              YearlyRecord.of(
                  settings,
                  own,
                  series.asRuns(),
                  series.followsTime(),
                  history.map(History::given),
                  notices);
          return new YearlyFit(
              record.fit(settings.isLower(), SitePrior.NONE, settings.workers()),
              record.rows(),
              notices);
        });
  }

  static void requireYearly(TimeSeries series) {
    Checks.require(
        Checks.given(series, "series").seasonLength() == 1,
        "input",
        "A yearly fit takes one value a year. Use TimeSeries.ofYears(), or fitGenerator().");
  }

  /**
   * The maximum-likelihood coefficients, or a pooled site's posterior mode, with 95% intervals from
   * the posterior.
   *
   * @return the location and the scale in the record's mean climate; a GEV's shape; and the slope
   *     for each unit of each covariate, which for a scale trend is that of a log
   */
  public List<Interval> coefficients() {
    return Interval.all(
        model.posterior().coefficients(), model.posterior().intervals(Estimates.LEVEL));
  }

  /**
   * The log-likelihood.
   *
   * @return its maximum
   */
  public double logLikelihood() {
    return model.posterior().logLikelihood();
  }

  /**
   * Records from the best fit, with the record's years, trend, rounding and gaps.
   *
   * @param count the number of records, which may hold 50 million values in all
   * @param seed decides all random numbers
   * @return each record's values, in the order of the years, and of the runs
   */
  public List<double[]> simulate(int count, long seed) {
    return simulate(model::simulate, rows, count, seed);
  }

  /** The coefficients in words, with any bad verdict and every warning. */
  @Override
  public String toString() {
    return report("Yearly fit with the coefficients " + coefficients(), warnings(), this);
  }
}
