package org.tlets.data;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a record's values measure, as far as their unit or their name says. */
public enum Quantity {
  /** Its zero is arbitrary, or never near. */
  TEMPERATURE(
      "(deg(rees?)?)?[ _]*(c|f|k|celsius|fahrenheit|kelvin)",
      "t_?(max|min|mean|avg|air|2m)|t[xng]|tas(max|min)?|sst|temp|temperatures?"),
  /** A share of a whole, in per cent, such as relative humidity. Returns in per cent are none. */
  SHARE("%|per ?cent", "rh(um)?|hurs|humidity"),
  /** Nothing can be less than none of it. */
  AMOUNT(
      "mm(/| ?per )?(d|day|h|hr|hour)?|mm d(ay)?-1|m\\^?3(/s| ?s\\^?-1)|cumecs?|cfs|ft\\^?3/s|l/s"
          + "|kg m-2 s-1|m/s|m s-1|km/h|kph|mph|knots?|kt|[mu]?g(/m\\^?3| m-3)",
      "rain(fall)?|prcp|pr|precip(itation)?|snow(fall)?|(stream)?flows?|discharge|runoff|wind"
          + "|gusts?|pm ?(10|25)|fwi"),
  /** Its names say what it is, but nothing of how it behaves. */
  UNKNOWN("(?!)", "sea|tide|surge|waves?|stage|level|soil|water|moisture|pressure|slp|spe?i");

  private final String units;
  private final String names;

  Quantity(String units, String names) {
    this.units = units;
    this.names = names;
  }

  /** By the unit, or else by a word of the name. Either may be empty. */
  public static Quantity of(String unit, String name) {
    String plain = unit.toLowerCase(Locale.ROOT).replaceAll("[^ -~]", "").strip();
    for (Quantity one : values()) {
      if (!plain.isEmpty() && plain.matches(one.units)) {
        return one;
      }
    }
    for (Quantity one : values()) {
      if (one.wordIn(name).isPresent()) {
        return one;
      }
    }
    return UNKNOWN;
  }

  /** The word of a name that says what it measures. */
  public static Optional<String> word(String name) {
    return of("", name).wordIn(name);
  }

  private Optional<String> wordIn(String name) {
    return name.isEmpty()
        ? Optional.empty()
        : Pattern.compile("(?<![a-z])(" + names + ")(?![a-z])")
            .matcher(name.toLowerCase(Locale.ROOT))
            .results()
            .map(MatchResult::group)
            .findFirst();
  }
}
