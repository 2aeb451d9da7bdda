package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Normal;

class MarginTermsTest {
  /** A GPD of scale 2 and shape 0.1, whose excesses over any level have that shape too. */
  private static double pareto(double z) {
    return 20 * (Math.pow(Normal.cdf(-z), -0.1) - 1);
  }

  private static void assertHolds(double truth, double width, MarginTerms.Term term) {
    assertTrue(term.bounds().lower() < truth && truth < term.bounds().upper(), term.toString());
    assertTrue(term.bounds().upper() - term.bounds().lower() < width, term.toString());
    assertEquals(truth, term.estimate(), width / 2);
  }

  @Test
  void theTermsOfAKnownTailAndTrendLieInTheirIntervals() {
    SeasonalMargins margins =
        Years.fit(
            Years.record(300, 0, 1, (z, day, share) -> pareto(z) + 3 * share), Trend.Kind.SHIFT);
    List<MarginTerms.Term> terms = MarginTerms.of(margins, 0.99);
    double excess = 20 * (Math.pow(0.025, -0.1) - 1);
    assertHolds(excess + 1.5, 0.5, terms.get(0));
    assertHolds(2 + 0.1 * excess, 0.6, terms.get(1));
    assertHolds(0.1, 0.15, terms.get(2));
    assertHolds(3, 0.6, terms.get(3));
  }

  @Test
  void theTrendIsThatOfTheSeasonWithTheExtremes() {
    SeasonalMargins margins =
        Years.fit(
            Years.record(200, 0, 2, (z, day, share) -> z + (8 + 2 * share) * Years.wave(day, 200)),
            Trend.Kind.SHIFT);
    assertEquals(2, MarginTerms.of(margins, 0.95).get(3).estimate(), 0.3);
  }

  @Test
  void withoutACovariateThereIsNoTrend() {
    SeasonalMargins margins = Years.fit(Years.record(30, 0, 1, Years::river), Trend.Kind.NONE);
    assertEquals(
        List.of("tail_threshold", "tail_scale", "tail_shape"),
        MarginTerms.of(margins, 0.95).stream().map(MarginTerms.Term::name).toList());
  }
}
