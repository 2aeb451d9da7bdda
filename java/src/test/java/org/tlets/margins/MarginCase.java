package org.tlets.margins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;

/** A small seeded record for each kind of margin, with its rule and its plain twin. */
enum MarginCase {
  STATIONARY(-1),
  SEASONAL(4),
  SINGLE_DAYS(0),
  WRAPPED(4),
  WRAPPED_WHOLE_YEAR(60),
  SEASONAL_SCALE(6),
  WRAPPED_SEASONAL_SCALE(6),
  EMPIRICAL(-1),
  WRAPPED_EMPIRICAL(3),
  FIXED_SHAPE(-1),
  TIED(-1),
  SEASONAL_TIED(4),
  GAPS(-1),
  WRAPPED_GAPS(4),
  SHIFTED(4),
  STRETCHED(-1);

  final Series series;
  final MarginRule rule;
  private PlainMargins plain;

  MarginCase(int window) {
    int length = has("SEASONAL_SCALE") ? 75 : 25;
    Trend.Kind trend =
        has("SHIFTED") ? Trend.Kind.SHIFT : has("STRETCHED") ? Trend.Kind.SCALE : Trend.Kind.NONE;
    rule =
        new MarginRule(
            has("EMPIRICAL") ? MarginRule.Tail.EMPIRICAL : MarginRule.Tail.GPD,
            0.88,
            window,
            has("FIXED_SHAPE") ? 0.2 : Double.NaN,
            trend,
            has("SEASONAL_SCALE"));
    double[] x = Samples.gaussian(750, 0.6, 11);
    double[] covariate = new double[trend == Trend.Kind.NONE ? 0 : x.length];
    Arrays.setAll(covariate, t -> t / length / 30.0);
    for (int t = 0; t < x.length; t++) {
      x[t] = 9 + x[t] * (1 + t % length / 50.0) + (covariate.length > 0 ? 2 * covariate[t] : 0);
      x[t] = has("TIED") ? Math.rint(4 * x[t]) / 4 : x[t];
      x[t] = has("GAPS") && (t % 7 == 0 || t / length == 3) ? Double.NaN : x[t];
    }
    int[] days = IntStream.range(0, x.length).map(t -> t % length).toArray();
    int[] ends = has("WRAPPED") ? new int[] {x.length} : Samples.seasons(x, length).seasonEnds();
    series = new Series(x, ends, new Calendar(days, length, has("WRAPPED")), covariate);
  }

  private boolean has(String feature) {
    return name().contains(feature);
  }

  Dataset data() {
    return new Dataset(series, rule, 0);
  }

  /** Each day of the season once. */
  int[] days() {
    return IntStream.range(0, series.calendar().length()).toArray();
  }

  PlainMargins plain() {
    if (plain == null) {
      plain = new PlainMargins(series, rule, Trend.fit(series, rule).slope());
    }
    return plain;
  }
}
