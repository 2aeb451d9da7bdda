package org.tlets.climate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.record.Series;

/**
 * The tail and the trend of a {@link Climatology} as coefficients, in the user's sign. The tail is
 * the best fit's, at the record's mean covariate.
 */
public final class MarginTerms {
  /**
   * One coefficient.
   *
   * @param estimate NaN if the margins have no such term
   * @param bounds its interval
   */
  public record Term(double estimate, Bounds bounds) {
    private static final Term NONE = new Term(Double.NaN, new Bounds(Double.NaN, Double.NaN));
  }

  private MarginTerms() {}

  /** The tail's threshold, scale and shape; and the slope on the days that pass the threshold. */
  public static List<Term> of(Climatology margins, double level) {
    SeasonTotals totals = margins.totals;
    Series flat = margins.steady();
    List<Term> terms = new ArrayList<>(List.of(Term.NONE, Term.NONE, Term.NONE, Term.NONE));
    if (totals.tail != null) {
      double[] weights = margins.steadyOutlook(totals.rate).weights();
      terms.set(0, drawn(j -> flat.signed(totals.level(j, totals.rate)), weights, level));
      terms.set(1, drawn(j -> totals.gpd(j).scale(), weights, level));
      terms.set(2, drawn(j -> totals.gpd(j).shape(), weights, level));
    }
    if (flat.covariate().length > 0) {
      SeasonalTrend trend = margins.trend();
      double[] slope = margins.slopeOfExtremes();
      double shown = trend.shown(slope[0]);
      Confidence confidence = new Confidence(level, Math.max(1, margins.blocks() - 2));
      terms.set(3, new Term(shown, confidence.around(shown, slope[1])));
    }
    return terms;
  }

  private static Term drawn(IntToDoubleFunction ofDraw, double[] weights, double level) {
    double best = ofDraw.applyAsDouble(Outlook.BEST);
    double[] draws = IntStream.range(0, weights.length).mapToDouble(ofDraw).toArray();
    return new Term(best, Bounds.weighted(draws, weights, level).covering(best));
  }
}
