package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The joint process of some sites, on normal scores. A regional series and a local one for each
 * site mix to normal values with given correlations, which the factors of a {@link Scale} multiply.
 * Each series and each factor has its own {@link Memory}. Without local factors, any one step has a
 * t copula.
 */
public final class Field {

  final Correlations correlations;
  final Scale scale;
  private final double[] memories;

  /** The local factors' AR(1) coefficient, and how a site's slow part grows with its offset. */
  private final double factorMemory;

  private final double tilt;
  private final double[] offsets;

  /**
   * An earlier fit.
   *
   * @param coefficients as {@link #coefficients} gives them
   * @param local as {@link #localCoefficients} gives them
   * @param offsets what each site adds to the local memory's quick coefficient, on Fisher's scale
   */
  public Field(double[][] correlations, double[] coefficients, double[] local, double[] offsets) {
    this(new Correlations(correlations), coefficients, local, offsets);
  }

  Field(Correlations correlations, double[] coefficients, double[] local, double[] offsets) {
    this.correlations = correlations;
    this.offsets = offsets;
    scale = new Scale(coefficients[0], local[0]);
    memories = Arrays.copyOfRange(coefficients, 1, coefficients.length);
    factorMemory = local[1];
    tilt = local[2];
  }

  /** Matches one to a network's exceedances. No result depends on a seed. */
  public static Field fit(Network network, Workers workers) {
    PairFit pairs = new PairFit(network, workers);
    Field found = new FieldFit(network, FieldFit.start(network, pairs.ordinary())).fit(workers);
    return new Field(
        pairs.withExtremes(found), found.coefficients(), found.localCoefficients(), found.offsets);
  }

  /**
   * So many fields that the record could as well have given: refits to its years, each weighed at
   * random.
   */
  public List<Field> refits(Network network, int count, Workers workers) {
    return new FieldFit(network, this).refits(count, workers);
  }

  /**
   * The variance of the local factors' logs, their AR(1) coefficient, and what a unit of a site's
   * offset adds to the root of its slow share.
   */
  public double[] localCoefficients() {
    return new double[] {scale.local, factorMemory, tilt};
  }

  /**
   * One over the degrees of freedom; the quick coefficient and the slow share of the regional, the
   * local and the scale's memory; and the slow parts' time constant.
   */
  public double[] coefficients() {
    return DoubleStream.concat(DoubleStream.of(scale.weight), Arrays.stream(memories)).toArray();
  }

  public double[][] correlations() {
    return correlations.matrix;
  }

  public double[] offsets() {
    return offsets;
  }

  /** The chance that the second of two sites passes a quantile, given that the first does. */
  public double[][] chi(double quantile) {
    Polyline chi = scale.chi(quantile);
    return Arrays.stream(correlations.matrix)
        .map(row -> Arrays.stream(row).map(value -> value == 1 ? 1 : chi.at(value)).toArray())
        .toArray(double[][]::new);
  }

  Memory local(int site) {
    return memory(1).moved(offsets[site], tilt);
  }

  /** It leans to the sites that make up the regional series. */
  private Memory regional() {
    double[] weights =
        Arrays.stream(correlations.regional).map(loading -> loading * loading).toArray();
    return memory(0)
        .moved(Matrices.dot(weights, offsets) / Math.max(1e-9, Vectors.sum(weights)), tilt);
  }

  private Memory memory(int part) {
    return new Memory(memories[2 * part], memories[2 * part + 1], memories[memories.length - 1]);
  }

  /**
   * Entry [lane][site][step]: independent records, whose seasons end at these steps and are
   * independent too.
   */
  float[][][] simulate(int lanes, int[] seasonEnds, Draws draws) {
    float[][][] all = new float[lanes][offsets.length][seasonEnds[seasonEnds.length - 1]];
    Run run = new Run(lanes, draws);
    int t = 0;
    for (int end : seasonEnds) {
      run.restart();
      for (; t < end; t++) {
        float[][] scores = run.step();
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

    /** It must be {@link #restart restarted} before its first step. */
    public Run(int lanes, Draws draws) {
      this.draws = draws;
      for (int site = 0; site < offsets.length; site++) {
        series.add(local(site).new Lanes(lanes));
      }
      locals = series.stream().map(one -> one.values).toArray(float[][]::new);
      series.add(regional().new Lanes(lanes));
      series.add(memory(2).new Lanes(lanes));
      for (int site = 0; site < offsets.length; site++) {
        series.add(new Memory(factorMemory, 0, 1).new Lanes(lanes));
      }
      work = new float[lanes];
      scores = new float[offsets.length][lanes];
      factors = new float[lanes];
    }

    /** Forgets the past. */
    public void restart() {
      series.forEach(one -> one.restart(draws));
    }

    /** Entry [site][lane] of the next step's scores, until the step after. */
    public float[][] step() {
      Workers.checkCancelled();
      series.forEach(one -> one.step(draws));
      float[] regional = series.get(locals.length).values;
      float[] own = series.get(locals.length + 1).values;
      for (int lane = 0; lane < factors.length; lane++) {
        factors[lane] = scale.factor(own[lane]);
      }
      for (int site = 0; site < scores.length; site++) {
        float[] sum = scores[site];
        float[] row = correlations.local[site];
        Arrays.fill(sum, 0);
        add(sum, (float) correlations.regional[site], regional);
        int j = 0;
        for (; j + 4 <= row.length; j += 4) {
          addFour(sum, row, locals, j);
        }
        for (; j < row.length; j++) {
          add(sum, row[j], locals[j]);
        }
        scale.apply(sum, factors, series.get(locals.length + 2 + site).values, work);
      }
      return scores;
    }
  }

  private static void add(float[] sum, float weight, float[] values) {
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += weight * values[lane];
    }
  }

  /** Four at a time spare three quarters of the stores. */
  private static void addFour(float[] sum, float[] weights, float[][] rows, int from) {
    float a = weights[from];
    float b = weights[from + 1];
    float c = weights[from + 2];
    float d = weights[from + 3];
    float[] w = rows[from];
    float[] x = rows[from + 1];
    float[] y = rows[from + 2];
    float[] z = rows[from + 3];
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += a * w[lane] + b * x[lane] + c * y[lane] + d * z[lane];
    }
  }
}
