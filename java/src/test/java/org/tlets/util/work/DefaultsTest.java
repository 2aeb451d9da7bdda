package org.tlets.util.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class DefaultsTest {
  @Test
  void aDefaultIsReadAsTextOrAsANumber() {
    assertEquals("gpd", Defaults.text("margins"));
    assertEquals(0.975, Defaults.number("tail_quantile"));
    assertNull(Defaults.text("noSuchArgument"));
  }

  @Test
  void aSizeMayReachItsLimitButNotPassIt() {
    Defaults.checkLimit(1000, "blocks", "`blocks`");
    InputException refusal =
        assertThrows(InputException.class, () -> Defaults.checkLimit(1001, "blocks", "`blocks`"));
    assertEquals("limit", refusal.kind());
    assertEquals(
        "`blocks` is 1,001, and the limit is 1,000. Use a smaller one.", refusal.getMessage());
  }

  @Test
  void aRefusalMayNameItsOwnRemedy() {
    assertEquals(
        "The lag is 501, and the limit is 500. Thin the series.",
        assertThrows(
                InputException.class,
                () -> Defaults.checkLimit(501, "max_lag", "The lag", "Thin the series."))
            .getMessage());
  }
}
