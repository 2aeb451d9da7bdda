package org.tlets.bridge;

import java.util.BitSet;
import java.util.List;
import org.tlets.event.Spells;
import org.tlets.margins.Trend;
import org.tlets.numerics.Vectors;
import org.tlets.record.Axis;
import org.tlets.record.AxisSearch;
import org.tlets.record.Covariate;
import org.tlets.record.Layout;
import org.tlets.record.Observations;
import org.tlets.record.Series;
import org.tlets.record.Timescale;
import org.tlets.screen.Screening;
import org.tlets.wire.Request;

/** A record with no model: its times, its covariate and its spells. Rows and steps count from 1. */
final class RecordOperations {
  /** What times are counted in. */
  static final String SCALE_KEYS = "unit yearLength periods";

  static final String AXIS_KEYS = SCALE_KEYS + " origin step slot";

  private RecordOperations() {}

  static void spells(Job job) {
    Request request = job.request;
    Observations given = Inputs.record(request);
    job.result.warn(0, Screening.checkCounted(given.series().values()));
    Series series = request.flag("below") ? given.joined().negate() : given.joined();
    double[] levels =
        Inputs.moving(request)
            .map(level -> level.levels(given.with(series, given.season())))
            .orElseGet(
                () ->
                    Vectors.filled(series.values().length, series.signed(request.number("above"))));
    List<Spells.Spell> spells =
        Spells.above(series, levels, request.integer("dip"), request.integer("shortest"));
    job.result
        .add("start", spells.stream().mapToDouble(s -> s.start() + 1).toArray())
        .add("end", spells.stream().mapToDouble(s -> s.end() + 1).toArray())
        .add("peak", spells.stream().mapToDouble(s -> series.signed(s.peak())).toArray())
        .add("excess", spells.stream().mapToDouble(Spells.Spell::excess).toArray());
  }

  /** The grid of some "times". Where it is not in their own unit, it is in "months" or periods. */
  static void axis(Job job) {
    Axis axis = AxisSearch.best(job.request.numbers("times"), scale(job.request));
    job.result
        .add("slot", axis.slots())
        .add("origin", axis.origin())
        .add("step", axis.step())
        .add("off", fromOne(axis.off()))
        .addFlag("months", axis.scale().unit() == Timescale.Unit.MONTH)
        .add("periods", Vectors.asDoubles(axis.scale().periods()));
  }

  /** The steps and seasons of an axis, whose rows have values but for the "gaps". */
  static void layout(Job job) {
    BitSet gaps = new BitSet();
    for (int row : job.request.optionalIntegers("gaps")) {
      gaps.set(row - 1);
    }
    Layout layout = new Layout(readAxis(job.request), gaps);
    job.result
        .add("first", layout.part().first())
        .add("cycle", layout.part().length())
        .addFlag("wraps", layout.part().wraps())
        .add("stepDays", layout.stepDays())
        .add("ends", Vectors.asDoubles(layout.ends()))
        .add("day", Vectors.asDoubles(layout.days()))
        .add("typical", layout.typicalStart(), layout.typicalSize())
        .add("usual", Vectors.asDoubles(layout.usual()))
        .add("index", layout.keepsRows() ? new double[0] : fromOne(layout.places()));
  }

  /** Each time of an axis, in "years". */
  static void years(Job job) {
    job.result.add("years", readAxis(job.request).inYears());
  }

  /** The "year" of each of some "times", and its "day" of the year from 0. */
  static void places(Job job) {
    Timescale scale = scale(job.request);
    double[] times = job.request.numbers("times");
    double[] years = new double[times.length];
    double[] days = new double[times.length];
    for (int row = 0; row < times.length; row++) {
      Timescale.Place place = scale.place(times[row]);
      years[row] = (double) place.year();
      days[row] = place.day();
    }
    job.result.add("year", years).add("day", days);
  }

  /** A covariate's "numbers" less their reference, and its marks as {@link Inputs} takes them. */
  static void covariate(Job job) {
    double[] x = job.request.numbers("x");
    Covariate covariate = Covariate.of(job.request.numbers("numbers"), x);
    job.result.warn(0, Trend.screen(job.request.choice("trend", Trend.Kind.values()), x));
    job.result
        .add("values", covariate.values())
        .add(
            "marks", covariate.reference(), covariate.first(), covariate.least(), covariate.most());
  }

  static Timescale scale(Request request) {
    return new Timescale(
        request.choice("unit", Timescale.Unit.values()),
        (int) request.number("yearLength", 0),
        request.optionalIntegers("periods"));
  }

  private static Axis readAxis(Request request) {
    return new Axis(
        scale(request),
        request.number("origin"),
        request.number("step"),
        request.numbers("slot"),
        new int[0]);
  }

  private static double[] fromOne(int[] indices) {
    double[] numbers = new double[indices.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = indices[i] + 1.0;
    }
    return numbers;
  }
}
