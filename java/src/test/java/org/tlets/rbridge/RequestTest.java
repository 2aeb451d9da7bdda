package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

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
    fit().with("criterion", "aic").assertRefused("no argument `criterion`");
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
    fit().with("method", 2).assertRefused("takes `method` by name");
    fit().with("method", "ml").assertRefused("no `method` named ml");
    fit().with("quantile", "high").assertRefused("takes numbers for `quantile`");
    fit().with("tail", 3).assertRefused("no `tail` named 3");
  }

  @Test
  void theReleasedNumbersAndDefaultsHold() {
    assertArrayEquals(fit().with("tail", "empirical").get("par"), fit().with("tail", 1).get("par"));
    fit().with("tail", 2).assertRefused("declared to be on Frechet");
    Call explicit =
        fit()
            .with("seasonEnds", 1500)
            .with("tail", 0)
            .with("maxLag", 20)
            .with("quantile", 0.95)
            .with("euclidean", 0)
            .with("blocks", 0)
            .with("threads", 1);
    assertArrayEquals(explicit.get("claic"), fit().get("claic"));
    assertArrayEquals(new double[20], new Call("armaTpd").get("values"));
    assertArrayEquals(
        new Call("armaSimulate").with("count", 5).with("seed", 0).get("values"),
        new Call("armaSimulate").with("count", 5).get("values"));
  }
}
