package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tlets.margins.model.Swings;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * Sets a field's {@link Recurrences} against a record's, at some of its sites. The field's come
 * from a {@link Replica}.
 */
final class FieldMisfit {

  /** The record's errors come from up to so many parts of it, each of this many steps at least. */
  private static final int MOST_PARTS = 30;

  private static final int LEAST_STEPS = 128;

  /**
   * However long the record, a count at each level is not expected to be matched closer than this
   * share. Moderate levels must not outweigh the rare ones.
   */
  private static final double[] TOLERANCES = {0.03, 0.03, 0.05, 0.05, 0.03, 0.03};

  /** A minor count weighs this much. */
  private static final double MINOR = 0.5;

  /**
   * An ordinary level that the field misses by more standard errors than this gives way to the
   * extremes.
   */
  private static final double GIVES_WAY = 4;

  /**
   * This weighs the counts that a fit is not asked about: those of ordinary spells, or in a fit to
   * dry days those of the wet extremes.
   */
  private static final double ASIDE = 0.5;

  /** The sizes of the extremes are read above this score. */
  private static final float HIGH = 1.96f;

  /** Each part of the record's share in the error of the sites' tails, scaled to a length of 1. */
  final double[] sizes;

  private final List<Recurrences.Count> targets;
  private final double[] units;
  private final IntPredicate slower;
  private final boolean dry;
  private final Replica replica;

  /** Any passes with the replica's gaps and seasons. */
  private final Passes layout;

  /** For each level, the simulated scores that as many pass as in the record. */
  private final List<float[]> cuts;

  /** For some of a network's sites, and a field of those alone that is near the ones to come. */
  FieldMisfit(Network network, int[] sites, Field near) {
    float[][] all = network.scores();
    float[][] scores = Arrays.stream(sites).mapToObj(site -> all[site]).toArray(float[][]::new);
    int[] seasonEnds = network.record().series().seasonEnds();
    int steps = scores[0].length;
    dry = network.isDry();
    double middle = Quantiles.median(near.offsets());
    slower = site -> near.offsets()[site] > middle;
    List<Passes> record =
        Arrays.stream(Recurrences.SHARES)
            .mapToObj(share -> new Passes(scores, Vectors.filled(sites.length, share), seasonEnds))
            .toList();
    targets =
        new Recurrences(
                record,
                slower,
                IntStream.range(0, steps).map(network::partAt).toArray(),
                Math.max(2, Math.min(MOST_PARTS, steps / LEAST_STEPS)))
            .counts;
    units = targets.stream().mapToDouble(FieldMisfit::unit).toArray();
    sizes =
        sizes(
            IntStream.range(0, sites.length)
                .filter(i -> network.sites().get(sites[i]).turn() > 0)
                .mapToObj(i -> scores[i])
                .toList(),
            steps);
    replica = new Replica(network, sites);
    float[][] simulated = replica.simulate(near);
    layout = new Passes(simulated, new double[sites.length], replica.ends);
    cuts = record.stream().map(own -> Passes.cuts(simulated, own.shares())).toList();
  }

  /** The field's misfit to each count, on the scale of its root, in about standard errors. */
  double[] residuals(Field field) {
    float[][] simulated = replica.simulate(field);
    List<Recurrences.Count> model =
        new Recurrences(
                cuts.stream().map(own -> new Passes(simulated, own, layout)).toList(),
                slower,
                replica.parts,
                1)
            .counts;
    double[] residuals = new double[units.length];
    for (int k = 0; k < residuals.length; k++) {
      Recurrences.Count seen = targets.get(k);
      double expected = model.get(k).rate() * Vectors.sum(seen.tries());
      residuals[k] =
          (Math.sqrt(expected + 0.25) - Math.sqrt(Vectors.sum(seen.hits()) + 0.25)) / units[k];
    }
    return residuals;
  }

  /** What each of those is multiplied by, given their sizes. */
  double[] weights(double[] residuals) {
    return IntStream.range(0, units.length)
        .mapToDouble(
            k -> {
              Recurrences.Count count = targets.get(k);
              boolean ordinary = count.level() < 2;
              double weight =
                  (count.minor() ? MINOR : 1)
                      * (dry == ordinary || (ordinary && !count.minor()) ? 1 : ASIDE);
              return weight / (ordinary && !dry ? 1 + Math.pow(residuals[k] / GIVES_WAY, 2) : 1);
            })
        .toArray();
  }

  /** Entry [part of the record][count]: what the part's noise takes from the residual. */
  double[][] errors() {
    double[][] errors = new double[targets.get(0).hits().length][units.length];
    for (int k = 0; k < units.length; k++) {
      double[] own = targets.get(k).errors();
      for (int part = 0; part < errors.length; part++) {
        errors[part][k] =
            own[part] / (2 * Math.sqrt(Vectors.sum(targets.get(k).hits()) + 0.25) * units[k]);
      }
    }
    return errors;
  }

  private double[] sizes(List<float[]> scores, int steps) {
    double[] sums = new double[targets.get(0).hits().length];
    double[] seen = new double[sums.length];
    for (float[] own : scores) {
      for (int t = 0; t < steps; t++) {
        int part = Recurrences.part(t, steps, sums.length);
        sums[part] += own[t] > HIGH ? Math.min(3, own[t] - HIGH) : 0;
        seen[part] += Float.isNaN(own[t]) ? 0 : 1;
      }
    }
    return Swings.of(sums, seen);
  }

  /** The standard error of a count's root. Overlapping spells vary more than a Poisson count. */
  private static double unit(Recurrences.Count count) {
    double hits = Vectors.sum(count.hits());
    double[] errors = count.errors();
    double dispersion =
        Math.max(
            1 - Math.min(0.75, count.rate()), Matrices.dot(errors, errors) / Math.max(1, hits));
    return Math.sqrt(dispersion + Math.pow(TOLERANCES[count.level()], 2) * hits) / 2;
  }
}
