package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.risk.question.ProcessModels.TRUTH;
import static org.tlets.risk.question.ProcessModels.frechet;

import org.junit.jupiter.api.Test;
import org.tlets.util.interval.Bounds;

class ProcessModelTest {
  @Test
  void aParametersIntervalHasItsBinomialWidth() {
    Bounds keep = frechet(100, TRUTH).intervals(200, 0.95, 1).get(0);
    assertEquals(2 * 1.99 * Math.sqrt(0.6 * 0.4 / 3000), keep.upper() - keep.lower(), 0.01);
    assertTrue(keep.lower() < 0.6 && 0.6 <= keep.upper());
  }

  @Test
  void onlyTheWrongProcessFailsItsChecks() {
    assertEquals(0, frechet(200, TRUTH).checks().stream().filter(check -> check.fails()).count());
    assertTrue(frechet(200, new Sticky(0.1)).checks().stream().anyMatch(check -> check.fails()));
  }
}
