package org.tlets.process.sites;

import org.hipparchus.util.FastMath;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;

/**
 * How a normal series with variance 1 remembers: the sum of a quick and a slow AR(1), which the
 * same noise drives. A part of each step's sum is carried into the next, as when a storm is split
 * between two days.
 *
 * @param quick the quick part's coefficient
 * @param share the slow part's share of the weight, from 0 to 1
 * @param steps the slow part's time constant
 * @param carry the MA(1) coefficient
 */
record Memory(double quick, double share, double steps, double carry) {

  /** No quick part is slower than this. */
  private static final double SLOWEST = 0.998;

  /**
   * With the quick coefficient moved by so much on Fisher's scale, and the slow part's amplitude by
   * a multiple of that.
   */
  Memory moved(double offset, double tilt) {
    double amplitude = Math.max(0, Math.min(1, Math.sqrt(share) + tilt * offset));
    return new Memory(
        Math.min(SLOWEST, Math.tanh(FastMath.atanh(quick) + offset)),
        amplitude * amplitude,
        steps,
        carry);
  }

  /** Independent series side by side. */
  final class Lanes {
    final float[] values;
    private final float[] fast;
    private final float[] slow;
    private final double lasting = Math.exp(-1 / steps);
    private final double fastNoise = Math.sqrt(1 - quick * quick);
    private final double slowNoise = Math.sqrt(1 - lasting * lasting);

    /** The correlation of the two parts. */
    private final double tie = Math.min(1, fastNoise * slowNoise / (1 - quick * lasting));

    private final double mixed = tie * Math.sqrt(share * (1 - share));

    /**
     * The standard deviation of the sum with what is carried, from the sum's covariances at lags 0
     * and 1.
     */
    private final double size =
        Math.sqrt(
            (1 + carry * carry) * (1 + 2 * mixed)
                + 2 * carry * ((1 - share) * quick + share * lasting + mixed * (quick + lasting)));

    private final float[] noise;

    Lanes(int lanes) {
      values = new float[lanes];
      fast = new float[lanes];
      slow = new float[lanes];
      noise = new float[lanes];
    }

    /** Starts afresh, from the stationary distribution. */
    void restart(Draws draws) {
      double rest = Math.sqrt(1 - tie * tie);
      for (int lane = 0; lane < values.length; lane++) {
        fast[lane] = Shocks.NORMAL.next(draws);
        slow[lane] = (float) (tie * fast[lane] + rest * Shocks.NORMAL.next(draws));
      }
    }

    void step(Draws draws) {
      float a = (float) quick;
      float b = (float) fastNoise;
      float c = (float) lasting;
      float d = (float) slowNoise;
      float ofFast = (float) (Math.sqrt(1 - share) / size);
      float ofSlow = (float) (Math.sqrt(share) / size);
      float carried = (float) carry;
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] = carried * (ofFast * fast[lane] + ofSlow * slow[lane]);
      }
      Shocks.NORMAL.fill(noise, draws);
      for (int lane = 0; lane < values.length; lane++) {
        fast[lane] = a * fast[lane] + b * noise[lane];
      }
      for (int lane = 0; lane < values.length; lane++) {
        slow[lane] = c * slow[lane] + d * noise[lane];
      }
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] += ofFast * fast[lane] + ofSlow * slow[lane];
      }
    }
  }
}
