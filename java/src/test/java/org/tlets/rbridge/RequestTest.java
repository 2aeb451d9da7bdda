package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class RequestTest {
  private static final double[] X = Samples.gaussian(1500, 0.6, 1);

  private static Call fit() {
    return new Call("fit").with("x", X).with("p", 1).with("q", 0);
  }

  @Test
  void anUnknownArgumentIsNamed() {
    fit().with("maxlag", 3).assertRefused("no argument `maxlag`");
    fit().with("days", 3).assertRefused("no argument `days`");
    new Call("softplus").with("a", 1).with("b", 1).assertRefused("no argument `b`");
    new Call("nothing").assertRefused("no operation named nothing");
  }

  @Test
  void aMissingArgumentIsNamed() {
    new Call("fit").with("x", X).with("p", 1).assertRefused("needs the argument `q`");
    new Call("hrSample").with("lambda", 1).assertRefused("needs the argument `seed`");
    new Call("add").with("a", 1).assertRefused("needs the argument `b`");
  }

  @Test
  void choicesCrossByName() {
    fit().with("method", 2).assertRefused("`method` takes no number");
    fit().with("method", "ml").assertRefused("no `method` named ml");
    fit().with("quantile", "high").assertRefused("`quantile` takes a number");
    fit().with("margins", 3).assertRefused("`margins` takes no number");
  }

  @Test
  void anAbsentArgumentTakesItsDefault() {
    Call explicit =
        fit()
            .with("seasonEnds", 1500)
            .with("margins", "gpd")
            .with("max_lag", 20)
            .with("quantile", 0.95)
            .with("censoring", "radial")
            .with("threads", 1);
    assertArrayEquals(explicit.get("fits.claic"), fit().get("fits.claic"));
    assertArrayEquals(new double[20], new Call("armaTpd").get("values"));
  }

  @Test
  void whatIsMissingCrossesAsRsOwnNa() {
    double penalty = fit().with("method", "ls").with("debias", 0).first("fits.penalty");
    assertEquals(1954, (int) Double.doubleToRawLongBits(penalty));
  }
}
