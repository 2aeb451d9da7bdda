package org.tlets.process.sites;

import org.hipparchus.util.FastMath;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;

/**
 * How a normal series with variance 1 remembers: the sum of a quick and a slow AR(1), which the
 * same noise drives.
 *
 * @param quick the quick part's coefficient
 * @param share the slow part's share of the weight, from 0 to 1
 * @param steps the slow part's time constant
 */
record Memory(double quick, double share, double steps) {
  /** No quick part is slower than this. */
  private static final double SLOWEST = 0.998;

  /**
   * With the quick coefficient moved by so much on Fisher's scale, and the slow part's amplitude by
   * a multiple of that.
   */
  Memory moved(double offset, double tilt) {
    double amplitude = Math.max(0, Math.min(1, Math.sqrt(share) + tilt * offset));
    return new Memory(
        Math.min(SLOWEST, Math.tanh(FastMath.atanh(quick) + offset)), amplitude * amplitude, steps);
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

    private final double size = Math.sqrt(1 + 2 * tie * Math.sqrt(share * (1 - share)));

    Lanes(int lanes) {
      values = new float[lanes];
      fast = new float[lanes];
      slow = new float[lanes];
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
      Shocks.NORMAL.fill(values, draws);
      for (int lane = 0; lane < values.length; lane++) {
        fast[lane] = a * fast[lane] + b * values[lane];
      }
      for (int lane = 0; lane < values.length; lane++) {
        slow[lane] = c * slow[lane] + d * values[lane];
      }
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] = ofFast * fast[lane] + ofSlow * slow[lane];
      }
    }
  }
}
