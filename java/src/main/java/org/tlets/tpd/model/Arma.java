package org.tlets.tpd.model;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.MarginRule;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Workers;

/** A TLETS model, with coefficients signed as in R's arima. Its scale is that before softplus. */
public final class Arma implements StochasticProcess {
  /** The most weights that a model may need: its memory sets the cost of everything here. */
  private static final int LONGEST_MEMORY = 20_000_000;

  /** Weights below this are left out of a TPD, to which they add their squares. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-8;

  /** A simulation starts where the weights have fallen to this. */
  private static final double FORGOTTEN_WEIGHT = 1e-7;

  /** A shorter series is cut from one of this length, which is enough to fit margins to. */
  private static final int LEAST_FOR_MARGINS = 2000;

  /** The filter works on stretches that stay in the fastest cache. */
  private static final int FILTER_STRETCH = 1024;

  private final double[] ar;
  private final double[] ma;

  /** Refuses a model that is not stationary. */
  public Arma(double[] ar, double[] ma) {
    if (!Polynomials.decays(ar, 1)) {
      throw new InputException(
          "model",
          "The model is not stationary: its AR polynomial has a root on or inside the unit circle."
              + " Choose smaller `ar` coefficients; for AR(1), between -1 and 1.");
    }
    this.ar = ar;
    this.ma = ma;
  }

  /** The model whose first p parameters are the AR coefficients. */
  public static Arma of(int p, double[] par) {
    return new Arma(Arrays.copyOf(par, p), Arrays.copyOfRange(par, p, par.length));
  }

  /** The TPD from lag 1: the autocorrelation of the positive parts of the MA(infinity) weights. */
  public double[] tpd(int lags) {
    if (ar.length == 1 && ma.length <= 1) {
      double[] par = ma.length == 0 ? ar : new double[] {ar[0], ma[0]};
      return new FirstOrderMap(lags, ar[0] < 0).tpd(par);
    }
    double[] weights = weights(lags);
    Arrays.setAll(weights, j -> Math.max(weights[j], 0));
    return MaMap.autocorrelation(weights, lags);
  }

  /** All the MA(infinity) weights that matter to the TPD at this many lags. */
  public double[] weights(int lags) {
    int length = memory(NEGLIGIBLE_WEIGHT) + lags + 1;
    double[] weights =
        Polynomials.divide(Arrays.copyOf(Polynomials.withLeadingOne(ma), length), ar);
    // The memory is a bound, and far too long where roots nearly cancel.
    int needed = length - lags - 1;
    while (needed > ma.length + ar.length && Math.abs(weights[needed]) < NEGLIGIBLE_WEIGHT) {
      needed--;
    }
    return Arrays.copyOf(weights, needed + lags + 1);
  }

  @Override
  public double[] parameters() {
    return MathArrays.concatenate(ar, ma);
  }

  @Override
  public MarginRule marginRule() {
    return MarginRule.SIMULATED;
  }

  @Override
  public int burnIn() {
    return memory(FORGOTTEN_WEIGHT);
  }

  /** The lag from which the weights stay below about the given size. */
  private int memory(double size) {
    if (ar.length == 0) {
      return ma.length;
    }
    // A repeated root slows the decay by a power of the lag, which the second factor outruns.
    double drop = -Math.log(size) * (1 + 0.25 * (ar.length - 1));
    double steps = 8;
    while (!Polynomials.decays(ar, Math.exp(-drop / steps))) {
      steps *= 1.25;
      if (steps > LONGEST_MEMORY) {
        throw new InputException(
            "limit",
            "The model is so nearly non-stationary that its memory exceeds the limit of %d steps."
                + " Choose smaller `ar` coefficients.",
            LONGEST_MEMORY);
      }
    }
    return (int) steps + ar.length + ma.length;
  }

  @Override
  public double[] filter(double[][] streams) {
    double[] noise = streams[0];
    double[] result = noise.clone();
    // A loop is vectorised only if its arrays share their index, so each lag's noise is copied.
    double[] shifted = new double[Math.min(noise.length, FILTER_STRETCH)];
    double[] sums = new double[shifted.length];
    for (int from = 0; from < noise.length && ma.length > 0; from += shifted.length) {
      Workers.checkCancelled();
      int size = Math.min(shifted.length, noise.length - from);
      System.arraycopy(noise, from, sums, 0, size);
      for (int j = 1; j <= ma.length; j++) {
        int blank = Math.min(size, Math.max(0, j - from));
        Arrays.fill(shifted, 0, blank, 0);
        System.arraycopy(noise, Math.max(0, from - j), shifted, blank, size - blank);
        Matrices.addScaled(sums, ma[j - 1], shifted, size);
      }
      System.arraycopy(sums, 0, result, from, size);
    }
    return Polynomials.divide(result, ar);
  }

  /** As {@link #simulate}, but several times as fast, from interpolated noise. */
  public double[] simulateQuickly(int length, Draws draws) {
    int burnIn = burnIn();
    // Whole triples, so that a longer burn-in starts with the same values.
    float[] past = QuickNoise.TABLE.fill(new float[(burnIn + 2) / 3 * 3], draws.substream(0));
    float[] present = QuickNoise.TABLE.fill(new float[length], draws.substream(1));
    double[] noise = new double[burnIn + length];
    for (int i = 0; i < burnIn; i++) {
      noise[burnIn - 1 - i] = past[i];
    }
    for (int t = 0; t < length; t++) {
      noise[burnIn + t] = present[t];
    }
    return Arrays.copyOfRange(filter(new double[][] {noise}), burnIn, noise.length);
  }

  /** Holds the table until it is first needed. */
  private static final class QuickNoise {
    static final Shocks TABLE = new Shocks(u -> Softplus.inverse(1 / Math.sqrt(-Math.log(u))));
  }

  /** The series itself, after softplus. */
  public double[] raw(int length, Draws draws) {
    double[] values = simulate(length, draws);
    Arrays.setAll(values, t -> Softplus.apply(values[t]));
    return values;
  }

  /** The series on Fréchet margins, by the paper's rule for simulated series. */
  public double[] frechet(int length, Draws draws) {
    Series whole = Series.of(raw(Math.max(length, LEAST_FOR_MARGINS), draws));
    return Arrays.copyOf(FrechetTransform.transform(whole, marginRule()).values(), length);
  }

  /**
   * Inverse softplus of Fréchet(2) noise. The burn-in is drawn backwards from its own stream, so
   * that models of any memory meet the same noise at the same times.
   */
  @Override
  public double[][] noise(int burnIn, int length, Draws draws) {
    double[] noise = new double[burnIn + length];
    Draws past = draws.substream(0);
    Draws present = draws.substream(1);
    for (int i = 0; i < noise.length; i++) {
      if (i % 65536 == 0) {
        Workers.checkCancelled();
      }
      double z = 1 / Math.sqrt((i < burnIn ? past : present).exponential());
      noise[i < burnIn ? burnIn - 1 - i : i] = Softplus.inverse(z);
    }
    return new double[][] {noise};
  }

  /** The model of a user's coefficients, if they are within the limits. */
  public static Arma checked(double[] ar, double[] ma) {
    Defaults.checkLimit(
        Math.max(ar.length, ma.length), "coefficients", "The number of coefficients");
    for (double value : ar) {
      Rules.finite(value, "ar");
    }
    for (double value : ma) {
      Defaults.checkLimit(
          Math.abs(Rules.finite(value, "ma")), "ma_coefficient", "The largest MA coefficient");
    }
    return new Arma(ar, ma);
  }
}
