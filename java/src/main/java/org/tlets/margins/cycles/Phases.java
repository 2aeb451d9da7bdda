package org.tlets.margins.cycles;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some steps, each at its phase of the short cycles. It turns the chance of passing a level on a
 * step's day into the chance at that step, and back.
 */
public final class Phases {
  static final Phases NONE = new Phases(List.of(), new int[0][]);

  /** Beyond this a logit equals its rate, whose exponential could overflow. */
  private static final double FURTHEST = 200;

  /** So many equal values show that a phase never varies, if they leave so many pairs in a row. */
  private static final int LEAST_FIXED = 25;

  private static final int LEAST_PAIRS = 1500;

  private final List<CycleStage> stages;

  /** Entry [stage][step]. */
  private final int[][] cells;

  Phases(List<CycleStage> stages, int[][] cells) {
    this.stages = stages;
    this.cells = cells;
  }

  public boolean exist() {
    return cells.length > 0;
  }

  /** A step's chance of passing a level that its day passes with this chance. */
  public double chance(int step, double ofDay) {
    return exist() && ofDay > 0 && ofDay < 1
        ? 1 / (1 + Math.exp(-atStep(step, Math.log(ofDay / (1 - ofDay)))))
        : ofDay;
  }

  /** The same for entries [level][step]. */
  public double[][] chances(double[][] ofDays) {
    if (!exist()) {
      return ofDays;
    }
    double[][] chances = new double[ofDays.length][cells[0].length];
    for (int k = 0; k < chances.length; k++) {
      double[] own = ofDays[k];
      Arrays.setAll(chances[k], step -> chance(step, own[step]));
    }
    return chances;
  }

  /** The inverse of {@link #chance}, in logits. */
  public double inDay(int step, double logit) {
    double own = logit;
    for (int k = cells.length - 1; k >= 0; k--) {
      own = stages.get(k).back(cells[k][step], own);
    }
    return own;
  }

  /**
   * Fréchet values by their days' margins, of one or more runs of the steps, without the cycles.
   */
  public double[] remove(double[] frechet) {
    if (!exist()) {
      return frechet;
    }
    double[] values = new double[frechet.length];
    Arrays.setAll(values, t -> frechet(atStep(t % cells[0].length, logit(frechet[t]))));
    return values;
  }

  /** The inverse of {@link #remove}. */
  public double[] restore(double[] frechet) {
    if (!exist()) {
      return frechet;
    }
    double[] values = new double[frechet.length];
    Arrays.setAll(values, t -> frechet(inDay(t % cells[0].length, logit(frechet[t]))));
    return values;
  }

  /**
   * Some values, with a gap wherever the recorded ones never vary at that phase, as sunshine does
   * not at night. Such steps would cut every cluster short.
   */
  public double[] whereVarying(double[] values, double[] recorded) {
    if (!exist()) {
      return values;
    }
    double[] kept = values.clone();
    for (int[] own : cells) {
      DoubleSummaryStatistics[] seen =
          new DoubleSummaryStatistics[Arrays.stream(own).max().orElseThrow() + 1];
      Arrays.setAll(seen, cell -> new DoubleSummaryStatistics());
      IntStream.range(0, own.length)
          .filter(t -> !Double.isNaN(recorded[t]))
          .forEach(t -> seen[own[t]].accept(recorded[t]));
      Arrays.setAll(kept, t -> isFixed(seen[own[t]]) ? Double.NaN : kept[t]);
    }
    long pairs = IntStream.range(1, kept.length).filter(t -> kept[t] + kept[t - 1] >= 0).count();
    return pairs >= LEAST_PAIRS ? kept : values;
  }

  private static boolean isFixed(DoubleSummaryStatistics seen) {
    return seen.getCount() >= LEAST_FIXED && seen.getMin() == seen.getMax();
  }

  private double atStep(int step, double logit) {
    double own = logit;
    for (int k = 0; k < cells.length; k++) {
      own = stages.get(k).forward(cells[k][step], own);
    }
    return own;
  }

  /** The logit of the chance of passing a Fréchet value. */
  public static double logit(double frechet) {
    double rate = 1 / (frechet * frechet);
    return rate > FURTHEST ? Math.min(rate, Float.MAX_VALUE) : Math.log(Math.expm1(rate));
  }

  private static double frechet(double logit) {
    return 1 / Math.sqrt(logit > FURTHEST ? logit : Math.log1p(Math.exp(logit)));
  }
}
