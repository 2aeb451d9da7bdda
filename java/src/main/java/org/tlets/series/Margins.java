package org.tlets.series;

import java.util.Arrays;
import org.tlets.work.InputException;

/**
 * A fitted marginal distribution, and the map x = (-log p)^(-1/2) to Fréchet(2) margins. Each day
 * has the empirical distribution of its pool below a cut; all days share one GPD above their cuts.
 */
public final class Margins {
  /** Fewer excesses than this cannot support a GPD. */
  private static final int LEAST_EXCESSES = 10;

  /** No survival probability is smaller, so a value beyond a fitted endpoint stays finite. */
  private static final double LEAST_SURVIVAL = 1e-16;

  private final MarginRule rule;
  private final Calendar calendar;
  private final DailyValues data;
  private final double[] cuts;
  private final double[] tailMasses;
  private final double[] frechet;
  private final int excesses;
  private final Gpd gpd;

  /** Fits the rule, whose tail is not {@code FRECHET}. */
  public Margins(Series series, MarginRule rule) {
    this.rule = rule;
    calendar = rule.seasonal() ? series.calendar() : Calendar.NONE;
    data = new DailyValues(series.values(), calendar);
    cuts = new double[calendar.length()];
    tailMasses = new double[calendar.length()];
    frechet = gaps(series.values().length);
    int[] tailStarts = transformBody(data, frechet);
    double[] positive = positiveExcesses(tailStarts);
    excesses = positive.length;
    gpd = rule.tail() == MarginRule.Tail.GPD ? fitTail(positive) : new Gpd(Double.NaN, Double.NaN);
    transformTail(data, tailStarts, frechet);
  }

  /** The series on Fréchet margins, by any rule. */
  public static Series transform(Series series, MarginRule rule) {
    if (rule.tail() == MarginRule.Tail.FRECHET) {
      return series;
    }
    return series.with(new Margins(series, rule).frechet);
  }

  /** The fitted values on Fréchet margins. */
  public double[] frechet() {
    return frechet;
  }

  /** Each day's cut; infinite without a GPD tail. */
  public double[] cuts() {
    return cuts;
  }

  public int excesses() {
    return excesses;
  }

  public Gpd gpd() {
    return gpd;
  }

  /** Any values, on the given days, to Fréchet margins. Stationary margins ignore the days. */
  public double[] toFrechet(double[] values, int[] days) {
    DailyValues asked = new DailyValues(values, calendar.with(days));
    double[] result = gaps(values.length);
    transformTail(asked, transformBody(asked, result), result);
    return result;
  }

  /** The inverse of {@link #toFrechet}. */
  public double[] fromFrechet(double[] values, int[] days) {
    DailyValues asked = new DailyValues(values, calendar.with(days));
    double[] result = gaps(values.length);
    data.forEachPool(
        rule,
        (pool, day) -> {
          for (int i = asked.starts[day]; i < asked.starts[day + 1]; i++) {
            requireData(pool, day);
            double rate = 1 / (asked.sorted[i] * asked.sorted[i]);
            double survival = -Math.expm1(-rate);
            result[asked.origin[i]] =
                survival < pool.tailMass
                    ? pool.cut + gpd.excess(survival / pool.tailMass)
                    : pool.value(Math.exp(-rate));
          }
        });
    return result;
  }

  /** Transforms the values below the cuts, notes the cuts, and returns where each tail starts. */
  private int[] transformBody(DailyValues asked, double[] result) {
    int[] tailStarts = new int[cuts.length];
    data.forEachPool(
        rule,
        (pool, day) -> {
          cuts[day] = pool.cut;
          tailMasses[day] = pool.tailMass;
          int i = asked.starts[day];
          if (i < asked.starts[day + 1]) {
            requireData(pool, day);
          }
          for (; i < asked.starts[day + 1] && !pool.inTail(asked.sorted[i]); i++) {
            result[asked.origin[i]] = 1 / Math.sqrt(-Math.log(pool.probability(asked.sorted[i])));
          }
          tailStarts[day] = i;
        });
    return tailStarts;
  }

  private void transformTail(DailyValues asked, int[] tailStarts, double[] result) {
    for (int day = 0; day < cuts.length; day++) {
      for (int i = tailStarts[day]; i < asked.starts[day + 1]; i++) {
        double survival = tailMasses[day] * gpd.survival(asked.sorted[i] - cuts[day]);
        result[asked.origin[i]] = frechetOfSurvival(survival);
      }
    }
  }

  /** The Fréchet(2) value that is exceeded with this probability. */
  public static double frechetOfSurvival(double survival) {
    return 1 / Math.sqrt(-Math.log1p(-Math.max(survival, LEAST_SURVIVAL)));
  }

  private double[] positiveExcesses(int[] tailStarts) {
    int most = 0;
    for (int day = 0; day < cuts.length; day++) {
      most += data.starts[day + 1] - tailStarts[day];
    }
    double[] found = new double[most];
    int count = 0;
    for (int day = 0; day < cuts.length; day++) {
      for (int i = tailStarts[day]; i < data.starts[day + 1]; i++) {
        if (data.sorted[i] > cuts[day]) {
          found[count++] = data.sorted[i] - cuts[day];
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  private Gpd fitTail(double[] positive) {
    if (positive.length < LEAST_EXCESSES) {
      throw new InputException(
          "exceedances",
          "Too few exceedances for a GPD tail: %d of %d values lie above the threshold (%s, the %s"
              + " quantile), and the minimum is %d. The series is too short or too tied; use more"
              + " data, the \"empirical\" margins, or a lower `quantile` in fit_margins().",
          positive.length,
          data.sorted.length,
          cuts.length == 1 ? Screening.show(cuts[0]) : "which varies by day",
          rule.quantile(),
          LEAST_EXCESSES);
    }
    return Gpd.fit(positive, rule.shape());
  }

  private static void requireData(Pool pool, int day) {
    if (pool.isEmpty()) {
      throw new InputException(
          "input",
          "The margins have no data within `window` of day %d of the season. Widen `window`, or"
              + " leave that day out.",
          day + 1);
    }
  }

  private static double[] gaps(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
