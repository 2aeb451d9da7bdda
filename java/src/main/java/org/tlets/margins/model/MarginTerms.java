package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;

/**
 * The tail and the trend of a {@link SeasonalMargins} as coefficients, in the user's sign. The tail
 * is the best fit's, at the record's mean covariate.
 */
public final class MarginTerms {
  /**
   * One coefficient.
   *
   * @param name as R shows it
   * @param estimate the best fit's
   * @param bounds its interval
   */
  public record Term(String name, double estimate, Bounds bounds) {}

  private MarginTerms() {}

  /**
   * The tail's threshold, scale and shape; and the slope on the days that pass the threshold. Any
   * that the margins lack are left out.
   */
  public static List<Term> of(SeasonalMargins margins, double level) {
    SeasonTotals totals = margins.totals;
    Series flat = margins.steady();
    List<Term> terms = new ArrayList<>();
    if (totals.tail != null) {
      double[] weights = margins.steadyPosterior(totals.rate).weights();
      double share = totals.share(MarginPosterior.BEST, totals.tail.threshold);
      terms.add(drawn("tail_threshold", j -> flat.signed(totals.level(j, share)), weights, level));
      terms.add(drawn("tail_scale", j -> totals.gpd(j).scale(), weights, level));
      terms.add(drawn("tail_shape", j -> totals.gpd(j).shape(), weights, level));
    }
    SeasonalTrend trend = margins.trend();
    for (int k = 0; k < trend.count(); k++) {
      double[] slope = margins.slopeOfExtremes(k);
      double shown = trend.shown(slope[0]);
      terms.add(
          new Term("trend", shown, new Confidence(level, trend.freedom()).around(shown, slope[1])));
    }
    return terms;
  }

  private static Term drawn(
      String name, IntToDoubleFunction ofDraw, double[] weights, double level) {
    double best = ofDraw.applyAsDouble(MarginPosterior.BEST);
    double[] draws = IntStream.range(0, weights.length).mapToDouble(ofDraw).toArray();
    return new Term(name, best, Bounds.weighted(draws, weights, level).covering(best));
  }
}
