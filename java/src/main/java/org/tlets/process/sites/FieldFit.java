package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
 * Moves a field's coefficients until its {@link FieldMisfit} is least, by Gauss-Newton steps within
 * a box.
 */
final class FieldFit {

  /** More sites than this, spread over the region, tell little more. */
  private static final int MOST_SITES = 16;

  /**
   * The search's box, and the prior's standard deviations. After the {@link Term}s come a multiple
   * of the sites' offsets, and a pull on the correlations.
   */
  private static final double[] LOWER = sides(term -> term.lower, 0, -1);

  private static final double[] UPPER = sides(term -> term.upper, 4, 1);
  private static final double[] SPREADS = sides(term -> term.spread, 0.8, 0.3);

  /** Slopes are taken over this share of those. */
  private static final double NUDGE = 0.2;

  /** One over the degrees of freedom starts here, as for weather. */
  private static final double USUAL = 0.06;

  /** So many steps come before the pairs' extremes have their say, and at most so many after. */
  private static final int FIRST_STEPS = 2;

  private static final int LAST_STEPS = 4;

  /** A step that gains less than this in the sum of squares is the last. */
  private static final double ENOUGH_GAIN = 0.5;

  /** A site's memory is first read where this share of its values pass. */
  private static final double SHARE = 0.1;

  /** The variance of Fisher's z of a site's memory, times its number of exceedances. */
  private static final double SITE_NOISE = 2;

  private final Field base;
  private final double[] start;
  private final int[] chosen;
  private final Correlations few;
  private final FieldMisfit misfit;
  private final boolean seasonal;

  /** About a field, which is also the prior's centre. */
  FieldFit(Network network, Field base) {
    this.base = base;
    seasonal = network.part(0) < Field.PARTS;
    start = boxed(sides(term -> term.link.to(base.terms().get(term)), 1, 0));
    int[] order = IndexSort.of(Arrays.stream(base.correlations.regional).map(Math::abs).toArray());
    chosen = new int[Math.min(order.length, MOST_SITES)];
    Arrays.setAll(chosen, k -> order[(int) ((k + 0.5) * order.length / chosen.length)]);
    few = base.correlations.of(chosen);
    misfit = new FieldMisfit(network, chosen, part(start));
  }

  /** A field with these correlations, and with each site's memory at lag 1. */
  private static Field start(Network network, double[][] correlations) {
    Passes all =
        new Passes(
            network.scores(),
            Vectors.filled(network.size(), SHARE),
            network.record().series().seasonEnds());
    Polyline inverse = Scale.chi(0, 1 - SHARE).inverse();
    double[] own =
        all.sites.stream()
            .mapToDouble(
                row -> {
                  Passes.Row again = row.followed(row, 1, all.starts(1));
                  double chi =
                      (again.count() + SHARE) / (Bits.shared(row.holds(), again.known()) + 1);
                  return Math.max(LOWER[1], FastMath.atanh(Math.min(0.998, inverse.at(chi))));
                })
            .toArray();
    double mean = Vectors.sum(own) / own.length;
    double spread =
        Math.max(
            0,
            Spread.variance(own)
                - all.sites.stream().mapToDouble(FieldFit::noise).average().orElseThrow());
    double quick = Math.tanh(mean);
    return new Field(
        correlations,
        new Terms(USUAL, quick, 0.01, quick, 0.01, quick, 0.01, 30, 0, 0, 0, 0, quick, 0, 0, 0),
        IntStream.range(0, own.length)
            .mapToDouble(i -> (own[i] - mean) * spread / (spread + noise(all.sites.get(i))))
            .toArray());
  }

  private static double noise(Passes.Row row) {
    return SITE_NOISE / Math.max(1, row.count());
  }

  /**
   * The pairs' correlations come from ordinary levels at first, and then also from the extremes
   * that a first fit misses.
   */
  static Field fit(Network network, Workers workers) {
    workers.plan(FIRST_STEPS + LAST_STEPS);
    PairFit pairs = new PairFit(network, workers);
    Field prior = start(network, pairs.ordinary());
    FieldFit first = new FieldFit(network, prior);
    double[] point = first.search(first.start, FIRST_STEPS, workers);
    FieldFit second =
        new FieldFit(
            network,
            new Field(pairs.withExtremes(first.whole(point)), prior.terms(), prior.offsets()));
    // The new correlations have had their pull.
    point[point.length - 1] = 0;
    return second.whole(second.search(point, LAST_STEPS, workers));
  }

  private double[] search(double[] first, int steps, Workers workers) {
    double[] point = first.clone();
    double[] residuals = misfit.residuals(part(point));
    double gain = ENOUGH_GAIN;
    for (int step = 0; step < steps; step++) {
      if (gain >= ENOUGH_GAIN) {
        double[] from = point;
        // At the start all counts are missed, so none gives way yet.
        double[] weights =
            misfit.weights(Arrays.equals(point, start) ? new double[residuals.length] : residuals);
        double[] move = new Slopes(from, residuals, weights, workers).move();
        List<double[]> trials =
            DoubleStream.of(1, 0.4).mapToObj(share -> moved(from, move, share)).toList();
        List<double[]> found =
            workers.map(trials.size(), k -> misfit.residuals(part(trials.get(k))));
        double[] losses =
            IntStream.range(0, 2)
                .mapToDouble(k -> loss(trials.get(k), found.get(k), weights))
                .toArray();
        int best = IndexSort.of(losses)[0];
        double fall = loss(point, residuals, weights) - losses[best];
        point = fall > 0 ? trials.get(best) : point;
        residuals = fall > 0 ? found.get(best) : residuals;
        gain = fall;
      }
      workers.step();
    }
    return point;
  }

  /**
   * One step from the base for each, with a random sign on each part's errors and a draw from the
   * prior.
   */
  List<Field.Refit> refits(int count, Workers workers) {
    double[] residuals = misfit.residuals(part(start));
    Slopes slopes = new Slopes(start, residuals, misfit.weights(residuals), workers);
    double[][] errors = misfit.errors();
    double size = Math.sqrt(errors.length / (errors.length - 1.0));
    return workers.map(
        count,
        k -> {
          Draws draws = new Draws(3).substream(k);
          double[] signs =
              DoubleStream.generate(() -> draws.uniform() < 0.5 ? -size : size)
                  .limit(errors.length)
                  .toArray();
          double[] downhill =
              slopes.towards(
                  Matrices.combineRows(errors, signs),
                  DoubleStream.generate(draws::normal).limit(start.length).toArray());
          return new Field.Refit(
              whole(moved(start, slopes.within(downhill), 1)),
              Matrices.dot(signs, misfit.sizes) / size);
        });
  }

  /** How the residuals change about a point. */
  private final class Slopes {
    private final double[] point;
    private final double[] residuals;
    private final double[] squares;
    private final List<double[]> slopes;

    Slopes(double[] point, double[] residuals, double[] weights, Workers workers) {
      this.point = point;
      this.residuals = residuals;
      squares = Arrays.stream(weights).map(weight -> weight * weight).toArray();
      slopes =
          workers.map(
              point.length,
              k -> {
                if (isIdle(k)) {
                  return new double[residuals.length];
                }
                double[] nudged = point.clone();
                double nudge = NUDGE * SPREADS[k] * (2 * point[k] < LOWER[k] + UPPER[k] ? 1 : -1);
                nudged[k] += nudge;
                double[] slope = misfit.residuals(part(nudged));
                Arrays.setAll(slope, r -> (slope[r] - residuals[r]) / nudge);
                return slope;
              });
    }

    /** The Gauss-Newton step. */
    double[] move() {
      return within(
          towards(
              Arrays.stream(residuals).map(own -> -own).toArray(),
              IntStream.range(0, point.length)
                  .mapToDouble(k -> (start[k] - point[k]) / SPREADS[k])
                  .toArray()));
    }

    /**
     * The right side of the normal equations, to change the residuals and the distances from the
     * prior's centre by so much.
     */
    double[] towards(double[] change, double[] prior) {
      double[] downhill = new double[point.length];
      Arrays.setAll(downhill, k -> product(slopes.get(k), change) + prior[k] / SPREADS[k]);
      return downhill;
    }

    /**
     * Solves the normal equations. A side that the step would cross holds it, and the rest make up
     * for that.
     */
    double[] within(double[] downhill) {
      double[] held = Vectors.filled(point.length, Double.NaN);
      while (true) {
        double[][] normal = Matrices.square(point.length);
        double[] right = downhill.clone();
        for (int k = 0; k < point.length; k++) {
          for (int j = 0; j <= k; j++) {
            normal[k][j] =
                product(slopes.get(k), slopes.get(j))
                    + (j == k ? 1 / (SPREADS[k] * SPREADS[k]) : 0);
          }
          if (!Double.isNaN(held[k])) {
            normal[k][k] *= 1e9;
            right[k] = normal[k][k] * held[k];
          }
        }
        Matrices.factor(normal, 0);
        double[] move = Matrices.solve(normal, right);
        double[] reached = moved(point, move, 1);
        int[] beyond =
            IntStream.range(0, move.length)
                .filter(k -> Double.isNaN(held[k]) && reached[k] != point[k] + move[k])
                .toArray();
        if (beyond.length == 0) {
          return move;
        }
        Arrays.stream(beyond).forEach(k -> held[k] = reached[k] - point[k]);
      }
    }

    private double product(double[] a, double[] b) {
      double sum = 0;
      for (int r = 0; r < a.length; r++) {
        sum += squares[r] * a[r] * b[r];
      }
      return sum;
    }
  }

  /** Whether a side of the box can change nothing. */
  private boolean isIdle(int side) {
    Term[] terms = Term.values();
    boolean ofOffsets =
        side == terms.length || (side < terms.length && terms[side] == Term.SLOW_TILT);
    boolean ofSeason =
        side < terms.length && (terms[side] == Term.SEASON_COS || terms[side] == Term.SEASON_SIN);
    return (ofOffsets && Arrays.stream(base.offsets()).allMatch(offset -> offset == 0))
        || (ofSeason && !seasonal);
  }

  private double loss(double[] point, double[] residuals, double[] weights) {
    return IntStream.range(0, residuals.length)
            .mapToDouble(r -> Math.pow(weights[r] * residuals[r], 2))
            .sum()
        + IntStream.range(0, point.length)
            .mapToDouble(k -> Math.pow((point[k] - start[k]) / SPREADS[k], 2))
            .sum();
  }

  private static double[] moved(double[] point, double[] move, double share) {
    return boxed(
        IntStream.range(0, point.length).mapToDouble(k -> point[k] + share * move[k]).toArray());
  }

  private static double[] boxed(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(k -> Math.max(LOWER[k], Math.min(UPPER[k], point[k])))
        .toArray();
  }

  private Field whole(double[] point) {
    return field(point, base.correlations, base.offsets());
  }

  /** At the sites that are matched. */
  private Field part(double[] point) {
    return field(point, few, Vectors.pick(base.offsets(), chosen));
  }

  private static Field field(double[] point, Correlations correlations, double[] offsets) {
    Term[] terms = Term.values();
    return new Field(
        correlations.pulled(point[terms.length + 1]),
        new Terms(
            IntStream.range(0, terms.length)
                .mapToDouble(k -> terms[k].link.from(point[k]))
                .toArray()),
        Arrays.stream(offsets).map(offset -> point[terms.length] * offset).toArray());
  }

  private static double[] sides(ToDoubleFunction<Term> ofTerm, double... further) {
    return DoubleStream.concat(
            Arrays.stream(Term.values()).mapToDouble(ofTerm), Arrays.stream(further))
        .toArray();
  }
}
