package org.tlets.margins.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Quick;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * The share of a season's values that exceed each level, counted in the record, with its
 * uncertainty.
 *
 * <p>Each ten days weigh as much as they do in a season, however often they were observed. The
 * logit of the share is a line between knots, and has the standard error of the record's blocks.
 */
final class Pooled {
  /** The knots are about this far apart, in the logit of the share. */
  private static final double SPACING = 0.2;

  /** The last knot under a pile lies this share of the values' range below it. */
  private static final double HAIR = 1e-9;

  private static final int PART_DAYS = 10;
  private static final int MOST_PARTS = 36;

  /** The times of the values that belong to the season, by ascending value. */
  final int[] order;

  /** The level at the rule's quantile, which is a knot. */
  final double threshold;

  private final double[] levels;
  private final double[] logits;
  private final double[] errors;

  /** Entry [knot][block] is the block's part in the error of the knot's share. */
  private final double[][] residuals;

  private final Series series;
  private final int parts;

  /** The weight of one value of each part. */
  private final double[] weights;

  /** For a series without a trend, whose calendar is that of its margins. */
  Pooled(Series series, Season season, double quantile, int[] blockEnds) {
    this(series, season, quantile, blockEnds, false);
  }

  /** If it piles up at a ceiling, the share falls only there, and not on the way. */
  Pooled(Series series, Season season, double quantile, int[] blockEnds, boolean piled) {
    this.series = series;
    double[] x = series.values();
    parts = Math.max(1, Math.min(MOST_PARTS, series.calendar().length() / PART_DAYS));
    weights = weights(season);
    order = Arrays.stream(IndexSort.of(x)).filter(t -> weights[part(t)] > 0).toArray();
    threshold = Quantiles.interpolate(i -> x[order[i]], order.length, quantile);
    int most = (int) (2 * Math.log(order.length) / SPACING) + 1;
    double top = x[order[order.length - 1]];
    levels =
        DoubleStream.concat(
                DoubleStream.of(
                    threshold, x[order[0]], top, piled ? top - HAIR * (top - x[order[0]]) : top),
                IntStream.range(0, most)
                    .mapToDouble(
                        k -> x[order[(int) (order.length * logistic((k - most / 2.0) * SPACING))]]))
            .map(level -> level + 0.0)
            .sorted()
            .distinct()
            .toArray();
    logits = new double[levels.length];
    errors = new double[levels.length];
    residuals = new double[levels.length][];
    count(blockEnds);
  }

  static double logistic(double logit) {
    return 1 / (1 + Quick.exp(-logit));
  }

  double lowest() {
    return levels[0];
  }

  /** The share above a level, if the count erred by so many standard errors. */
  double share(double level, double error) {
    int last = levels.length - 1;
    if (level < levels[0] || level >= levels[last]) {
      return level < levels[0] ? 1 : level > levels[last] ? 0 : logistic(logit(last, error));
    }
    int k = knot(level);
    double along = (level - levels[k]) / (levels[k + 1] - levels[k]);
    return logistic((1 - along) * logit(k, error) + along * logit(k + 1, error));
  }

  /** The inverse of {@link #share}, held within the values. */
  double level(double share, double error) {
    double wanted = Math.log(share / (1 - share));
    int low = 0;
    int high = levels.length - 1;
    if (!(wanted < logit(low, error)) || wanted <= logit(high, error)) {
      return wanted <= logit(high, error) ? levels[high] : levels[low];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (logit(middle, error) > wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double along = (wanted - logit(low, error)) / (logit(high, error) - logit(low, error));
    return levels[low] + along * (levels[high] - levels[low]);
  }

  /** Each block's part in the error of the share above a level. */
  double[] residuals(double level) {
    return residuals[Math.max(0, knot(level))];
  }

  private double logit(int knot, double error) {
    return logits[knot] + error * errors[knot];
  }

  /** The last knot that is not above a level. */
  private int knot(double level) {
    int found = Arrays.binarySearch(levels, level + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  private int part(int time) {
    return partOf(series.calendar().day(time));
  }

  private int partOf(int day) {
    return parts == 1 ? 0 : (int) ((long) day * parts / series.calendar().length());
  }

  /** They sum to 1 over the values. Without a season, all values weigh the same. */
  private double[] weights(Season season) {
    double[] seen = new double[parts];
    for (int t = 0; t < series.values().length; t++) {
      seen[part(t)] += Double.isNaN(series.values()[t]) ? 0 : 1;
    }
    double[] steps = season.length() == 0 ? seen.clone() : new double[parts];
    for (int day : season.days()) {
      if (day >= 0 && seen[partOf(day)] > 0) {
        steps[partOf(day)]++;
      }
    }
    double total = Vectors.sum(steps);
    Arrays.setAll(steps, part -> steps[part] == 0 ? 0 : steps[part] / total / seen[part]);
    return steps;
  }

  /** From the top down. A block's residual is its count less what its own days would expect. */
  private void count(int[] blockEnds) {
    int blocks = blockEnds.length;
    int[] blockOf = new int[series.values().length];
    for (int b = 1; b < blocks; b++) {
      Arrays.fill(blockOf, blockEnds[b - 1], blockEnds[b], b);
    }
    double[][] exposure = new double[blocks][parts];
    double[] totals = new double[parts];
    for (int t : order) {
      exposure[blockOf[t]][part(t)]++;
      totals[part(t)]++;
    }
    for (double[] row : exposure) {
      Arrays.setAll(row, part -> row[part] / Math.max(1, totals[part]));
    }
    double[] byBlock = new double[blocks];
    double[] byPart = new double[parts];
    int next = order.length - 1;
    for (int k = levels.length - 1; k >= 0; k--) {
      Workers.checkCancelled();
      for (; next >= 0 && series.values()[order[next]] > levels[k]; next--) {
        int t = order[next];
        byBlock[blockOf[t]] += weights[part(t)];
        byPart[part(t)] += weights[part(t)];
      }
      residuals[k] = new double[blocks];
      Arrays.setAll(residuals[k], b -> byBlock[b] - Matrices.dot(exposure[b], byPart));
      double share = (Vectors.sum(byPart) * order.length + 0.5) / (order.length + 1);
      double variance = Matrices.dot(residuals[k], residuals[k]) * blocks / Math.max(1, blocks - 1);
      logits[k] = Math.log(share / (1 - share));
      // The top knot has no value above it, and so no residual, but it is no surer than the next.
      errors[k] = k == levels.length - 1 ? 1 : Math.sqrt(variance) / (share * (1 - share));
    }
  }
}
