package org.tlets.data.clusters;

import java.util.Arrays;
import org.tlets.data.Series;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

/**
 * The extremal index from the average conditional exceedance rate (ACER) of Naess, Gaidai and Karpa
 * (2013), doi:10.1155/2013/797014. With h the chance of an exceedance after K steps without one,
 * and q that of any step, it is log(1 - h) / log(1 - q). That holds at a finite level for
 * independent values, and for moving maxima and max-autoregressions whose clusters lie within K.
 */
public final class ConditionalRate implements IndexEstimate {
  private static final int LONGEST = 100;

  /** A longer K is needed if it lowers the estimate by so many standard errors. */
  private static final double CLEARLY = 2.5;

  /** K is this many times the least that suffices, since that test misses what little is left. */
  private static final int MARGIN = 2;

  /** The jackknife leaves out at most so many parts of the record, each in turn. */
  private static final int PARTS = 10;

  private final Hazards hazards;
  private final int k;
  private final double[][] blocks;
  private final double whole;
  private double stretch = Double.NaN;

  /**
   * For the values above a level.
   *
   * @param rates for each day of the series' calendar, a number in proportion to its chance of that
   * @param k 0 or more; or -1 to choose it from the series
   */
  public ConditionalRate(Series series, int[] blockEnds, double level, double[] rates, int k) {
    int longest = k >= 0 ? Math.max(1, k) : longest(series, level);
    hazards = new Hazards(series, blockEnds, level, rates, longest);
    this.k = k >= 0 ? k : choose(longest);
    blocks = hazards.beyond(this.k);
    whole = index(total(blocks));
  }

  @Override
  public int exceedances() {
    return (int) Math.round(total(blocks)[Hazards.ALL_EVENTS]);
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public double estimate() {
    return Math.min(1, whole);
  }

  @Override
  public double standardError() {
    return Double.NaN;
  }

  @Override
  public double replicate(Draws draws) {
    double[][] drawn = new double[blocks.length][];
    Arrays.setAll(drawn, b -> blocks[draws.index(blocks.length)]);
    stretch = Double.isNaN(stretch) ? stretch() : stretch;
    return Math.min(1, whole * Math.pow(index(total(drawn)) / whole, stretch));
  }

  /**
   * A replicate keeps the record's shares of its uncertain steps, and so varies too little. This is
   * how much further a jackknife moves the estimate when those are found again.
   */
  private double stretch() {
    int parts = Math.min(PARTS, blocks.length);
    double refitted = 0;
    double held = 0;
    for (int part = 0; part < parts; part++) {
      double[] weights = Vectors.filled(blocks.length, 1);
      Arrays.fill(weights, part * blocks.length / parts, (part + 1) * blocks.length / parts, 0);
      double[][] again = hazards.refitted(weights).beyond(k);
      refitted += Math.pow(Math.log(index(Matrices.combineRows(again, weights)) / whole), 2);
      held += Math.pow(Math.log(index(Matrices.combineRows(blocks, weights)) / whole), 2);
    }
    return refitted > held && held > 0 ? Math.sqrt(refitted / held) : 1;
  }

  /** Each K's clusters are among a shorter one's, which gives the variance of their difference. */
  private int choose(int longest) {
    double[][] sums = new double[longest + 1][];
    Arrays.setAll(sums, run -> total(hazards.beyond(run)));
    int enough = 1;
    for (int longer = 2; longer <= longest; longer++) {
      while (enough < longer && isClearlyLower(sums[longer], sums[enough])) {
        enough++;
      }
    }
    return Math.min(longest, MARGIN * enough);
  }

  private static boolean isClearlyLower(double[] longer, double[] shorter) {
    double variance = 1 / longer[Hazards.EVENTS] - 1 / shorter[Hazards.EVENTS];
    return Math.log(index(shorter) / index(longer)) > CLEARLY * Math.sqrt(variance);
  }

  private static double index(double[] sums) {
    double share = sums[Hazards.ALL_EVENTS] / sums[Hazards.ALL_RATES];
    double chance = share * sums[Hazards.RATES] / sums[Hazards.STEPS];
    return sums[Hazards.EVENTS] > 0
        ? Math.log1p(-sums[Hazards.EVENTS] / sums[Hazards.STEPS]) / Math.log1p(-chance)
        : Double.NaN;
  }

  private static double[] total(double[][] blocks) {
    return Matrices.combineRows(blocks, Vectors.filled(blocks.length, 1));
  }

  /**
   * The mean wait from one run of exceedances to the next, or a third of a season. Beyond those,
   * too few steps would be left.
   */
  private static int longest(Series series, double level) {
    double[] values = series.values();
    int observed = 0;
    int runs = 0;
    boolean above = false;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        observed++;
        runs += value > level && !above ? 1 : 0;
        above = value > level;
      }
    }
    int most = Math.min(LONGEST, values.length / series.seasonEnds().length / 3);
    return Math.max(1, Math.min(most, observed / Math.max(1, runs)));
  }
}
