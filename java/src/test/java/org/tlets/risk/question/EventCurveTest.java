package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.risk.event.EventRule;

/** A Markov chain gives the true curve. */
class EventCurveTest {
  private static final int SEASONS = 8000;
  private static final int DAYS = ProcessModels.DAYS;
  private static final EventRule SPELL = new EventRule(4, true);
  private static final ProcessModel MODEL = ProcessModels.frechet(60, ProcessModels.TRUTH);

  private static EventCurve curve(EventRule event, int seasons) {
    Question question = ProcessModels.question(seasons, 24);
    return new EventCurve(MODEL, event, new int[DAYS], Climate.REFERENCE, question, 0, 0);
  }

  private static double truth(double keep, double share) {
    return Math.log(-Math.log1p(-new Sticky(keep).risk(share, SPELL, DAYS)));
  }

  @Test
  void itFollowsTheChainFromCommonEventsToUnseenOnes() {
    EventCurve curve = curve(SPELL, SEASONS);
    for (double share : new double[] {0.01, 0.03, 0.1, 0.3, 0.5}) {
      assertEquals(truth(0.6, share), curve.logRateAt(share), 0.12);
      assertEquals(1, curve.shareAt(curve.chanceAt(share, 0.2), 0.2) / share, 1e-9);
    }
    assertEquals(truth(0.6, 1e-6), curve.logRateAt(1e-6), 0.8);
    assertEquals(truth(0.6, 0.65), curve.logRateAt(0.65), 0.2);
    assertEquals(curve.logRateAt(0.03) - 0.3, EventCurve.logRate(curve.chanceAt(0.03, -0.3)), 1e-9);
  }

  @Test
  void itsNodesRunInSmallStepsFromTwentyEventsToNearlyAllSeasons() {
    double[] nodes = curve(SPELL, SEASONS).logRates;
    double rarest = SEASONS * EventCurve.chance(nodes[0]);
    assertTrue(rarest > 19.9 && rarest < 45, "" + rarest);
    assertTrue(EventCurve.chance(nodes[nodes.length - 1]) > 0.92);
    assertTrue(nodes.length <= 32);
    for (int k = 1; k < nodes.length; k++) {
      assertEquals(0.35, nodes[k] - nodes[k - 1], 0.34);
    }
  }

  @Test
  void noChancePassesWhatTheExpectedStepsAllow() {
    EventCurve curve = curve(SPELL, 1000);
    assertEquals(0.001 * DAYS / 4, curve.chanceAt(0.001, 20), 1e-15);
    assertEquals(0.001, curve.shareAt(0.001 * DAYS / 4, 20), 1e-15);
    assertEquals(1, curve.chanceAt(1, -20));
    EventCurve single = curve(new EventRule(1, true), 1000);
    assertEquals(Math.log(10), single.logRateAt(1e-8) - single.logRateAt(1e-9), 1e-6);
  }

  @Test
  void itsErrorIsBinomialAndAtMostTriplesBeyondTheNodes() {
    EventCurve curve = curve(SPELL, 1000);
    double slope = 1 / (0.7 * -Math.log(0.7));
    assertEquals(slope * Math.sqrt(0.3 * 0.7 / 1000), curve.error(EventCurve.logRate(0.3)), 1e-9);
    double rarest = curve.logRates[0];
    assertEquals(2 * curve.error(rarest), curve.error(rarest - 2.5), 1e-12);
    assertEquals(3 * curve.error(rarest), curve.error(rarest - 50), 1e-12);
  }

  @Test
  void theClusteringsErrorsAreThoseOfTheDeltaMethod() {
    Question question = ProcessModels.question(SEASONS, 120);
    ClusterUncertainty uncertainty =
        new ClusterUncertainty(MODEL, curve(SPELL, 40_000), Double.POSITIVE_INFINITY, question);
    MarginPosterior exact = MODEL.margins().steadyPosterior(0.01);
    double ofKeep = Math.sqrt(0.6 * 0.4 / (60 * DAYS));
    for (double share : new double[] {0.02, 0.1}) {
      double error = (truth(0.6 + ofKeep, share) - truth(0.6 - ofKeep, share)) / 2;
      double[] errors = uncertainty.forInterval(truth(0.6, share), exact);
      // The refits' own simulations add some noise.
      assertEquals(1.5, Samples.deviation(errors) / error, 0.5);
      assertEquals(0, Samples.mean(errors), 0.1 * Samples.deviation(errors));
    }
    assertEquals(120, uncertainty.fitted());
  }

  @Test
  void aLevelIsSolvedForAmongTheDrawsOrIsTheNearestOfThem() {
    double[] drawn = {4, 1, Double.POSITIVE_INFINITY, 2, 8};
    assertEquals(3, PosteriorLevels.solve(level -> 9 - level * level, drawn), 1e-3);
    assertEquals(1.5, PosteriorLevels.solve(level -> 1.5 - level, drawn), 1e-3);
    assertEquals(1, PosteriorLevels.solve(level -> -level, drawn));
    assertEquals(8, PosteriorLevels.solve(level -> 20 - level, drawn));
    assertEquals(Double.POSITIVE_INFINITY, PosteriorLevels.solve(level -> 1, new double[0]));
  }
}
