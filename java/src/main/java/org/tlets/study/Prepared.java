package org.tlets.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Amounts;
import org.tlets.data.Course;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Cycles;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Runs;
import org.tlets.data.Series;
import org.tlets.data.screen.Copies;
import org.tlets.data.screen.Faults;
import org.tlets.data.screen.OddUnit;
import org.tlets.data.screen.YearlyFaults;
import org.tlets.margins.Trend;
import org.tlets.margins.cycles.CycleSearch;
import org.tlets.process.sites.Column;
import org.tlets.risk.event.Measured;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/**
 * A user's series, ready for any fit: with their faults mended, and with the change over the years
 * and the short cycles that they show. Every fit starts here.
 */
public final class Prepared {
  /** Two runs are copies where they agree through this many changes of value. */
  private static final int COPIED = 40;

  private final Settings settings;
  private final Columns each;
  private final IntFunction<String> places;
  private double[][] columns;
  private LaidRows rows;
  private double[][] values;
  private Cycles cycles = Cycles.NONE;
  private boolean mended;
  private double lastTime = Double.NaN;
  private boolean steady;

  /** The series that keep steady while others change. */
  private Set<Integer> unchanged = Set.of();

  /** Whether the series are runs of one model, which share one slope and their cycles. */
  private final boolean pooled;

  /**
   * Several series that share their rows.
   *
   * @param given rows that have a value wherever one of the series has
   * @param columns each series' value in each row
   * @param places what starts a refusal of each, from 0
   * @param warn takes the warnings about each
   */
  public Prepared(
      Columns each,
      LaidRows given,
      double[][] columns,
      boolean generator,
      IntFunction<String> places,
      BiConsumer<Integer, List<Notice>> warn) {
    this(each, given, columns, generator, places, warn, false);
  }

  private Prepared(
      Columns each,
      LaidRows given,
      double[][] columns,
      boolean generator,
      IntFunction<String> places,
      BiConsumer<Integer, List<Notice>> warn,
      boolean pooled) {
    this.pooled = pooled;
    this.each = each;
    settings = each.each().get(0);
    this.places = places;
    this.columns = columns.clone();
    each.each().forEach(own -> own.check(given.record().covariates().exist()));
    use(given);
    cut(warn);
    if (settings.screens()) {
      mend(warn);
    }
    if (settings.screens() && each.sites()) {
      checkUnits();
    }
    checkCovariates(settings, record());
    follow(generator);
    // A model of variables at one step must keep the tide that they share.
    boolean inTime = generator || pooled || values.length == 1;
    if (inTime && settings.allowsCycles() && record().series().calendar().length() > 1) {
      cycles = CycleSearch.of(record(), values);
      rows = rows.with(record().with(record().series().with(cycles)));
    }
    List<Column> settled = columns(places);
    for (int i = 0; i < values.length; i++) {
      warn.accept(i, Trend.screen(settled.get(i).trend(), values[i]));
    }
  }

  /** What each series turned out to be. */
  public List<Column> columns(IntFunction<String> names) {
    List<Column> all = each.on(record(), values, names);
    return IntStream.range(0, all.size())
        .mapToObj(i -> unchanged.contains(i) ? all.get(i).with(Trend.Kind.NONE) : all.get(i))
        .toList();
  }

  /** One series. Warnings go to the notices. */
  public static Prepared of(
      Settings settings, LaidRows given, boolean generator, List<Notice> notices) {
    return new Prepared(
        Columns.alike(settings, 1),
        given,
        new double[][] {given.rows(given.record().series().values(), 0)},
        generator,
        i -> "",
        (i, own) -> notices.addAll(own));
  }

  /**
   * Runs of one model, as one series whose rows are each run's in turn.
   *
   * @param inTime gives rows their covariate, if that is time
   */
  public static Prepared of(
      Settings settings,
      Runs given,
      UnaryOperator<LaidRows> inTime,
      boolean generator,
      List<Notice> notices) {
    Runs runs = given.covered(notices);
    double[] any = Runs.anyValue(runs.values());
    LaidRows laid = runs.timing().lay(any, true);
    double[][] own =
        Copies.without(
            Arrays.stream(runs.values()).map(laid::lay).toArray(double[][]::new),
            COPIED,
            runs.names(),
            notices);
    // Each run may have covariates of its own, so until they are joined the row stands in for
    // those.
    LaidRows shared =
        runs.hasCovariates()
            ? laid.withCovariate(IntStream.range(0, any.length).asDoubleStream().toArray())
            : inTime.apply(laid);
    int[] used =
        IntStream.range(0, own.length).filter(run -> Series.of(own[run]).observed() > 0).toArray();
    Rules.require(
        used.length > 0,
        "input",
        "The runs are empty: they have no value that is not missing. Supply some data.");
    IntFunction<String> in = i -> "In run " + runs.names().apply(used[i]) + ": ";
    double[][] byRow = Arrays.stream(own).map(run -> laid.rows(run, 0)).toArray(double[][]::new);
    Map<String, Notice> firsts = new LinkedHashMap<>();
    try {
      Prepared all =
          new Prepared(
              Columns.alike(settings, used.length),
              shared,
              Arrays.stream(used).mapToObj(run -> byRow[run]).toArray(double[][]::new),
              generator,
              in,
              (run, found) ->
                  found.forEach(
                      one ->
                          firsts.putIfAbsent(
                              one.kind(), new Notice(one.kind(), in.apply(run) + one.message()))),
              true);
      IntStream.range(0, used.length).forEach(i -> byRow[used[i]] = all.columns[i]);
      all.join(runs.with(byRow));
      return all;
    } finally {
      notices.addAll(firsts.values());
    }
  }

  /** Refuses covariates that hold a code, or whose effects cannot be told apart. */
  static void checkCovariates(Settings settings, Observations record) {
    if (settings.screens()) {
      YearlyFaults.requireNoCodes(record);
    }
    record.covariates().requireDistinct(record.series());
  }

  private void join(Runs runs) {
    Observations facing = settings.isLower() ? Amounts.lowerSide(record()) : record();
    rows =
        runs.joined(
            rows, Measured.facing(facing).inYears(), settings.isLower(), settings.screens());
    Series series = record().series();
    checkCovariates(settings, record());
    values = new double[][] {series.values()};
    columns = new double[][] {MathArrays.concatenate(runs.values())};
    cycles = series.calendar().cycles(cycles.periods(), series.seasonEnds());
    mended = true;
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
    return steady ? lastTime : record().covariates().last().shown();
  }

  private void use(LaidRows laid) {
    Quantity quantity = settings.quantity();
    rows = laid.with(laid.record().with(laid.record().series().as(quantity)));
    values = Arrays.stream(columns).map(rows::lay).toArray(double[][]::new);
  }

  /** Drops the values beyond the covariates' years. */
  private void cut(BiConsumer<Integer, List<Notice>> warn) {
    List<Notice> notices = new ArrayList<>();
    Arrays.setAll(columns, i -> rows.covered(columns[i], notices));
    if (!notices.isEmpty()) {
      warn.accept(0, notices.subList(0, 1));
      mended = true;
      use(rows.again(Runs.anyValue(columns), true));
    }
  }

  /** Codes may have stood for whole winters, so the rows are laid again without them. */
  private void mend(BiConsumer<Integer, List<Notice>> warn) {
    for (int i = 0; i < columns.length; i++) {
      Observations own =
          record().with(record().series().with(values[i]).as(each.each().get(i).quantity()));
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
      use(rows.again(Runs.anyValue(columns), record().covariates().exist()));
    }
  }

  private void checkUnits() {
    List<Column> all = each.on(record(), values, places);
    for (int[] like : Column.groups(all.stream().map(own -> own.with(Trend.Kind.NONE)).toList())) {
      OddUnit.check(
          Arrays.stream(like)
              .mapToObj(i -> Series.of(values[i]).as(all.get(i).quantity()))
              .toList(),
          k -> places.apply(like[k]));
    }
  }

  /** Gives a covariate that is time its course; and by default makes time the covariate. */
  private void follow(boolean generator) {
    Covariate given = record().covariates().first();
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
    lastTime = record.covariates().first().reference();
    double[][] own = Arrays.stream(columns).map(timed::lay).toArray(double[][]::new);
    List<Column> kinds = each.on(record, own, places);
    SharedChange change =
        new SharedChange(
            record,
            own,
            kinds,
            shrinks,
            (i, check) ->
                named(
                    i,
                    () -> {
                      if (generator) {
                        check.run();
                      }
                      return i;
                    }));
    steady = change.course.isEmpty();
    unchanged = change.steady;
    boolean leans = own.length == 1 || pooled || each.sites();
    change
        .course
        .filter(found -> leans || SharedChange.suits(record, own, kinds.get(0).trend(), found))
        .or(() -> shrinks ? Optional.empty() : Optional.of(Course.LINE))
        .map(record.covariates().first()::along)
        .ifPresent(along -> use(timed.with(record.with(Covariates.of(along)))));
  }

  private <T> T named(int series, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(e.kind(), "%s%s", places.apply(series), e.getMessage());
    }
  }
}
