package org.tlets.event;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tlets.numerics.Vectors;
import org.tlets.record.Observations;
import org.tlets.work.InputException;

/**
 * An event as a user states it.
 *
 * @param measure what it measures
 * @param level its level in the data's units and sign; NaN if that moves
 * @param moving the level, if it follows the year
 * @param below whether the event lies below the level
 * @param bySite a level for each of several sites, whose mean is the level; empty if they share it
 */
public record Definition(
    Measure measure,
    double level,
    Optional<DayQuantile> moving,
    boolean below,
    List<Double> bySite) {
  /** With one level. */
  public Definition(Measure measure, double level, Optional<DayQuantile> moving, boolean below) {
    this(measure, level, moving, below, List.of());
  }

  /** With a level for each site. */
  public static Definition ofSites(Measure measure, double[] levels, boolean below) {
    boolean same = Arrays.stream(levels).distinct().count() == 1;
    return new Definition(
        measure,
        same ? levels[0] : Vectors.sum(levels) / levels.length,
        Optional.empty(),
        below,
        Arrays.stream(levels).boxed().toList());
  }

  /** Whether the sites' levels differ. */
  public boolean differsBySite() {
    return bySite.stream().distinct().count() > 1;
  }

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
    if (measure.sites() != 0 && moving.isPresent()) {
      throw new InputException(
          "input", "Two fits to sites cannot share a day_quantile(). Give a level for each site.");
    }
    return new Definition(measure, level, moving.map(own -> own.from(record)), below, bySite);
  }
}
