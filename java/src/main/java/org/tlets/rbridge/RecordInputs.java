package org.tlets.rbridge;

import java.util.Arrays;
import org.tlets.data.Almanac;
import org.tlets.data.Calendar;
import org.tlets.data.Course;
import org.tlets.data.Covariate;
import org.tlets.data.Cycles;
import org.tlets.data.DatedTiming;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.RegularTiming;
import org.tlets.data.Season;
import org.tlets.data.SeasonTiming;
import org.tlets.data.Series;
import org.tlets.data.Timescale;
import org.tlets.data.Timing;
import org.tlets.study.Settings;

/** Reads a record: as the user gave it, or as R stored it once it had been built. */
final class RecordInputs {
  /** What times are counted in. */
  static final String SCALE_KEYS = "unit yearLength periods";

  /**
   * The rows' "times" on a scale; or the sizes and years of seasons; or a ts's start and frequency.
   */
  static final String TIMING_KEYS =
      SCALE_KEYS + " times seasonSizes seasonYears tsStart tsFrequency byRows";

  /** A user's rows. The covariate is "time", or a number for each row or for each of some years. */
  static final String GIVEN_KEYS =
      "x covariate covariateYears covariateTimes label name " + TIMING_KEYS;

  /** The steps of a stored record: all of it that a fit depends on. */
  static final String STEP_KEYS =
      "x seasonEnds day cycle wraps season seasonSpan stepDays covariateSteps covariateMarks covariateCourse covariateIsTime shortCycles firstTicks";

  /**
   * A stored record, with its place in the calendar: the season's first day, and each row's time
   * and step.
   */
  static final String STORED_KEYS = STEP_KEYS + " firstDay rowSteps " + TIMING_KEYS;

  private RecordInputs() {}

  static Timescale scale(Request request) {
    return new Timescale(
        request.choice("unit", Timescale.Unit.values()),
        (int) request.number("yearLength", 0),
        request.optionalIntegers("periods"));
  }

  static Timing timing(Request request) {
    if (request.has("times")) {
      return new DatedTiming(request.numbers("times"), scale(request));
    }
    if (request.has("seasonSizes")) {
      return new SeasonTiming(request.integers("seasonSizes"), request.optional("seasonYears"));
    }
    return request.has("tsStart")
        ? new RegularTiming(
            request.number("tsStart"), request.number("tsFrequency"), !request.has("byRows"))
        : RegularTiming.UNDATED;
  }

  static boolean hasCovariate(Request request) {
    return request.hasChoice("covariate") || request.has("covariate");
  }

  /** Builds the record of a user's rows. */
  static LaidRows given(Request request, Timing timing) {
    LaidRows rows = timing.lay(request.numbers("x"), hasCovariate(request));
    if (request.hasChoice("covariate")) {
      return request.has("covariateTimes")
          ? rows.withTimeCovariate(request.numbers("covariateTimes"))
          : rows.withTimeCovariate();
    }
    if (request.has("covariateYears")) {
      return rows.withYearlyCovariate(
          request.numbers("covariateYears"), request.numbers("covariate"));
    }
    return request.has("covariate") ? rows.withCovariate(request.numbers("covariate")) : rows;
  }

  /** The settings for a user's rows, which know what their unit, or "label", and "name" say. */
  static Settings settings(Request request) {
    Quantity quantity =
        Quantity.of(
            request.hasChoice("label") ? request.choice("label") : "",
            request.hasChoice("name") ? request.choice("name") : "");
    return Inputs.settings(request).with("quantity", quantity.name());
  }

  /** The values of a stored record: one row, or one for each of its "variables". */
  static double[][] values(Request request) {
    double[] all = request.numbers("x");
    return request.has("variables")
        ? request.rows("x", all.length / request.integer("variables"))
        : new double[][] {all};
  }

  static Observations stored(Request request) {
    return stored(request, request.numbers("x"));
  }

  /** Some values on a stored record's steps, in their own sign. */
  static Observations stored(Request request, double[] values) {
    int[] ends =
        request.has("seasonEnds") ? request.integers("seasonEnds") : new int[] {values.length};
    Calendar calendar =
        request.has("day")
            ? new Calendar(request.integers("day"), request.integer("cycle"), request.flag("wraps"))
            : Calendar.NONE;
    Series series =
        new Series(values, ends, calendar).as(request.choice("quantity", Quantity.values()));
    return new Observations(
            request.has("shortCycles")
                ? series.with(
                    new Cycles(request.numbers("shortCycles"), request.integers("firstTicks")))
                : series,
            new Season(request.optionalIntegers("season")),
            (int) request.number("seasonSpan", 0),
            request.number("stepDays", Double.NaN),
            covariate(request))
        .with(almanac(request, values.length));
  }

  /** R sends the rows' times only to a question that needs their years. */
  private static Almanac almanac(Request request, int steps) {
    int first = (int) request.number("firstDay", -1);
    Timing timing = timing(request);
    if (timing.equals(RegularTiming.UNDATED)) {
      return new Almanac(
          first,
          new Timescale(Timescale.Unit.STEP, (int) request.number("yearLength", 0), new int[0]),
          new double[0]);
    }
    int[] places =
        Arrays.stream(request.optional("rowSteps"))
            .mapToInt(step -> Double.isNaN(step) ? -1 : (int) step - 1)
            .toArray();
    double[] times = timing.times(places.length == 0 ? steps : places.length);
    return new Almanac(
        first, timing.scale(), places.length == 0 ? times : LaidRows.lay(times, places, steps));
  }

  /** Its "covariateMarks" are its reference, first, least and greatest value. */
  private static Covariate covariate(Request request) {
    if (!request.has("covariateSteps")) {
      return Covariate.NONE;
    }
    double[] marks = request.numbers("covariateMarks");
    return new Covariate(
        request.numbers("covariateSteps"),
        marks[0],
        marks[1],
        marks[2],
        marks[3],
        request.has("covariateIsTime"),
        request.has("covariateCourse")
            ? Course.of(request.numbers("covariateCourse"))
            : Course.LINE);
  }
}
