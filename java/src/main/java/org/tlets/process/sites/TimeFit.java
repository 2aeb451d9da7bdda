package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Bits;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Matches a field's memories to how exceedances recur: at single sites, and over a quarter and half
 * of them. It compares the record with a long simulation, whose noise is always the same.
 */
final class TimeFit {
  /** More sites than this, spread over the region, tell little more about time. */
  private static final int MOST_SITES = 16;

  private static final double[] SHARES = {0.1, 0.025};
  private static final int[] LAGS = {1, 2, 3, 6, 12, 30};
  private static final int[] RUNS = {3, 5};

  /** The simulation has so many runs of this length. */
  private static final int LANES = 64;

  private static final int LENGTH = 1000;

  /**
   * The search's box: three pairs of Fisher's z and a slow part's amplitude, and a log time
   * constant.
   */
  private static final double[] LOWER = {-0.5, 0, -0.5, 0, -0.5, 0, 1.5};

  private static final double[] UPPER = {3, 1, 3, 1, 3, 1, 6};

  /** The prior's standard deviations about the start. Slopes are taken over a share of them. */
  private static final double[] SPREADS = {0.6, 0.3, 0.6, 0.3, 0.6, 0.5, 1.5};

  private static final double NUDGE = 0.2;
  private static final int MOST_STEPS = 8;

  /** A step that gains less than this in the sum of squares is the last. */
  private static final double ENOUGH_GAIN = 0.3;

  /** However long the record, a statistic is not expected to be matched closer than this share. */
  private static final double TOLERANCE = 0.04;

  /** The variance of Fisher's z of a site's memory, times its number of exceedances. */
  private static final double SITE_NOISE = 2;

  private final Correlations correlations;
  private final Scale scale;
  private final double[] offsets;
  private final double[] start;
  private final int[] chosen;
  private final Correlations few;
  private final List<Passes> record;

  /** For each statistic, the record's count and the steps that it had for it. */
  private final double[][] targets;

  TimeFit(float[][] scores, int[] seasonEnds, Correlations correlations, Scale scale) {
    this.correlations = correlations;
    this.scale = scale;
    Passes all = new Passes(scores, Vectors.filled(scores.length, SHARES[0]), seasonEnds);
    double[] own = siteMemories(all);
    double mean = Vectors.sum(own) / own.length;
    double noise =
        all.sites.stream()
            .mapToDouble(row -> SITE_NOISE / Math.max(1, row.count()))
            .average()
            .orElseThrow();
    double kept = 1 - noise / Math.max(noise, Spread.variance(own));
    offsets = Arrays.stream(own).map(z -> kept * (z - mean)).toArray();
    start = new double[] {mean, 0.1, mean, 0.1, mean, 0.1, 3.5};
    // The prior's centre has to lie in the box.
    Arrays.setAll(start, k -> Math.max(LOWER[k], Math.min(UPPER[k], start[k])));
    int[] order = IndexSort.of(Arrays.stream(correlations.regional).map(Math::abs).toArray());
    chosen = new int[Math.min(order.length, MOST_SITES)];
    Arrays.setAll(chosen, k -> order[(int) ((k + 0.5) * order.length / chosen.length)]);
    few = correlations.of(chosen);
    float[][] picked = Arrays.stream(chosen).mapToObj(site -> scores[site]).toArray(float[][]::new);
    record =
        Arrays.stream(SHARES)
            .mapToObj(share -> new Passes(picked, Vectors.filled(chosen.length, share), seasonEnds))
            .toList();
    targets = statistics(record);
  }

  /** By Gauss-Newton steps within the box. */
  Field fit(Workers workers) {
    double[] point = start;
    double[] residuals = residuals(point);
    workers.plan(MOST_STEPS);
    double gain = ENOUGH_GAIN;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (gain >= ENOUGH_GAIN) {
        double[] from = point;
        double[] move = move(from, residuals, workers);
        List<double[]> trials =
            DoubleStream.of(1, 0.4).mapToObj(share -> moved(from, move, share)).toList();
        List<double[]> found = workers.map(trials.size(), k -> residuals(trials.get(k)));
        int best = loss(found.get(0)) <= loss(found.get(1)) ? 0 : 1;
        gain = loss(residuals) - loss(found.get(best));
        point = gain > 0 ? trials.get(best) : point;
        residuals = gain > 0 ? found.get(best) : residuals;
      }
      workers.step();
    }
    return new Field(correlations, scale, memories(point), offsets);
  }

  /** A parameter that a bound holds back stays out of the step. */
  private double[] move(double[] point, double[] residuals, Workers workers) {
    List<double[]> slopes =
        workers.map(
            point.length,
            k -> {
              double[] nudged = point.clone();
              double nudge = NUDGE * SPREADS[k] * (2 * point[k] < LOWER[k] + UPPER[k] ? 1 : -1);
              nudged[k] += nudge;
              double[] slope = residuals(nudged);
              Arrays.setAll(slope, r -> (slope[r] - residuals[r]) / nudge);
              return slope;
            });
    double[] downhill =
        slopes.stream().mapToDouble(slope -> -Matrices.dot(slope, residuals)).toArray();
    double[][] normal = Matrices.square(point.length);
    for (int k = 0; k < point.length; k++) {
      for (int j = 0; j <= k; j++) {
        normal[k][j] = Matrices.dot(slopes.get(k), slopes.get(j));
      }
      boolean held = point[k] == (downhill[k] > 0 ? UPPER[k] : LOWER[k]);
      normal[k][k] *= held ? 1e9 : 1;
    }
    Matrices.factor(normal, 0);
    return Matrices.solve(normal, downhill);
  }

  private static double[] moved(double[] point, double[] move, double share) {
    return IntStream.range(0, point.length)
        .mapToDouble(k -> Math.max(LOWER[k], Math.min(UPPER[k], point[k] + share * move[k])))
        .toArray();
  }

  private static double loss(double[] residuals) {
    return Matrices.dot(residuals, residuals);
  }

  private static double[] memories(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            k ->
                k == point.length - 1
                    ? Math.exp(point[k])
                    : k % 2 == 0 ? Math.tanh(point[k]) : point[k] * point[k])
        .toArray();
  }

  /** On the scale of a count's root, and then the prior's. */
  private double[] residuals(double[] point) {
    float[][][] runs =
        new Field(few, scale, memories(point), Vectors.pick(offsets, chosen))
            .simulate(LANES, new int[] {LENGTH}, new Draws(0));
    float[][] joined = new float[chosen.length][LANES * LENGTH];
    for (int lane = 0; lane < LANES; lane++) {
      for (int site = 0; site < chosen.length; site++) {
        System.arraycopy(runs[lane][site], 0, joined[site], lane * LENGTH, LENGTH);
      }
    }
    int[] ends = IntStream.rangeClosed(1, LANES).map(lane -> lane * LENGTH).toArray();
    double[][] model =
        statistics(record.stream().map(own -> new Passes(joined, own.shares(), ends)).toList());
    return DoubleStream.concat(
            IntStream.range(0, targets.length).mapToDouble(k -> residual(targets[k], model[k])),
            IntStream.range(0, point.length).mapToDouble(k -> (point[k] - start[k]) / SPREADS[k]))
        .toArray();
  }

  private static double residual(double[] seen, double[] model) {
    double expected = model[0] / Math.max(1e-9, model[1]) * seen[1];
    return 2
        * (Math.sqrt(expected + 0.25) - Math.sqrt(seen[0] + 0.25))
        / Math.sqrt(1 + TOLERANCE * TOLERANCE * seen[0]);
  }

  /**
   * Each is a count of recurrences, and the exceedances that could have recurred. So a field with
   * too few or too many regional steps does not make up for that in time.
   */
  private static double[][] statistics(List<Passes> levels) {
    List<double[]> all = new ArrayList<>();
    for (Passes passes : levels) {
      for (List<Passes.Row> rows :
          List.of(passes.sites, List.of(passes.region(0.25)), List.of(passes.region(0.5)))) {
        for (int lag : LAGS) {
          long[] starts = passes.starts(lag);
          all.add(pooled(rows, row -> row.followed(row, lag, starts)));
        }
        for (int length : RUNS) {
          all.add(pooled(rows, row -> passes.run(row, length)));
        }
      }
    }
    return all.toArray(new double[0][]);
  }

  /** Sites go together, so they are worth only the root of their number. */
  private static double[] pooled(List<Passes.Row> rows, UnaryOperator<Passes.Row> recurrence) {
    double[] sum = new double[2];
    for (Passes.Row row : rows) {
      Passes.Row again = recurrence.apply(row);
      sum[0] += again.count() / Math.sqrt(rows.size());
      sum[1] += Bits.shared(row.holds(), again.known()) / Math.sqrt(rows.size());
    }
    return sum;
  }

  /** Fisher's z of the normal correlation that gives each site's chi at lag 1. */
  private static double[] siteMemories(Passes passes) {
    Polyline inverse = Scale.chi(0, 1 - SHARES[0]).inverse();
    long[] starts = passes.starts(1);
    return passes.sites.stream()
        .mapToDouble(
            row -> {
              double[] counts = pooled(List.of(row), own -> own.followed(own, 1, starts));
              return FastMath.atanh(
                  Math.min(0.998, inverse.at((counts[0] + SHARES[0]) / (counts[1] + 1))));
            })
        .map(z -> Math.max(LOWER[0], z))
        .toArray();
  }
}
