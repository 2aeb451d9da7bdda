package org.tlets.process.generator;

import java.util.Arrays;
import org.tlets.tpd.model.SeasonNoise;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The sum of three independent parts, of which only the ranks matter:
 *
 * <ul>
 *   <li>Spells: an ARMA(1,1) of the noise (E^-shape - 1) / shape, with E exponential. A shape of
 *       1/2 is the paper's Fréchet(2) noise, whose dependence stays as the level rises. At -0.3 the
 *       noise is almost normal, and the dependence fades.
 *   <li>Slow component: (exp(skew Z) - 1) / skew, with Z a Gaussian AR(1) whose time constant is
 *       the memory.
 *   <li>Drift: a Gaussian AR(1) with a time constant of 1,000 steps, which lifts whole seasons.
 * </ul>
 *
 * <p>Each part is scaled to about a standard normal's spread from its median to its 0.95 quantile,
 * and the last two are then weighted. They are Gaussian underneath, so they need no burn-in.
 */
public final class Generator implements StochasticProcess {
  public static final int PARAMETERS = 7;

  /** The drift hardly moves in this many steps, and is held for them. */
  static final int DRIFT_STEP = 16;

  static final float DRIFT_KEEP = (float) Math.exp(-DRIFT_STEP / 1000.0);
  static final float DRIFT_RENEW = (float) Math.sqrt(1 - DRIFT_KEEP * DRIFT_KEEP);

  private static final float GUMBEL_MEDIAN = 0.3665f;
  private static final float GUMBEL_95 = 2.97f;
  private static final float NORMAL_95 = 1.645f;

  /** The burn-in lasts this many time constants of the spells. */
  private static final int FORGETTING = 9;

  /** Longer seasons are too few to run side by side. */
  private static final int LONGEST_LANE = 25_000;

  /** A run has at least this many values, for the sake of its quantiles. */
  private static final int LEAST_RUN = 50_000;

  final float ar;
  final float shape;

  /** The ARMA's weight at lag 1. */
  final float carry;

  final float median;
  final float spellScale;
  final float keep;
  final float renew;
  final float skew;
  final float slowScale;
  final float drift;

  private final double[] par;

  /**
   * The parameters are ar, ma, shape, the slow component's memory, weight and skew, and the drift's
   * weight.
   */
  public Generator(double... par) {
    this.par = par;
    ar = (float) par[0];
    carry = (float) (par[0] + par[1]);
    shape = (float) par[2];
    median = Shocks.bend(GUMBEL_MEDIAN, shape);
    double squares = 1 + carry * carry / (1 - ar * ar);
    spellScale =
        (float) (NORMAL_95 / (Shocks.bend(GUMBEL_95, shape) - median) / Math.sqrt(squares));
    keep = (float) Math.exp(-1 / par[3]);
    renew = (float) Math.sqrt(-Math.expm1(-2 / par[3]));
    skew = (float) par[5];
    slowScale = (float) par[4] * NORMAL_95 / Shocks.bend(NORMAL_95, skew);
    drift = (float) par[6];
  }

  /**
   * The generator at a point of the cube [-1, 1]^7, whose axes change the clusters about evenly.
   */
  public static Generator at(double[] point) {
    double[] v = Arrays.stream(point).map(u -> (u + 1) / 2).toArray();
    double ar = -Math.expm1(-4.6 * v[0]);
    return new Generator(
        ar,
        (1 + ar) * v[1] * v[1] - ar,
        1.8 * v[2] - 0.8,
        3 * Math.pow(100, v[3]),
        0.03 * (Math.pow(101, v[4]) - 1),
        2 * v[5] - 0.5,
        1.2 * Math.pow(v[6], 1.5));
  }

  @Override
  public double[] parameters() {
    return par.clone();
  }

  @Override
  public int burnIn() {
    return (int) (FORGETTING / (1 - ar));
  }

  /**
   * The spells' noise, whose burn-in is drawn backwards; then that of the slow component and the
   * drift.
   */
  @Override
  public double[][] noise(int burnIn, int length, Draws draws) {
    double[][] noise = {
      new double[burnIn + length], new double[length], new double[length / DRIFT_STEP + 1]
    };
    Draws past = draws.substream(0);
    for (int t = burnIn - 1; t >= 0; t--) {
      noise[0][t] = Shocks.GUMBEL.next(past);
    }
    Draws present = draws.substream(1);
    for (int t = 0; t < length; t++) {
      noise[0][burnIn + t] = Shocks.GUMBEL.next(present);
      noise[1][t] = Shocks.NORMAL.next(present);
      if (t % DRIFT_STEP == 0) {
        Workers.checkCancelled();
        noise[2][t / DRIFT_STEP] = Shocks.NORMAL.next(present);
      }
    }
    return noise;
  }

  @Override
  public double[] filter(double[][] noise) {
    double[] values = new double[noise[0].length];
    float[] bent = bent(noise[0], shape);
    double past = 0;
    for (int t = 0; t < values.length; t++) {
      double shock = bent[t] - median;
      values[t] = spellScale * (shock + carry * past);
      past = ar * past + shock;
    }
    double[] slows = new double[noise[1].length];
    double slow = 0;
    for (int t = 0; t < slows.length; t++) {
      slow = keep * slow + (t == 0 ? 1 : renew) * noise[1][t];
      slows[t] = slow;
    }
    bent = bent(slows, skew);
    int burnIn = values.length - slows.length;
    double level = 0;
    for (int t = 0; t < slows.length; t++) {
      if (t % DRIFT_STEP == 0) {
        level = DRIFT_KEEP * level + (t == 0 ? 1 : DRIFT_RENEW) * noise[2][t / DRIFT_STEP];
      }
      values[burnIn + t] += slowScale * bent[t] + drift * level;
    }
    return values;
  }

  private static float[] bent(double[] values, float shape) {
    float[] floats = new float[values.length];
    for (int t = 0; t < floats.length; t++) {
      floats[t] = (float) values[t];
    }
    Shocks.bend(floats, shape, floats);
    return floats;
  }

  /** From many short stretches, since one long one would hold few independent drifts. */
  @Override
  public double[] sample(int size, Draws draws) {
    int length = 2 * DRIFT_STEP;
    SeasonRuns all =
        new Lanes(burnIn(), length, size / length + 1, draws).run(this, new SeasonRuns());
    double[] sample = new double[size];
    Arrays.setAll(sample, i -> all.value(i / length, i % length));
    return sample;
  }

  @Override
  public SeasonNoise seasonNoise(int burnIn, int length, int seasons, int most, Draws draws) {
    return length > LONGEST_LANE
        ? StochasticProcess.super.seasonNoise(burnIn, length, seasons, most, draws)
        : new Lanes(burnIn, length, Math.max(seasons, LEAST_RUN / length), draws);
  }
}
