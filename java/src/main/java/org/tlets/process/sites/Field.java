package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The joint process of some sites, on normal scores. A regional series, which may have a {@link
 * Skew}, and a local one for each site mix with given correlations, about which the regional part's
 * weight follows the season. The factors of a {@link Scale} multiply their scores. Each series and
 * each factor has its own {@link Memory}. With no skew and no local factors, any one step has a t
 * copula.
 */
public final class Field {

  /**
   * The season has so many parts, each with a dependence of its own. A record without seasons has
   * only one further part.
   */
  static final int PARTS = 12;

  /**
   * Pairs are counted in so many runs, which hold about so many values in all, within these
   * lengths.
   */
  private static final int LANES = 64;

  private static final int VALUES = 3_000_000;
  private static final int SHORTEST = 300;
  private static final int LONGEST = 3000;

  final Correlations correlations;
  private final Terms terms;
  private final double[] offsets;
  private final Skew skew;
  private final Scale scale;

  /** Entry [part of the season][site]. */
  private final Mix[][] mixes = new Mix[PARTS + 1][];

  /**
   * What a site takes of the regional series and of its local sum, and the scores of the result.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  private record Mix(float regional, float local, float[] table) {}

  /** A long simulation, which is made when it is first needed. */
  private float[][] sample;

  /**
   * An earlier fit.
   *
   * @param offsets what each site adds to the local memory's quick coefficient, on Fisher's scale
   */
  public Field(double[][] correlations, Terms terms, double[] offsets) {
    this(new Correlations(correlations), terms, offsets);
  }

  Field(Correlations correlations, Terms terms, double[] offsets) {
    this.correlations = correlations;
    this.terms = terms;
    this.offsets = offsets;
    skew = new Skew(terms.get(Term.SKEW));
    scale = new Scale(terms.get(Term.TAIL), terms.get(Term.LOCAL_SCALE));
  }

  private synchronized Mix[] mixes(int part) {
    if (mixes[part] == null) {
      double angle = 2 * Math.PI * (part + 0.5) / PARTS;
      double weight =
          part == PARTS
              ? 1
              : Math.exp(
                  terms.get(Term.SEASON_COS) * Math.cos(angle)
                      + terms.get(Term.SEASON_SIN) * Math.sin(angle));
      mixes[part] =
          Arrays.stream(correlations.regional)
              .mapToObj(
                  loading -> {
                    double size = Math.sqrt(1 + loading * loading * (weight * weight - 1));
                    return new Mix(
                        (float) (weight * loading / size),
                        (float) (1 / size),
                        skew.table(weight * loading / size));
                  })
              .toArray(Mix[]::new);
    }
    return mixes[part];
  }

  /** Matches one to a network's exceedances. No result depends on a seed. */
  public static Field fit(Network network, Workers workers) {
    Field found = FieldFit.fit(network, workers);
    // A stored fit has only its matrix, so this one is split anew from that too.
    Correlations last = new Correlations(found.correlations());
    boolean turned = Matrices.dot(last.regional, found.correlations.regional) < 0;
    return new Field(last, turned ? found.terms.opposite(Term.SKEW) : found.terms, found.offsets);
  }

  /**
   * A field that the record could as well have given.
   *
   * @param tails the error that the same years would have given the sites' tails, as a normal score
   */
  public record Refit(Field field, double tails) {}

  /** So many refits to a record's years, each weighed at random. They are always the same ones. */
  public List<Refit> refits(Network network, int count, Workers workers) {
    return new FieldFit(network, this).refits(count, workers);
  }

  public Terms terms() {
    return terms;
  }

  public double[][] correlations() {
    return correlations.matrix;
  }

  public double[] offsets() {
    return offsets;
  }

  /**
   * The chance that the second of two sites passes a quantile, given that the first does, in a
   * simulation that is always the same.
   */
  public double[][] chi(double quantile) {
    return new PairCounts(sample(), quantile).chi();
  }

  synchronized float[][] sample() {
    if (sample == null) {
      int length = Math.max(SHORTEST, Math.min(LONGEST, VALUES / LANES / offsets.length));
      sample = new float[offsets.length][LANES * length];
      fill(sample, 0, LANES, IntStream.range(0, length).map(t -> t * PARTS / length).toArray());
    }
    return sample;
  }

  /**
   * Fills each site's row with some runs end to end, after so many others. Their steps lie in these
   * parts of the season, and their noise is always the same.
   */
  void fill(float[][] joined, int before, int lanes, int[] parts) {
    Run run = new Run(lanes, new Draws(0).substream(before));
    run.restart();
    for (int t = 0; t < parts.length; t++) {
      float[][] scores = run.step(parts[t]);
      for (int site = 0; site < joined.length; site++) {
        for (int lane = 0; lane < lanes; lane++) {
          joined[site][(before + lane) * parts.length + t] = scores[site][lane];
        }
      }
    }
  }

  Memory local(int site) {
    return memory(Term.LOCAL_AR, Term.LOCAL_SLOW, 0)
        .moved(offsets[site], terms.get(Term.SLOW_TILT));
  }

  /** It leans to the sites that make up the regional series. */
  private Memory regional() {
    double[] weights =
        Arrays.stream(correlations.regional).map(loading -> loading * loading).toArray();
    return memory(Term.REGIONAL_AR, Term.REGIONAL_SLOW, terms.get(Term.CARRY))
        .moved(
            Matrices.dot(weights, offsets) / Math.max(1e-9, Vectors.sum(weights)),
            terms.get(Term.SLOW_TILT));
  }

  private Memory memory(Term quick, Term slow, double carry) {
    return new Memory(terms.get(quick), terms.get(slow), terms.get(Term.SLOW_STEPS), carry);
  }

  /**
   * Entry [lane][site][step]: independent records, whose seasons end at these steps and are
   * independent too. Each step lies in some part of the season.
   */
  float[][][] simulate(int lanes, int[] seasonEnds, IntUnaryOperator parts, Draws draws) {
    float[][][] all = new float[lanes][offsets.length][seasonEnds[seasonEnds.length - 1]];
    Run run = new Run(lanes, draws);
    int t = 0;
    for (int end : seasonEnds) {
      run.restart();
      for (; t < end; t++) {
        float[][] scores = run.step(parts.applyAsInt(t));
        for (int site = 0; site < scores.length; site++) {
          for (int lane = 0; lane < lanes; lane++) {
            all[lane][site][t] = scores[site][lane];
          }
        }
      }
    }
    return all;
  }

  /** Independent runs side by side, so that the loops over them become vector instructions. */
  public final class Run {
    private final Draws draws;

    /** Each site's local series, the regional one, the shared factor's, and each local factor's. */
    private final List<Memory.Lanes> series = new ArrayList<>();

    private final float[][] locals;
    private final float[][] scores;
    private final float[] factors;
    private final float[] work;
    private final float[] regional;
    private boolean started;

    /** It must be {@link #restart restarted} before its first step. */
    public Run(int lanes, Draws draws) {
      this.draws = draws;
      for (int site = 0; site < offsets.length; site++) {
        series.add(local(site).new Lanes(lanes));
      }
      locals = series.stream().map(one -> one.values).toArray(float[][]::new);
      series.add(regional().new Lanes(lanes));
      series.add(memory(Term.SCALE_AR, Term.SCALE_SLOW, terms.get(Term.CARRY)).new Lanes(lanes));
      for (int site = 0; site < offsets.length; site++) {
        series.add(new Memory(terms.get(Term.LOCAL_SCALE_AR), 0, 1, 0).new Lanes(lanes));
      }
      work = new float[lanes];
      regional = new float[lanes];
      scores = new float[offsets.length][lanes];
      factors = new float[lanes];
    }

    /** Forgets the past. */
    public void restart() {
      series.forEach(one -> one.restart(draws));
      started = false;
    }

    /**
     * Entry [site][lane] of the next step's scores, until the step after. It lies in a {@link
     * Network#part} of the season.
     */
    public float[][] step(int part) {
      Mix[] mix = mixes(part);
      Workers.checkCancelled();
      series.forEach(one -> one.step(draws));
      skew.bend(series.get(locals.length).values, work);
      float[] own = series.get(locals.length + 1).values;
      double stall = started ? terms.get(Term.STALL) : 0;
      started = true;
      for (int lane = 0; lane < factors.length; lane++) {
        if (draws.uniform() >= stall) {
          regional[lane] = work[lane];
          factors[lane] = scale.factor(own[lane]);
        }
      }
      correlations.mix(locals, scores);
      for (int site = 0; site < scores.length; site++) {
        float[] sum = scores[site];
        blend(sum, mix[site], regional);
        Skew.straighten(mix[site].table, sum);
        scale.apply(sum, factors, series.get(locals.length + 2 + site).values, work);
      }
      return scores;
    }
  }

  private static void blend(float[] sum, Mix mix, float[] regional) {
    float ofLocal = mix.local;
    float ofRegional = mix.regional;
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] = ofLocal * sum[lane] + ofRegional * regional[lane];
    }
  }
}
