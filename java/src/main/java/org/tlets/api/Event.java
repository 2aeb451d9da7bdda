package org.tlets.api;

import org.tlets.work.Words;

/** What makes a season extreme: so many values strictly above a level. It knows no model. */
public final class Event {
  final org.tlets.event.Event rule;
  final double above;

  private Event(int days, boolean consecutive, double above) {
    rule = new org.tlets.event.Event(Checks.count(days, "days", 1), consecutive);
    this.above = Checks.finite(above, "above");
  }

  /**
   * At least so many values above a level, anywhere in the season.
   *
   * @param days the number of values, 1 or more
   * @param above the level, in the data's units
   * @return the event
   */
  public static Event atLeast(int days, double above) {
    return new Event(days, false, above);
  }

  /**
   * At least so many values in a row above a level. A gap breaks the row.
   *
   * @param days the number of values, 1 or more
   * @param above the level, in the data's units
   * @return the event
   */
  public static Event inARow(int days, double above) {
    return new Event(days, true, above);
  }

  /**
   * Counts the event in a record, as it was observed.
   *
   * @param series a series that has seasons or dates
   * @return how many of its {@link TimeSeries#seasons} have the event
   */
  public int countIn(TimeSeries series) {
    Checks.require(
        series.seasonLength() > 0,
        "input",
        "The series has no seasons to count in. Supply dates for a year or more, or use TimeSeries.ofSeasons().");
    double[] values = series.record.series().values();
    return (int)
        series.wholeSeasons().stream().filter(season -> rule.occurs(values, season, above)).count();
  }

  /** The event in words. */
  @Override
  public String toString() {
    String what =
        rule.least() == 1 ? " value" : rule.consecutive() ? " values in a row" : " values";
    return "at least " + rule.least() + what + " above " + Words.number(above, 7);
  }
}
