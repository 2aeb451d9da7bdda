package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.cycles.Phases;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.event.Peaks;
import org.tlets.risk.season.Scenario;
import org.tlets.tpd.model.SeasonNoise;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Simulates a record's own seasons under the best fit, each with its covariate, its gaps and its
 * rounding, to find how many of them should have had an event.
 */
final class Hindcast {
  /** Chances are found at so many values of the covariate, and interpolated as this root. */
  private static final int NODES = 7;

  private static final double ROOT = 1.0 / 6;

  /** The range of the number of simulated seasons, and the most values if they are long. */
  private static final int LEAST_SEASONS = 1000;

  private static final int MOST_SEASONS = 4000;
  private static final int MOST_VALUES = 10_000_000;

  /** So many of the seasons show which days are too quiet to be simulated. */
  private static final int SHOWN = 12;

  private final ProcessModel model;
  private final Season season;
  private final List<Observations.Stretch> seasons;
  private final Series series;
  private final int[] eraEnds;
  private final double[] nodes;

  /** Each day that has a value, in its own place; the others are -1. */
  private final int[] days;

  /** For seasons like this one. */
  Hindcast(ProcessModel model, Season season, List<Observations.Stretch> seasons) {
    this.model = model;
    this.season = season;
    this.seasons = seasons;
    series = model.record().forMargins(model.data().rule().seasonal());
    eraEnds = model.margins().resolution().eras().stream().mapToInt(Resolution.Era::to).toArray();
    Covariate covariate = model.record().covariates().first();
    nodes = new double[covariate.exists() ? NODES : 1];
    Arrays.setAll(
        nodes,
        k -> covariate.lowest() + (covariate.highest() - covariate.lowest()) * k / (NODES - 1));
    days = new int[series.calendar().length()];
    Arrays.fill(days, -1);
    for (int t = 0, found = 0; t < series.values().length && found < days.length; t++) {
      int day = series.calendar().day(t);
      if (days[day] < 0 && !Double.isNaN(series.values()[t])) {
        days[day] = day;
        found++;
      }
    }
  }

  /**
   * Each season's chance of the event above each recorded level.
   *
   * <p>Without a trend, the simulation gives only the ratio of a season's chance to that of a whole
   * one above the true level, for which the answer has a surer figure.
   *
   * @param exact the true levels that the answer was about
   * @param answers its chances
   */
  double[][] chances(
      EventRule event, double[] levels, double[] exact, double[] answers, Question question) {
    boolean steady = !model.record().covariates().exist();
    List<Threshold> all = new ArrayList<>();
    double[][] chances = new double[levels.length][];
    for (int k = 0; k < levels.length; k++) {
      chances[k] = Vectors.filled(seasons.size(), answers[k]);
    }
    if (steady
        && isWhole()
        && IntStream.range(0, levels.length).allMatch(k -> isExact(levels[k], exact[k]))) {
      return chances;
    }
    Arrays.stream(levels).forEach(level -> all.add(asRecorded(level)));
    Arrays.stream(exact).filter(level -> steady).forEach(level -> all.add(ifWhole(level)));
    int length =
        Math.max(
            season.days().length,
            seasons.stream().mapToInt(s -> s.to() - s.from()).max().orElseThrow());
    int count =
        Math.min(
            Math.min(MOST_SEASONS, Math.max(LEAST_SEASONS, question.seasons())),
            Math.max(1, MOST_VALUES / length));
    double[][] hits = simulate(event, all, length, count, question.seasonDraws().substream(-2));
    for (int k = 0; k < levels.length; k++) {
      // Half a hit keeps a rare event from being called impossible.
      double whole = steady ? Vectors.sum(hits[levels.length + k]) + 0.5 : 0;
      double weight = seasons.size() * (steady ? answers[k] / whole : 1.0 / count);
      double[] own = hits[k];
      Arrays.setAll(chances[k], s -> weight * (own[s] + 0.5 / own.length));
    }
    return chances;
  }

  /** The root of the chance of passing a level at each step of each season, and the greatest. */
  private record Threshold(ByStep root, double most) {}

  /** A season's number and a step in it, to a number. */
  private interface ByStep {
    double at(int season, int step);
  }

  /** Entry [threshold][season] counts the simulations of that season that had the event. */
  private double[][] simulate(
      EventRule event, List<Threshold> all, int length, int count, Draws draws) {
    StochasticProcess process = model.fit().process();
    double share = power(all.stream().mapToDouble(Threshold::most).max().orElseThrow());
    double[][] hits = new double[all.size()][seasons.size()];
    if (share > 0) {
      int[] busy =
          Scenario.busyDays(List.of(new Scenario(process, someChances(all, length))), count);
      SeasonNoise noise =
          process.seasonNoise(process.burnIn(), busy[1] - busy[0], count, count, draws);
      Peaks peaks = new Peaks(noise.run(process, new SeasonRuns()), share);
      double[] shares = new double[peaks.size()];
      Arrays.setAll(shares, i -> peaks.histogram().shareAbove(peaks.value(i)));
      int[] played = new int[count];
      Arrays.setAll(played, s -> (int) ((s + 0.5) * seasons.size() / count));
      model
          .workers()
          .forEach(
              all.size(),
              k -> {
                ByStep root = all.get(k).root();
                double most = power(all.get(k).most());
                IntPredicate passes =
                    i ->
                        shares[i] < most
                            && shares[i]
                                < power(root.at(played[peaks.season(i)], busy[0] + peaks.day(i)));
                event.seasonsWith(peaks, count, passes).forEach(s -> hits[k][played[s]]++);
              });
    }
    return hits;
  }

  /** Each step's chance at each threshold, summed over some seasons from the first to the last. */
  private double[][] someChances(List<Threshold> all, int length) {
    int shown = Math.min(SHOWN, seasons.size());
    double[][] sums = new double[all.size()][length];
    for (int k = 0; k < sums.length; k++) {
      for (int i = 0; i < shown; i++) {
        int number = (int) (i * (seasons.size() - 1L) / Math.max(1, shown - 1));
        for (int step = 0; step < length; step++) {
          sums[k][step] += power(all.get(k).root().at(number, step));
        }
      }
    }
    return sums;
  }

  /** The chance that has this root; 0 for a negative one. */
  private static double power(double root) {
    double cube = root * root * root;
    return root > 0 ? cube * cube : 0;
  }

  private Threshold asRecorded(double level) {
    if (series.covariates().length > 1) {
      return stepByStep(level);
    }
    Map<Double, double[][]> byEdge = new HashMap<>();
    double[][][] tables = new double[eraEnds.length][][];
    for (int era = 0; era < tables.length; era++) {
      tables[era] =
          byEdge.computeIfAbsent(
              model.margins().resolution().edge(level, era),
              edge ->
                  Arrays.stream(nodes)
                      .mapToObj(at -> roots(edge, days, Climate.of(at)))
                      .toArray(double[][]::new));
    }
    IntToDoubleFunction ofDay =
        t -> {
          if (Double.isNaN(series.values()[t])) {
            return -1;
          }
          return interpolate(tables[era(t)], t);
        };
    if (model.margins().cycles().ofRecord().exist()) {
      return ofSteps(ofDay);
    }
    return new Threshold(
        bySeason(ofDay),
        byEdge.values().stream()
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .max()
            .orElseThrow());
  }

  /** Several covariates have too many climates for a table. Steps in one climate share a call. */
  private Threshold stepByStep(double level) {
    Covariates covariates = model.record().covariates();
    double[] roots = Vectors.filled(series.values().length, -1);
    int[] steps = series.observedSteps();
    for (int from = 0, to = 0; from < steps.length; from = to) {
      Climate at = covariates.at(steps[from]);
      int era = era(steps[from]);
      while (to < steps.length && era(steps[to]) == era && covariates.at(steps[to]).equals(at)) {
        to++;
      }
      int[] on = Arrays.stream(steps, from, to).map(series.calendar()::day).toArray();
      double[] own = roots(model.margins().resolution().edge(level, era), on, at);
      for (int i = from; i < to; i++) {
        roots[steps[i]] = own[i - from];
      }
    }
    return ofSteps(t -> roots[t]);
  }

  private Threshold ofSteps(IntToDoubleFunction ofDay) {
    Phases phases = model.margins().cycles().ofRecord();
    int length = series.values().length;
    double[] roots =
        phases.exist()
            ? atPhases(phases, ofDay, length)
            : IntStream.range(0, length).mapToDouble(ofDay).toArray();
    return new Threshold(bySeason(t -> roots[t]), Arrays.stream(roots).max().orElseThrow());
  }

  private int era(int step) {
    int found = Arrays.binarySearch(eraEnds, step + 1);
    return found >= 0 ? found : -found - 1;
  }

  private ByStep bySeason(IntToDoubleFunction byTime) {
    return (s, step) -> {
      int t = seasons.get(s).from() + step;
      return t < seasons.get(s).to() ? byTime.applyAsDouble(t) : -1;
    };
  }

  private Threshold ifWhole(double level) {
    double[] ofDay = roots(level, season.days(), Climate.REFERENCE);
    double[][] roots =
        model.margins().cycles().ofSeasons(season.days()).stream()
            .map(own -> own.exist() ? atPhases(own, i -> ofDay[i], ofDay.length) : ofDay)
            .toArray(double[][]::new);
    return new Threshold(
        (s, step) -> step < ofDay.length ? roots[s % roots.length][step] : -1,
        Arrays.stream(roots).flatMapToDouble(Arrays::stream).max().orElseThrow());
  }

  /** The root of each step's own chance, from that of its day's. */
  private static double[] atPhases(Phases phases, IntToDoubleFunction ofDay, int steps) {
    return IntStream.range(0, steps)
        .mapToDouble(t -> Math.pow(phases.chance(t, power(ofDay.applyAsDouble(t))), ROOT))
        .toArray();
  }

  private double[] roots(double level, int[] on, Climate at) {
    Workers.checkCancelled();
    return Arrays.stream(model.margins().chancesAbove(level, on, at))
        .map(chance -> Math.pow(chance, ROOT))
        .toArray();
  }

  private double interpolate(double[][] table, int time) {
    int day = series.calendar().day(time);
    if (nodes.length == 1) {
      return table[0][day];
    }
    double place = (series.covariate()[time] - nodes[0]) / (nodes[1] - nodes[0]);
    int k = Math.max(0, Math.min(NODES - 2, (int) place));
    return table[k][day] + (place - k) * (table[k + 1][day] - table[k][day]);
  }

  private boolean isWhole() {
    int length = season.length();
    return seasons.stream()
        .allMatch(
            s ->
                s.to() - s.from() >= length
                    && Arrays.stream(series.values(), s.from(), s.to()).noneMatch(Double::isNaN));
  }

  private boolean isExact(double level, double exact) {
    return IntStream.range(0, eraEnds.length)
        .allMatch(era -> model.margins().resolution().edge(level, era) == exact);
  }
}
