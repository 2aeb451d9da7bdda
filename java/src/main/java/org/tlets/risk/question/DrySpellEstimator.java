package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.screen.GapChecks;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.process.resample.BlockResampler;
import org.tlets.risk.dryspell.LowTotals;
import org.tlets.risk.dryspell.Passing;
import org.tlets.risk.dryspell.Rates;
import org.tlets.risk.event.Measured;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/**
 * Answers at ordinary levels, as for dry spells, from {@link Rates} that are fitted at each level.
 */
final class DrySpellEstimator implements Estimator {
  /**
   * Levels are found between so many nodes among the seasons' own, more among their rarest, and so
   * many beyond them.
   */
  private static final int WITHIN = 10;

  private static final int BEYOND = 6;

  /** At this log rate an event is as good as certain. */
  private static final double CERTAIN = 3;

  private final ProcessModel model;
  private final Measured measured;
  private final Question question;
  private final Map<Double, Rates> fitted = new ConcurrentHashMap<>();

  /** Null for single values, and for a level that moves. */
  private final LowTotals totals;

  private final List<Notice> warnings = new ArrayList<>();

  /** The record's different values, in ascending order. */
  private final double[] marks;

  DrySpellEstimator(ProcessModel model, Measured measured, Question question) {
    this.model = model;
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
            ? new LowTotals(measured, isSeasonal(), model.blockEnds())
            : null;
  }

  @Override
  public List<RiskEstimate> risks(double level, List<Climate> at) {
    Rates rates = rates(level);
    if (measured.record().covariates().exist()
        && !measured.moves()
        && Arrays.stream(measured.single().series().values())
            .noneMatch(value -> value > level && value < 0)) {
      warnings.add(
          new Notice(
              "zero",
              "Only values of exactly 0 pass this level, and how the smallest amounts are recorded often changes over the years. Check the trend at a higher level, such as `below = 1` for rain in mm."));
    }
    int[] picks =
        PosteriorRisk.picks(
            Vectors.filled(PosteriorDraws.DRAWS, 1.0 / PosteriorDraws.DRAWS),
            question.seasonDraws());
    return at.stream()
        .map(
            c -> {
              double[] draws = rates.logRates(c);
              return new RiskEstimate(
                  estimate(rates, draws, c),
                  Arrays.stream(Vectors.pick(draws, picks)).map(EventCurve::chance).toArray(),
                  measured.measure().width() > 1 ? Double.NaN : rates.expected(c));
            })
        .toList();
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
    double[] nodes = nodes();
    List<List<LevelsAnswer.Level>> all = new ArrayList<>();
    for (Climate c : at) {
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
                        IntStream.range(0, PosteriorDraws.DRAWS)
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
  public double[] counterparts(double level, List<Climate> at) {
    double[] nodes = nodes();
    double[][] then = draws(nodes, at.get(0));
    double[][] now = draws(nodes, at.get(1));
    double[] own = rates(level).logRates(at.get(1));
    double best = rates(level).logRate(at.get(1));
    ToDoubleFunction<Climate> found =
        c -> level(nodes, Arrays.stream(nodes).map(node -> rates(node).logRate(c)).toArray(), best);
    // Both climates are read between the same nodes, so that the error of that cancels.
    return DoubleStream.concat(
            DoubleStream.of(found.applyAsDouble(at.get(0)) - found.applyAsDouble(at.get(1))),
            IntStream.range(0, PosteriorDraws.DRAWS)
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
  public double[] valuesAt(Climate at) {
    return measured.record().series().values();
  }

  @Override
  public List<Notice> warnings() {
    return Stream.of(
            warnings,
            BlockResampler.check(model.blockEnds().length),
            GapChecks.atPeak(measured.record()))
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
                        model.blockEnds())
                    .rates(measured.measure().event()));
  }

  /** A record's own season always gets its cycle, with a window or without. */
  private boolean isSeasonal() {
    return question.seasonLength() == 0 || model.data().rule().seasonal();
  }

  private double estimate(Rates rates, double[] draws, Climate at) {
    return question.predictive()
        ? Arrays.stream(draws).map(EventCurve::chance).average().orElseThrow()
        : EventCurve.chance(rates.logRate(at));
  }

  /** Entry [node][draw]. */
  private double[][] draws(double[] nodes, Climate at) {
    model.workers().plan(nodes.length);
    return model
        .workers()
        .map(
            nodes.length,
            k -> {
              double[] own = rates(nodes[k]).logRates(at);
              model.workers().step();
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
