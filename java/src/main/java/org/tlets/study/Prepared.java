package org.tlets.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.tlets.data.Amounts;
import org.tlets.data.Course;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Cycles;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.data.screen.Faults;
import org.tlets.margins.Trend;
import org.tlets.margins.change.CourseSearch;
import org.tlets.margins.change.TailBreak;
import org.tlets.margins.cycles.CycleSearch;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/**
 * A user's series, ready for any fit: with their faults mended, and with the change over the years
 * and the short cycles that they show. Every fit starts here.
 */
public final class Prepared {
  /** Several series share a change only if each has seen this share of it. */
  private static final double SEEN = 0.6;

  private final Settings settings;
  private final IntFunction<String> places;
  private final double[][] columns;
  private LaidRows rows;
  private double[][] values;
  private Cycles cycles = Cycles.NONE;
  private boolean mended;
  private boolean steady;

  /**
   * Several series that share their rows.
   *
   * @param given rows that have a value wherever one of the series has
   * @param columns each series' value in each row
   * @param places what starts a refusal of each, from 0
   * @param warn takes the warnings about each
   */
  public Prepared(
      Settings settings,
      LaidRows given,
      double[][] columns,
      boolean generator,
      IntFunction<String> places,
      BiConsumer<Integer, List<Notice>> warn) {
    this.settings = settings;
    this.places = places;
    this.columns = columns.clone();
    settings.check(given.record().covariates().exist());
    use(given);
    if (settings.screens()) {
      mend(warn);
    }
    follow(generator);
    // A model of variables at one step must keep the tide that they share.
    boolean inTime = generator || values.length == 1;
    if (inTime && settings.allowsCycles() && record().series().calendar().length() > 1) {
      cycles = CycleSearch.of(record(), values);
      rows = rows.with(record().with(record().series().with(cycles)));
    }
    for (int i = 0; i < values.length; i++) {
      warn.accept(i, Trend.screen(settings.trend(record(), values), values[i]));
    }
  }

  /** One series. Warnings go to the notices. */
  public static Prepared of(
      Settings settings, LaidRows given, boolean generator, List<Notice> notices) {
    return new Prepared(
        settings,
        given,
        new double[][] {given.rows(given.record().series().values(), 0)},
        generator,
        i -> "",
        (i, own) -> notices.addAll(own));
  }

  public LaidRows rows() {
    return rows;
  }

  public Observations record() {
    return rows.record();
  }

  /** Each series, on the record's steps. */
  public double[][] values() {
    return values;
  }

  /** Each series' value in each row, if any was mended. */
  public Optional<double[][]> mended() {
    return mended ? Optional.of(columns) : Optional.empty();
  }

  public Cycles cycles() {
    return cycles;
  }

  /** Whether a change was looked for, and too little was found. */
  public boolean isSteady() {
    return steady;
  }

  /** The covariate at the last value, or the time if none was found to matter; or else NaN. */
  public double end() {
    Observations record = steady && rows.spansTime() ? rows.withTimeCovariate().record() : record();
    return record.covariates().exist() ? record.covariates().only().reference() : Double.NaN;
  }

  private void use(LaidRows laid) {
    Quantity quantity = settings.quantity();
    rows = laid.with(laid.record().with(laid.record().series().as(quantity)));
    values = Arrays.stream(columns).map(rows::lay).toArray(double[][]::new);
  }

  /** Codes may have stood for whole winters, so the rows are laid again without them. */
  private void mend(BiConsumer<Integer, List<Notice>> warn) {
    for (int i = 0; i < columns.length; i++) {
      Observations own = record().with(record().series().with(values[i]));
      List<Notice> notices = new ArrayList<>();
      double[] sound;
      try {
        sound = named(i, () -> Faults.mend(own, settings.isFrechet(), notices));
      } finally {
        warn.accept(i, notices);
      }
      if (!Arrays.equals(sound, values[i])) {
        columns[i] = rows.rows(sound, 0);
        mended = true;
      }
    }
    if (mended) {
      use(rows.again(anyValue(), record().covariates().exist()));
    }
  }

  private double[] anyValue() {
    double[] any = columns[0].clone();
    for (double[] column : columns) {
      Arrays.setAll(any, row -> Double.isNaN(any[row]) ? column[row] : any[row]);
    }
    return any;
  }

  /** Gives a covariate that is time its course; and by default makes time the covariate. */
  private void follow(boolean generator) {
    Covariate given = record().covariates().only();
    boolean shrinks = !given.exists();
    boolean sought = shrinks ? settings.seeksChange() && rows.isDated() : given.isTime();
    Rules.require(
        sought || !shrinks || !settings.given().containsKey("trend"),
        "covariate",
        Settings.TREND_ALONE);
    if (!sought || !settings.bends() || record().series().calendar().length() == 1) {
      return;
    }
    steady = shrinks;
    if (shrinks && !rows.spansTime()) {
      return;
    }
    LaidRows timed = shrinks ? rows.inOrder().withTimeCovariate() : rows;
    Observations record = timed.record().with(timed.record().series().as(settings.quantity()));
    double[][] own = Arrays.stream(columns).map(timed::lay).toArray(double[][]::new);
    Optional<Course> course = course(record, own, shrinks, generator);
    steady = course.isEmpty();
    course
        .filter(found -> isShared(record, own, found))
        .or(() -> shrinks ? Optional.empty() : Optional.of(Course.LINE))
        .map(record.covariates().only()::along)
        .ifPresent(along -> use(timed.with(record.with(Covariates.of(along)))));
  }

  private Optional<Course> course(
      Observations record, double[][] own, boolean shrinks, boolean generator) {
    boolean scales = settings.trend(record, own) == Trend.Kind.SCALE;
    List<Series> all = Arrays.stream(own).map(record.series()::with).toList();
    // A dry record's low values are all 0, so its wet days stand for them.
    boolean dry = settings.isLower() && all.stream().anyMatch(Amounts::piled);
    int sign = settings.isLower() && !dry ? -1 : 1;
    for (int i = 0; i < own.length && generator && !dry; i++) {
      double[] series = own[i];
      named(
          i,
          () -> {
            TailBreak.check(record, series, scales, sign);
            return series;
          });
    }
    return CourseSearch.of(record, own, scales, sign, shrinks);
  }

  /**
   * Each series gets a slope of its own, which must not be carried far beyond its years; and all
   * get one form, which must not shift dry days.
   */
  private boolean isShared(Observations record, double[][] own, Course course) {
    if (own.length == 1) {
      return true;
    }
    if (settings.trend(record, own) == Trend.Kind.SHIFT
        && Arrays.stream(own).map(Series::of).anyMatch(Amounts::piled)) {
      return false;
    }
    Covariate along = record.covariates().only().along(course);
    for (double[] series : own) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int t = 0; t < series.length; t++) {
        least = Double.isNaN(series[t]) ? least : Math.min(least, along.values()[t]);
        most = Double.isNaN(series[t]) ? most : Math.max(most, along.values()[t]);
      }
      if (most - least < SEEN * (along.highest() - along.lowest())) {
        return false;
      }
    }
    return true;
  }

  private <T> T named(int series, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(e.kind(), "%s%s", places.apply(series), e.getMessage());
    }
  }
}
