package org.tlets.tpd.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.tpd.hr.Pairs;
import org.tlets.util.work.Workers;

/**
 * The composite proxy-likelihood of some pair groups. Its objectives give the loss against
 * independence, which is small enough to keep its digits; {@link #independentNll} is the rest.
 */
public final class Likelihood {
  /** Below this many pairs, an exact sum is over before a second thread has started. */
  private static final int PAIRS_WORTH_THREADS = 50_000;

  private final List<Table> tables = new ArrayList<>();

  private final double[] weights;
  private final double[] allBlocks;
  private final Objective tabulated;
  private final Workers workers;

  public Likelihood(List<Pairs> groups, double[] weights, Workers workers) {
    this.weights = weights;
    allBlocks = new double[groups.get(0).blocks()];
    Arrays.fill(allBlocks, 1);
    long size = 0;
    for (Pairs pairs : groups) {
      Table table = new Table(pairs);
      tables.add(table);

      size += pairs.size();
    }
    tabulated = tabulated(allBlocks);
    this.workers = size < PAIRS_WORTH_THREADS ? null : workers;
  }

  public int blocks() {
    return allBlocks.length;
  }

  /** The number of pairs in each group. */
  public double[] counts() {
    double[] counts = new double[tables.size()];
    for (int g = 0; g < counts.length; g++) {
      counts[g] = tables.get(g).pairs().total();
    }
    return counts;
  }

  /** A new one each time: it remembers its last sums, and no search may depend on another's. */
  public Objective exact() {
    List<Curve> curves = new ArrayList<>();
    for (int g = 0; g < tables.size(); g++) {
      curves.add(new ExactCurve(tables.get(g), tabulated.curve(g), allBlocks));
    }
    return new Objective(curves, weights, workers);
  }

  /** The fast stand-in for {@link #exact}, whose cost does not grow with the data. */
  public Objective tabulated() {
    return tabulated;
  }

  /** The tabulated objective with each block weighted, as cross-validation needs. */
  public Objective tabulated(double[] blockWeights) {
    List<Curve> curves = new ArrayList<>();
    for (Table table : tables) {
      curves.add(table.curve(blockWeights));
    }
    return new Objective(curves, weights, null);
  }

  /** The negative log-likelihood when every TPD is 0. */
  public double independentNll() {
    double sum = 0;
    for (int g = 0; g < weights.length; g++) {
      sum -= weights[g] * tables.get(g).pairs().independent(allBlocks);
    }
    return sum;
  }

  /** A TPD near the group's own optimum. */
  public double roughPeak(int group) {
    return tables.get(group).bestNode(allBlocks);
  }

  /** Entry [b][g] is the slope of block b's log-likelihood in group g's TPD. */
  public double[][] blockSlopes(double[] tpd) {
    return blockSlopes(exact(), tpd);
  }

  /** Each block's slopes at a point, with the sums that gave it if they were exact. */
  public double[][] blockSlopes(Objective.Point point) {
    return blockSlopes(
        point.source().curve(0) instanceof ExactCurve ? point.source() : exact(), point.tpd());
  }

  private double[][] blockSlopes(Objective exact, double[] tpd) {
    double[][] slopes = new double[blocks()][tpd.length];
    for (int g = 0; g < tpd.length; g++) {
      double[] column = ((ExactCurve) exact.curve(g)).blockSlopes(tpd[g]);
      for (int b = 0; b < column.length; b++) {
        slopes[b][g] = weights[g] * column[b];
      }
    }
    return slopes;
  }
}
