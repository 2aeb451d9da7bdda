package org.tlets.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.event.Event;
import org.tlets.margins.Dataset;
import org.tlets.margins.Exceedance;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Vectors;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Replicates;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * The probability that a season has an event, at one or more values of the covariate. The fit's
 * block-bootstrap replicates, each with its own margins, all meet the same simulated noise.
 */
public final class SeasonRisk {
  /**
   * Replicates simulate enough seasons for the fit to have this share of its own number as hits,
   * and as misses. Their spread is far wider than the error that this leaves.
   */
  private static final double ENOUGH = 0.01;

  /** And at least this share of the fit's seasons. */
  private static final double LEAST_SHARE = 0.08;

  private final double level;
  private final Event event;
  private final int[] days;
  private final double[] covariates;

  /** For seasons whose values fall on these days. */
  public SeasonRisk(double level, Event event, int[] days, double... covariates) {
    this.level = level;
    this.event = event;
    this.days = days;
    this.covariates = covariates;
  }

  /** A risk, with draws from its uncertainty. */
  public static final class Result {
    private final double probability;
    private final double[] draws;
    private final double expected;

    public Result(double probability, double[] draws, double expected) {
      this.probability = probability;
      this.draws = draws;
      this.expected = expected;
    }

    public double probability() {
      return probability;
    }

    /** Of equal weight, and in the same order for every covariate. */
    public double[] draws() {
      return draws;
    }

    /** The expected number of values above the level in a season. */
    public double expected() {
      return expected;
    }
  }

  /** One result for each value of the covariate. */
  public List<Result> estimate(Bootstrap bootstrap, Effort effort, Draws draws, Workers workers) {
    workers.plan(2L * effort.replicates());
    Climate fitted =
        climate(bootstrap.original().process(), bootstrap.original().data().exceedance());
    List<Climate> climates = new ArrayList<>(List.of(fitted));
    climates.addAll(
        Replicates.runMost(
            effort.replicates(),
            workers,
            r -> {
              Bootstrap.Replicate replicate = bootstrap.replicate(r);
              Dataset data = replicate.data();
              return climate(
                  replicate.process(),
                  effort.plain()
                      ? data.exceedance()
                      : data.drawExceedance(draws.substream(-1 - r)));
            }));
    int seasons = effort.seasons();
    long[] own =
        effort.plain()
            ? null
            : Climate.count(List.of(fitted), event, seasons, false, draws, workers)[0];
    int fewer = own == null ? seasons : enough(own, seasons);
    workers.plan(-effort.replicates());
    long[][] hits = Climate.count(climates, event, fewer, effort.plain(), draws, workers);
    own = fewer == seasons ? hits[0] : own;
    // Two fits draw the same blocks for a replicate, which must not tie their errors together.
    int[] order = draws.substream(Long.MIN_VALUE).order(climates.size() - 1);
    List<Result> results = new ArrayList<>();
    for (int k = 0; k < covariates.length; k++) {
      // The fit met the replicates' noise too, which shows by how much that noise errs.
      double odds = odds(own[k], seasons) / odds(hits[0][k], fewer);
      double[] spread = new double[climates.size() - 1];
      for (int r = 0; r < spread.length; r++) {
        spread[r] = withSimulationError(odds * odds(hits[order[r] + 1][k], fewer), seasons, draws);
      }
      results.add(new Result(own[k] / (double) seasons, spread, Vectors.sum(fitted.chances[k])));
    }
    return results;
  }

  private Climate climate(StochasticProcess process, Exceedance margins) {
    double[][] chances = new double[covariates.length][];
    Arrays.setAll(chances, k -> margins.chancesAbove(level, days, covariates[k]));
    return new Climate(process, chances);
  }

  private static int enough(long[] hits, int seasons) {
    double rarest = Arrays.stream(hits).map(k -> Math.min(k, seasons - k)).min().orElseThrow();
    double share = Math.max(LEAST_SHARE, ENOUGH * seasons / rarest);
    return (int) Math.min(seasons, Math.max(100, share * seasons));
  }

  private static double odds(long hits, int seasons) {
    return (hits + 0.375) / (seasons - hits + 0.375);
  }

  /**
   * Shared noise hides the simulation's error from the replicates, so each has it added. For k hits
   * in n seasons, Anscombe's arcsin(sqrt((k + 3/8) / (n + 3/4))) has a variance near 1 / (4 n),
   * whatever the probability.
   */
  private static double withSimulationError(double odds, int seasons, Draws draws) {
    double angle = Math.atan(Math.sqrt(odds)) + draws.normal() / (2 * Math.sqrt(seasons));
    return Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2);
  }
}
