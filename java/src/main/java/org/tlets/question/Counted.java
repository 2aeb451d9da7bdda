package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.body.LowTotals;
import org.tlets.body.Passing;
import org.tlets.body.Rates;
import org.tlets.climate.Doubt;
import org.tlets.event.Measured;
import org.tlets.interval.Bounds;
import org.tlets.numerics.IndexSort;
import org.tlets.numerics.Matrices;
import org.tlets.numerics.Vectors;
import org.tlets.record.Observations;
import org.tlets.resample.BlockResampler;
import org.tlets.screen.Gaps;
import org.tlets.season.SeasonRisk;
import org.tlets.work.InputException;
import org.tlets.work.Notice;

/**
 * Answers at ordinary levels, as for dry spells, from {@link Rates} that are fitted at each level.
 */
final class Counted implements Answerer {
  /**
   * Levels are found between so many nodes among the seasons' own, more among their rarest, and so
   * many beyond them.
   */
  private static final int WITHIN = 10;

  private static final int BEYOND = 6;

  /** At this log rate an event is as good as certain. */
  private static final double CERTAIN = 3;

  private final Subject subject;
  private final Measured measured;
  private final Question question;
  private final Map<Double, Rates> fitted = new ConcurrentHashMap<>();

  /** Null for single values, and for a level that moves. */
  private final LowTotals totals;

  private final List<Notice> doubts = new ArrayList<>();

  /** The record's different values, in ascending order. */
  private final double[] marks;

  Counted(Subject subject, Measured measured, Question question) {
    this.subject = subject;
    this.measured = measured;
    this.question = question;
    marks =
        Arrays.stream(IndexSort.sorted(measured.record().series().values())).distinct().toArray();
    if (marks.length < 2) {
      throw new InputException(
          "input",
          "The values that count are all equal, so they have no extremes. Ask about other `months` or more `days`.");
    }
    totals =
        measured.measure().width() > 1 && !measured.moves()
            ? new LowTotals(measured, isSeasonal(), subject.blockEnds())
            : null;
  }

  @Override
  public List<SeasonRisk.Result> risks(double level, double[] at, boolean alone) {
    Rates rates = rates(level);
    if (measured.record().covariate().exists()
        && !measured.moves()
        && Arrays.stream(measured.single().series().values())
            .noneMatch(value -> value > level && value < 0)) {
      doubts.add(
          new Notice(
              "zero",
              "Only values of exactly 0 pass this level, and how the smallest amounts are recorded often changes over the years. Check the trend at a higher level, such as `below = 1` for rain in mm."));
    }
    int[] picks =
        PosteriorRisk.picks(Vectors.filled(Doubt.DRAWS, 1.0 / Doubt.DRAWS), question.seasonDraws());
    return Arrays.stream(at)
        .mapToObj(
            c -> {
              double[] draws = rates.logRates(c);
              return new SeasonRisk.Result(
                  estimate(rates, draws, c),
                  Arrays.stream(Vectors.pick(draws, picks)).map(EventCurve::chance).toArray(),
                  measured.measure().width() > 1 ? Double.NaN : rates.expected(c));
            })
        .toList();
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, double[] at) {
    double[] nodes = nodes();
    List<List<LevelsAnswer.Level>> all = new ArrayList<>();
    for (double c : at) {
      double[][] draws = draws(nodes, c);
      double[] own =
          IntStream.range(0, nodes.length)
              .mapToDouble(k -> EventCurve.logRate(estimate(rates(nodes[k]), draws[k], c)))
              .toArray();
      all.add(
          Arrays.stream(periods)
              .mapToObj(
                  period -> {
                    double logRate = EventCurve.logRate(1 / period);
                    double level = level(nodes, own, logRate);
                    double[] levels =
                        IntStream.range(0, Doubt.DRAWS)
                            .mapToDouble(j -> level(nodes, Matrices.column(draws, j), logRate))
                            .toArray();
                    return new LevelsAnswer.Level(
                        period, level, Bounds.central(levels, question.level()).covering(level));
                  })
              .toList());
    }
    return all;
  }

  @Override
  public double[] counterparts(double level, double[] at) {
    double[] nodes = nodes();
    double[][] then = draws(nodes, at[0]);
    double[][] now = draws(nodes, at[1]);
    double[] own = rates(level).logRates(at[1]);
    double best = rates(level).logRate(at[1]);
    DoubleUnaryOperator found =
        c -> level(nodes, Arrays.stream(nodes).map(node -> rates(node).logRate(c)).toArray(), best);
    // Both climates are read between the same nodes, so that the error of that cancels.
    return DoubleStream.concat(
            DoubleStream.of(found.applyAsDouble(at[0]) - found.applyAsDouble(at[1])),
            IntStream.range(0, Doubt.DRAWS)
                .mapToDouble(
                    j ->
                        level(nodes, Matrices.column(then, j), own[j])
                            - level(nodes, Matrices.column(now, j), own[j])))
        .map(change -> level + change)
        .toArray();
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
    return Arrays.stream(levels)
        .mapToObj(level -> seasons.stream().mapToDouble(rates(level)::chance).toArray())
        .toArray(double[][]::new);
  }

  @Override
  public double edge(double level) {
    return level;
  }

  @Override
  public boolean simulates() {
    return false;
  }

  /** The trend is in the rates, and cannot move single values. */
  @Override
  public double[] valuesAt(double at) {
    return measured.record().series().values();
  }

  @Override
  public List<Notice> doubts() {
    return Stream.of(
            doubts,
            BlockResampler.check(subject.blockEnds().length),
            Gaps.atPeak(measured.record()))
        .flatMap(List::stream)
        .toList();
  }

  private Rates rates(double level) {
    return fitted.computeIfAbsent(
        level,
        key ->
            totals != null
                ? totals.above(level)
                : new Passing(
                        measured.record(),
                        level,
                        measured.season(),
                        isSeasonal(),
                        subject.blockEnds())
                    .rates(measured.measure().event()));
  }

  /** A record's own season always gets its cycle, with a window or without. */
  private boolean isSeasonal() {
    return question.seasonLength() == 0 || subject.data().rule().seasonal();
  }

  private double estimate(Rates rates, double[] draws, double at) {
    return subject.predicts(question)
        ? Arrays.stream(draws).map(EventCurve::chance).average().orElseThrow()
        : EventCurve.chance(rates.logRate(at));
  }

  /** Entry [node][draw]. */
  private double[][] draws(double[] nodes, double at) {
    subject.workers().plan(nodes.length);
    return subject
        .workers()
        .map(
            nodes.length,
            k -> {
              double[] own = rates(nodes[k]).logRates(at);
              subject.workers().step();
              return own;
            })
        .toArray(new double[0][]);
  }

  /** Each lies midway between two of the marks, up to the highest. */
  private double[] nodes() {
    double[] values = measured.record().series().values();
    int[] own =
        measured.record().wholeSeasons(measured.season()).stream()
            .mapToDouble(season -> measured.measure().event().highest(values, season))
            .filter(level -> !Double.isNaN(level))
            .mapToInt(level -> Arrays.binarySearch(marks, level))
            .sorted()
            .toArray();
    int top = own.length == 0 ? 0 : own[own.length - 1];
    DoubleStream between =
        Stream.of(
                IntStream.of(own.length == 0 ? 1 : own[0] / 2),
                IntStream.rangeClosed(0, WITHIN)
                    .filter(k -> own.length > 0)
                    .map(k -> own[k * (own.length - 1) / WITHIN]),
                IntStream.iterate(2, rank -> rank < own.length / WITHIN, rank -> 2 * rank)
                    .map(rank -> own[own.length - rank]),
                IntStream.rangeClosed(1, BEYOND)
                    .map(k -> top + (int) ((long) k * (marks.length - 1 - top) / BEYOND)))
            .flatMapToInt(part -> part)
            .map(k -> Math.max(1, k))
            .mapToDouble(k -> (marks[k - 1] + marks[k]) / 2);
    // A total can be lower than any that was seen, so its nodes go on towards 0.
    DoubleStream lower =
        IntStream.rangeClosed(1, totals == null ? 0 : BEYOND)
            .mapToDouble(k -> marks[marks.length - 1] * Math.pow(1 - k / (BEYOND + 0.1), 2))
            .filter(level -> level < 0);
    return DoubleStream.concat(between, lower).sorted().distinct().toArray();
  }

  /**
   * Where the log rates first fall to one. If none does, the level is the highest value that there
   * can be.
   */
  private double level(double[] nodes, double[] logRates, double logRate) {
    for (int k = 0; k < nodes.length; k++) {
      if (logRates[k] <= logRate) {
        double back =
            k == 0
                ? 0
                : (logRate - logRates[k]) / (Math.min(CERTAIN, logRates[k - 1]) - logRates[k]);
        return k == 0
            ? nodes[0]
            : nodes[k] - (Double.isNaN(back) ? 1 : Math.min(1, back)) * (nodes[k] - nodes[k - 1]);
      }
    }
    return totals == null ? marks[marks.length - 1] : 0;
  }
}
