package org.tlets.event;

import java.util.Optional;
import org.tlets.record.Observations;
import org.tlets.work.InputException;

/**
 * An event as a user states it.
 *
 * @param measure what it measures
 * @param level its level in the data's units and sign; NaN if that moves
 * @param moving the level, if it follows the year
 * @param below whether the event lies below the level
 */
public record Definition(
    Measure measure, double level, Optional<DayQuantile> moving, boolean below) {
  /** Refuses a record whose extremes lie on the other side. */
  public void requireSideOf(Observations record) {
    if (below != record.isLower()) {
      throw new InputException(
          "side",
          below
              ? "`below` asks about low values, but this fit is to the high ones. Refit with `side = \"lower\"`."
              : "`above` asks about high values, but this fit is to the low ones. Ask with `below`, or refit with `side = \"upper\"`.");
    }
  }

  /** With a level that follows the year taken from this record, whichever record is then asked. */
  public Definition withBaseline(Observations record) {
    return new Definition(measure, level, moving.map(own -> own.from(record)), below);
  }
}
