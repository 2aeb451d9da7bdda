package org.tlets.rbridge;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Almanac;
import org.tlets.data.Calendar;
import org.tlets.data.Course;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Cycles;
import org.tlets.data.DatedTiming;
import org.tlets.data.GivenCovariate;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.RegularTiming;
import org.tlets.data.Runs;
import org.tlets.data.Season;
import org.tlets.data.SeasonTiming;
import org.tlets.data.Series;
import org.tlets.data.Timescale;
import org.tlets.data.Timing;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.util.work.Notice;

/** Reads a record: as the user gave it, or as R stored it once it had been built. */
final class RecordInputs {
  /** What times are counted in. */
  static final String SCALE_KEYS = "unit yearLength periods";

  /**
   * The rows' "times" on a scale; or the sizes and years of seasons; or a ts's start and frequency.
   */
  static final String TIMING_KEYS =
      SCALE_KEYS + " times seasonSizes seasonYears tsStart tsFrequency byRows";

  /**
   * A user's rows, or those of so many "runs" in turn. The covariate is "time"; or there is one for
   * each of the "covariateNames", with a number for each row or for each of some years, and with
   * "covariateRuns" for each run too.
   */
  static final String GIVEN_KEYS =
      "x runs covariate covariateNames covariateRuns covariateYears covariateTimes label name "
          + TIMING_KEYS;

  /** A name is its number in braces, for which R puts in its own. */
  static final IntFunction<String> LABELS = index -> "{" + (index + 1) + "}";

  /** A name is its number. */
  static final IntFunction<String> NUMBERS = index -> Integer.toString(index + 1);

  /** The steps of a stored record: all of it that a fit depends on. */
  static final String STEP_KEYS =
      "x seasonEnds day cycle wraps season seasonSpan stepDays covariateSteps covariateMarks covariateCourse covariateIsTime shortCycles firstTicks together";

  /**
   * A stored record, with its place in the calendar: the season's first day, and each row's time
   * and step.
   */
  static final String STORED_KEYS =
      STEP_KEYS + " firstDay rowSteps runs covariateNames " + TIMING_KEYS;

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
    LaidRows rows = inTime(request, timing.lay(request.numbers("x"), hasCovariate(request)));
    List<GivenCovariate> own = covariates(request, 0);
    return own.isEmpty() ? rows : rows.withCovariates(own);
  }

  private static LaidRows inTime(Request request, LaidRows rows) {
    if (!request.hasChoice("covariate")) {
      return rows;
    }
    return request.has("covariateTimes")
        ? rows.withTimeCovariate(request.numbers("covariateTimes"))
        : rows.withTimeCovariate();
  }

  /** One series, or its runs, ready to be fitted. Warnings go to the notices. */
  static Prepared prepared(
      Request request,
      Timing timing,
      boolean generator,
      IntFunction<String> names,
      List<Notice> notices) {
    Settings settings = settings(request);
    return request.has("runs")
        ? Prepared.of(
            settings,
            runs(request, timing, names),
            rows -> inTime(request, rows),
            generator,
            notices)
        : Prepared.of(settings, given(request, timing), generator, notices);
  }

  static Runs runs(Request request, Timing timing, IntFunction<String> names) {
    int count = (int) request.number("runs", 1);
    return new Runs(
        timing,
        request.rows("x", request.numbers("x").length / count),
        IntStream.range(0, count).mapToObj(run -> covariates(request, run)).toList(),
        names);
  }

  private static List<GivenCovariate> covariates(Request request, int run) {
    if (request.hasChoice("covariate") || !request.has("covariate")) {
      return List.of();
    }
    List<String> names = names(request);
    int runs = request.has("covariateRuns") ? request.integer("runs") : 1;
    double[] all = request.numbers("covariate");
    int size = all.length / names.size() / runs;
    return IntStream.range(0, names.size())
        .mapToObj(
            k -> {
              int from = (k * runs + run % runs) * size;
              return new GivenCovariate(
                  names.get(k),
                  Arrays.copyOfRange(all, from, from + size),
                  request.optional("covariateYears"));
            })
        .toList();
  }

  private static List<String> names(Request request) {
    return request.hasChoice("covariateNames")
        ? List.of(request.choice("covariateNames").split(" ", -1))
        : List.of(Covariate.UNNAMED);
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
        new Series(values, ends, calendar)
            .inRuns((int) request.number("together", 0))
            .as(request.choice("quantity", Quantity.values()));
    return new Observations(
            request.has("shortCycles")
                ? series.with(
                    new Cycles(request.numbers("shortCycles"), request.integers("firstTicks")))
                : series,
            new Season(request.optionalIntegers("season")),
            (int) request.number("seasonSpan", 0),
            request.number("stepDays", Double.NaN),
            Covariate.NONE)
        .with(storedCovariates(request))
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
    int runs = (int) request.number("runs", 1);
    double[] times =
        MathArrays.concatenate(
            Collections.nCopies(
                    runs, timing.times(places.length == 0 ? steps / runs : places.length / runs))
                .toArray(new double[0][]));
    return new Almanac(
        first, timing.scale(), places.length == 0 ? times : LaidRows.lay(times, places, steps));
  }

  /** Each one's "covariateMarks" are its reference, first, least and greatest value. */
  private static Covariates storedCovariates(Request request) {
    if (!request.has("covariateSteps")) {
      return Covariates.NONE;
    }
    List<String> names = names(request);
    double[][] marks = request.rows("covariateMarks", 4);
    double[][] steps =
        request.rows("covariateSteps", request.numbers("covariateSteps").length / marks.length);
    Course course =
        request.has("covariateCourse")
            ? Course.of(request.numbers("covariateCourse"))
            : Course.LINE;
    return new Covariates(
        IntStream.range(0, marks.length)
            .mapToObj(
                k ->
                    new Covariate(
                        steps[k],
                        marks[k][0],
                        marks[k][1],
                        marks[k][2],
                        marks[k][3],
                        request.has("covariateIsTime"),
                        course,
                        names.get(k)))
            .toList());
  }
}
