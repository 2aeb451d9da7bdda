package org.tlets.resample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tlets.fit.Space;
import org.tlets.model.Arma;
import org.tlets.series.MarginRule;
import org.tlets.series.Margins;
import org.tlets.series.Series;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * The probability that a season has at least some number of values above a level. The fit and its
 * block-bootstrap replicates, each with its own margins, all meet the same simulated noise.
 */
public final class SeasonRisk {
  /** Seasons are cut from runs of about this length, each of which gives its own quantiles. */
  private static final int RUN_LENGTH = 1_600_000;

  private final Experiment experiment;
  private final double level;
  private final int least;
  private final int[] days;

  /** For seasons whose values fall on these days. */
  public SeasonRisk(Experiment experiment, double level, int least, int[] days) {
    this.experiment = experiment;
    this.level = level;
    this.least = least;
    this.days = days;
  }

  /** A model, and each day's chance of exceeding the level. */
  private static final class Climate {
    private final Arma model;
    private final double[] chances;
    private long hits;

    Climate(Arma model, double[] chances) {
      this.model = model;
      this.chances = chances;
    }
  }

  /** The expected number of values above the level in a season. */
  public double expected() {
    return Arrays.stream(chances(experiment.series)).sum();
  }

  /**
   * The fit's probability, and then a draw from its uncertainty for each replicate that could be
   * fitted. Shared noise hides the simulation's error, so each draw has that added, on the arcsine
   * scale where it has a known variance.
   */
  public double[] estimate(
      Bootstrap bootstrap, int replicates, int seasons, Draws draws, Workers workers) {
    int perRun = Math.max(1, RUN_LENGTH / days.length);
    int runs = (seasons + perRun - 1) / perRun;
    workers.plan(replicates + (long) runs * (replicates + 1));
    List<Climate> climates = new ArrayList<>();
    climates.add(climate(bootstrap.par(), experiment.series));
    climates.addAll(
        Experiment.replicate(
            replicates,
            workers,
            r -> {
              Series resampled = bootstrap.resample(r);
              return climate(bootstrap.refit(resampled), resampled);
            }));
    climates.removeIf(Objects::isNull);
    Experiment.requireMost(climates.size() - 1, replicates);
    int burnIn = climates.stream().mapToInt(c -> c.model.burnIn()).max().orElseThrow();
    for (int run = 0; run < runs; run++) {
      double[] noise = Arma.noise(burnIn, perRun * days.length, draws.substream(run));
      int count = Math.min(perRun, seasons - run * perRun);
      workers.forEach(
          climates.size(),
          c -> {
            countHits(climates.get(c), noise, burnIn, count);
            workers.step();
          });
    }
    double[] result = new double[climates.size()];
    result[0] = climates.get(0).hits / (double) seasons;
    for (int c = 1; c < result.length; c++) {
      double angle = Math.asin(Math.sqrt((climates.get(c).hits + 0.375) / (seasons + 0.75)));
      angle += draws.normal() / (2 * Math.sqrt(seasons));
      result[c] = Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2);
    }
    return result;
  }

  private Climate climate(double[] par, Series series) {
    return new Climate(Arma.of(experiment.order.p(), par), chances(series));
  }

  private double[] chances(Series series) {
    // Just above the level, so that values tied with it do not count as exceeding it.
    double[] levels = Space.filled(days.length, Math.nextUp(level));
    MarginRule rule = experiment.recipe.margins();
    double[] frechet =
        rule.tail() == MarginRule.Tail.FRECHET
            ? levels
            : new Margins(series, rule).toFrechet(levels, days);
    return Arrays.stream(frechet).map(z -> z <= 0 ? 1 : -Math.expm1(-1 / (z * z))).toArray();
  }

  private void countHits(Climate climate, double[] noise, int burnIn, int seasons) {
    double[] values = climate.model.filter(noise);
    Histogram histogram = new Histogram(values, burnIn);
    double[] levels = Arrays.stream(climate.chances).map(histogram::levelExceeded).toArray();
    for (int season = 0; season < seasons; season++) {
      int start = burnIn + season * levels.length;
      int above = 0;
      for (int day = 0; day < levels.length; day++) {
        above += values[start + day] > levels[day] ? 1 : 0;
      }
      climate.hits += above >= least ? 1 : 0;
    }
  }
}
