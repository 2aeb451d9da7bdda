package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tlets.data.Almanac;
import org.tlets.data.Axis;
import org.tlets.data.AxisSearch;
import org.tlets.data.Calendar;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.Timescale;
import org.tlets.data.Timing;
import org.tlets.margins.MarginRule;
import org.tlets.risk.event.Spells;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.util.numerics.Vectors;

/** A record with no model: its times, its covariate and its spells. Rows and steps count from 1. */
final class RecordOperations {
  private RecordOperations() {}

  /**
   * Builds the record of a user's rows, and settles what its margins left to it. The "columns" of a
   * table stand end to end, and its "x" then only marks the rows that have a value.
   */
  static void build(Job job) {
    Request request = job.request;
    Settings settings = RecordInputs.settings(request);
    settings.check(RecordInputs.hasCovariate(request));
    Timing timing = RecordInputs.timing(request);
    Prepared prepared =
        request.has("columns")
            ? table(job, settings, RecordInputs.given(request, timing))
            : job.result.noting(
                notices ->
                    RecordInputs.prepared(
                        request, timing, request.has("generator"), RecordInputs.LABELS, notices));
    Observations record = prepared.record();
    Reply reply = job.result;
    writeRule(reply, settings.margins(record, prepared.values(), request.has("generator")));
    writeSteps(reply, prepared.rows());
    prepared.mended().ifPresent(columns -> reply.addRows("mended", columns));
    reply
        .addText("quantity", List.of(settings.quantity().name().toLowerCase(Locale.ROOT)))
        .addFlag("steady", prepared.isSteady());
    if (prepared.cycles().exist()) {
      reply
          .add("short_cycles", prepared.cycles().periods())
          .addIntegers("first_ticks", Vectors.asDoubles(prepared.cycles().firstTicks()));
    }
    writeCovariates(reply, record.covariates());
    if (request.hasChoice("sides")) {
      ColumnInputs.write(reply, prepared.columns(RecordInputs.LABELS));
    }
  }

  private static Prepared table(Job job, Settings settings, LaidRows rows) {
    double[][] columns = job.request.rows("columns", rows.places().length);
    return new Prepared(
        ColumnInputs.given(job.request, settings, columns.length),
        rows,
        columns,
        job.request.has("generator"),
        i -> "In column " + (i + 1) + ": ",
        (i, notices) ->
            notices.forEach(
                one -> job.result.warn(one.kind().equals("cut") ? 0 : i + 1, List.of(one))));
  }

  static void writeCovariates(Reply reply, Covariates covariates) {
    if (covariates.exist()) {
      reply
          .addRows("covariate", covariates.values())
          .addFlag("is_time", covariates.first().isTime())
          .add("course", covariates.first().course().numbers())
          .table("marks", covariates.columns())
          .numbers("reference", Covariate::reference)
          .numbers("first", Covariate::first)
          .numbers("least", Covariate::least)
          .numbers("most", Covariate::most);
    }
  }

  /** Settles the margins of a stored record anew, as those of a "generator". */
  static void settle(Job job) {
    writeRule(
        job.result,
        Inputs.settings(job.request)
            .margins(
                RecordInputs.stored(job.request),
                RecordInputs.values(job.request),
                job.request.has("generator")));
  }

  private static void writeRule(Reply reply, MarginRule rule) {
    reply
        .addIntegers("window", rule.seasonal() ? rule.window() : Double.NaN)
        .addFlag("seasonal_scale", rule.seasonalScale())
        .addText("trend", List.of(rule.trend().name().toLowerCase(Locale.ROOT)));
  }

  /** Only what the record has. */
  private static void writeSteps(Reply reply, LaidRows rows) {
    Observations record = rows.record();
    Calendar calendar = record.series().calendar();
    reply.addIntegers("ends", Vectors.asDoubles(record.series().seasonEnds()));
    if (record.series().together() > 0) {
      reply.addIntegers("together", record.series().together());
    }
    if (!rows.keepsRows()) {
      reply.addIntegers(
          "index",
          Arrays.stream(rows.places())
              .mapToDouble(step -> step < 0 ? Double.NaN : step + 1.0)
              .toArray());
    }
    if (calendar == Calendar.NONE) {
      return;
    }
    double[] days = new double[record.series().values().length];
    Arrays.setAll(days, calendar::day);
    reply
        .addIntegers("day", days)
        .addIntegers("cycle", calendar.length())
        .addFlag("wraps", calendar.wraps());
    int start = rows.typicalStart();
    int end = start + record.seasonSpan();
    if (end > start) {
      reply.addIntegers("season", IntStream.rangeClosed(start + 1, end).asDoubleStream().toArray());
    }
    double[] usual = Vectors.asDoubles(record.season().days());
    if (!Arrays.equals(usual, Arrays.copyOfRange(days, start, end))) {
      reply.addIntegers("usual", usual);
    }
    Almanac almanac = record.almanac();
    if (almanac.hasMonths()) {
      reply.addIntegers("first", almanac.first()).add("step_days", record.stepDays());
    }
    if (almanac.scale().modelYear() > 0) {
      reply.add("year_length", almanac.scale().modelYear());
    }
  }

  static void spells(Job job) {
    Request request = job.request;
    Observations given = RecordInputs.stored(request);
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
        .table("spells", spells)
        .integers("start", spell -> spell.start() + 1)
        .integers("end", spell -> spell.end() + 1)
        .numbers("peak", spell -> series.signed(spell.peak()))
        .numbers("excess", Spells.Spell::excess);
  }

  /** The grid of some "times", with the number of rows that are off it. */
  static void axis(Job job) {
    Axis axis = AxisSearch.best(job.request.numbers("times"), RecordInputs.scale(job.request));
    job.result
        .add("slot", axis.slots())
        .add("origin", axis.origin())
        .add("step", axis.step())
        .addIntegers("off", axis.off().length)
        .addText("unit", List.of(axis.scale().unit().name().toLowerCase(Locale.ROOT)))
        .addIntegers("periods", Vectors.asDoubles(axis.scale().periods()));
  }

  /** Each of some "times" in years, with its year and its day of the year from 0. */
  static void places(Job job) {
    Timescale scale = RecordInputs.scale(job.request);
    double[] times = job.request.numbers("times");
    List<Timescale.Place> places = Arrays.stream(times).mapToObj(scale::place).toList();
    job.result
        .add("years", Arrays.stream(times).map(scale::inYears).toArray())
        .table("places", places)
        .numbers("year", place -> (double) place.year())
        .numbers("day", Timescale.Place::day);
  }
}
