package org.tlets.risk.event;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tlets.data.Observations;
import org.tlets.data.Side;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

/**
 * An event as a user states it.
 *
 * @param measure what it measures
 * @param levels one that all variables share, or one for each
 * @param moving the level, if it follows the year
 */
public record Definition(Measure measure, List<Level> levels, Optional<DayQuantile> moving) {
  /**
   * What one variable must pass.
   *
   * @param side whether the event lies above or below
   * @param value in the data's units and sign; NaN if it follows the year, or is sought
   * @param moving a level that follows the year for this variable alone
   */
  public record Level(Side side, double value, Optional<DayQuantile> moving) {

    /** For a variable that has no part in the event. */
    public static final Level FREE = new Level(Side.UPPER, Double.POSITIVE_INFINITY);

    public Level(Side side, double value) {
      this(side, value, Optional.empty());
    }

    public boolean isFree() {
      return equals(FREE);
    }
  }

  /** With one level. */
  public Definition(Measure measure, double level, Optional<DayQuantile> moving, Side side) {
    this(measure, List.of(new Level(side, level)), moving);
  }

  /** With a level for each site, all on one side. */
  public static Definition ofSites(Measure measure, double[] levels, Side side) {
    return new Definition(
        measure,
        Arrays.stream(levels).mapToObj(value -> new Level(side, value)).toList(),
        Optional.empty());
  }

  /** The level of a variable, from 0. */
  public Level of(int variable) {
    return levels.get(levels.size() == 1 ? 0 : variable);
  }

  /** The level that the variables share, or else their mean. */
  public double level() {
    return differsBySite()
        ? Vectors.sum(levels.stream().mapToDouble(Level::value).toArray()) / levels.size()
        : of(0).value();
  }

  /** Whether the variables' levels or sides differ. */
  public boolean differsBySite() {
    return levels.stream().distinct().count() > 1;
  }

  /**
   * Refuses a fit whose extremes lie on another side. It has one side for all variables, or one for
   * each.
   */
  public void requireSides(List<Side> fitted) {
    requireVariables(fitted.size() == 1 ? levels.size() : fitted.size());
    for (int k = 0; k < Math.max(levels.size(), fitted.size()); k++) {
      if (!of(k).isFree() && of(k).side() != fitted.get(fitted.size() == 1 ? 0 : k)) {
        throw new InputException(
            "side",
            of(k).side() == Side.LOWER
                ? "`below` asks about low values, but this fit is to the high ones. Refit with `side = \"lower\"`."
                : "`above` asks about high values, but this fit is to the low ones. Ask with `below`, or refit with `side = \"upper\"`.");
      }
    }
  }

  /** Refuses levels that do not suit so many variables. */
  public void requireVariables(int count) {
    if (levels.size() != 1 && levels.size() != count) {
      throw new InputException(
          "input",
          "There are %d levels for %d sites. Give one for all, or one for each.",
          levels.size(),
          count);
    }
  }

  /** With a level that follows the year taken from this record, whichever record is then asked. */
  public Definition withBaseline(Observations record) {
    if ((measure.sites() != 0 && moving.isPresent())
        || levels.stream().anyMatch(own -> own.moving().isPresent())) {
      throw new InputException(
          "input", "Two fits to sites cannot share a day_quantile(). Give a level for each site.");
    }
    return new Definition(measure, levels, moving.map(own -> own.from(record)));
  }
}
