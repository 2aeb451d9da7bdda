package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

/**
 * Sets a field's {@link Recurrences} against a record's, at some of its sites. The field's come
 * from a long simulation with the record's gaps and dry days, whose noise is always the same.
 */
final class Matching {

  /** The simulation has so many runs, of about so many values in all, and within these lengths. */
  private static final int LANES = 64;

  private static final int VALUES = 800_000;
  private static final int SHORTEST = 800;
  private static final int LONGEST = 3000;

  /** The record's errors come from up to so many parts of it, each of this many steps at least. */
  private static final int MOST_PARTS = 30;

  private static final int LEAST_STEPS = 128;

  /** However long the record, a count is not expected to be matched closer than this share. */
  private static final double TOLERANCE = Double.parseDouble(System.getProperty("tol", "0.03"));

  /** The many counts in time say much the same, so each weighs less than one in space. */
  private static final double IN_TIME = Double.parseDouble(System.getProperty("intime", "0.5"));

  /**
   * An ordinary level that the field misses by more standard errors than this gives way to the
   * extremes.
   */
  private static final double GIVES_WAY = Double.parseDouble(System.getProperty("gives", "2"));

  private final List<Passes> record;
  private final List<Recurrences.Count> targets;
  private final double[] units;
  private final IntPredicate slower;
  private final boolean dry;
  private final int length;
  private final int[] ends;

  /** Entry [site][simulated step]: the score below which it is dry, or NaN for a gap. */
  private final float[][] edges;

  /** For each level, the simulated scores that as many pass as in the record. */
  private final List<float[]> cuts;

  /** For some of a network's sites, and a field of those alone that is near the ones to come. */
  Matching(Network network, int[] sites, Field near) {
    float[][] all = network.scores();
    float[][] scores = Arrays.stream(sites).mapToObj(site -> all[site]).toArray(float[][]::new);
    int[] seasonEnds = network.record().series().seasonEnds();
    int steps = scores[0].length;
    dry = network.isDry();
    double middle = Quantiles.median(near.offsets());
    slower = site -> near.offsets()[site] > middle;
    record =
        Arrays.stream(Recurrences.SHARES)
            .mapToObj(share -> new Passes(scores, Vectors.filled(sites.length, share), seasonEnds))
            .toList();
    targets =
        new Recurrences(record, slower, Math.max(2, Math.min(MOST_PARTS, steps / LEAST_STEPS)))
            .counts;
    units = targets.stream().mapToDouble(Matching::unit).toArray();
    length = Math.max(SHORTEST, Math.min(LONGEST, VALUES / LANES / sites.length));
    int[] like = new int[LANES * length];
    Arrays.setAll(
        like,
        s -> (int) (((long) (s / length) * Math.max(length, steps / LANES) + s % length) % steps));
    ends =
        IntStream.rangeClosed(1, like.length)
            .filter(s -> s % length == 0 || Arrays.binarySearch(seasonEnds, like[s - 1] + 1) >= 0)
            .toArray();
    edges = new float[sites.length][like.length];
    for (int i = 0; i < sites.length; i++) {
      for (int s = 0; s < like.length; s++) {
        edges[i][s] = network.edge(sites[i], like[s]);
      }
    }
    float[][] simulated = simulate(near);
    cuts = record.stream().map(own -> Passes.cuts(simulated, own.shares())).toList();
  }

  /** The field's misfit to each count, on the scale of its root, in about standard errors. */
  double[] residuals(Field field) {
    float[][] simulated = simulate(field);
    List<Recurrences.Count> model =
        new Recurrences(
                cuts.stream().map(own -> new Passes(simulated, own, ends)).toList(), slower, 1)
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
              boolean yields = dry ? count.level() > 1 : count.level() < 2;
              return (count.inTime() ? IN_TIME : 1)
                  / (yields ? 1 + Math.pow(residuals[k] / GIVES_WAY, 2) : 1);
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

  /** The standard error of a count's root. Overlapping spells vary more than a Poisson count. */
  private static double unit(Recurrences.Count count) {
    double hits = Vectors.sum(count.hits());
    double[] errors = count.errors();
    double dispersion =
        Math.max(
            1 - Math.min(0.75, count.rate()), Matrices.dot(errors, errors) / Math.max(1, hits));
    return Math.sqrt(dispersion + TOLERANCE * TOLERANCE * hits) / 2;
  }

  private float[][] simulate(Field field) {
    float[][] joined = new float[edges.length][LANES * length];
    Field.Run run = field.new Run(LANES, new Draws(0));
    run.restart();
    for (int t = 0; t < length; t++) {
      float[][] scores = run.step();
      for (int site = 0; site < joined.length; site++) {
        for (int lane = 0; lane < LANES; lane++) {
          joined[site][lane * length + t] = scores[site][lane];
        }
      }
    }
    for (int site = 0; site < joined.length; site++) {
      for (int s = 0; s < joined[site].length; s++) {
        joined[site][s] = Scores.seen(joined[site][s], edges[site][s]);
      }
    }
    return joined;
  }
}
