package org.tlets.util.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.tlets.util.work.Draws;

/** Draws by interpolation in a quantile function, which is far quicker than computing it. */
public final class Shocks {
  private static final int CELL_BITS = 12;
  private static final int CELLS = 1 << CELL_BITS;

  /** A third of a draw picks a cell, and one of so many places in it. */
  private static final int PART_BITS = 21;

  private static final int PLACES = 1 << (PART_BITS - CELL_BITS);

  /** This many cells at each end curve too much, and are computed. The rest are good to 5e-4. */
  private static final int EDGE = 16;

  /** A shape this near 0 bends nothing, and can still be divided by. */
  private static final float LEAST_SHAPE = 0x1p-40f;

  public static final Shocks GUMBEL = new Shocks(u -> -Math.log(-Math.log(u)));
  public static final Shocks NORMAL = new Shocks(u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1));

  private final DoubleUnaryOperator quantile;
  private final float[] table = new float[CELLS];

  /** Draws from the distribution with this quantile function. */
  public Shocks(DoubleUnaryOperator quantile) {
    this.quantile = quantile;
    for (int cell = EDGE; cell <= CELLS - EDGE; cell++) {
      table[cell] = (float) quantile.applyAsDouble(cell / (double) CELLS);
    }
  }

  public float next(Draws draws) {
    long bits = draws.bits();
    int cell = (int) (bits >>> (Long.SIZE - CELL_BITS));
    if (cell < EDGE || cell >= CELLS - EDGE) {
      return (float) quantile.applyAsDouble(Draws.uniform(bits));
    }
    return table[cell]
        + ((int) (bits >>> 28) & 0xFFFFFF) * 0x1p-24f * (table[cell + 1] - table[cell]);
  }

  /**
   * Fills a row with three shocks to each draw. One near an end takes a further draw for itself.
   */
  public float[] fill(float[] row, Draws draws) {
    int i = 0;
    for (; i < row.length - 2; i += 3) {
      long bits = draws.bits();
      row[i] = of((int) bits, draws);
      row[i + 1] = of((int) (bits >>> PART_BITS), draws);
      row[i + 2] = of((int) (bits >>> (2 * PART_BITS)), draws);
    }
    for (; i < row.length; i++) {
      row[i] = next(draws);
    }
    return row;
  }

  private float of(int bits, Draws draws) {
    int cell = bits & (CELLS - 1);
    if (((cell + EDGE) & (CELLS - 1)) < 2 * EDGE) {
      return nearEnd(cell, draws);
    }
    float within = ((bits >>> CELL_BITS) & (PLACES - 1)) * (1f / PLACES) + 0.5f / PLACES;
    return table[cell] + within * (table[cell + 1] - table[cell]);
  }

  private float nearEnd(int cell, Draws draws) {
    return (float)
        quantile.applyAsDouble(Math.min(Math.nextDown(1.0), (cell + draws.uniform()) / CELLS));
  }

  /** (exp(shape x) - 1) / shape, which skews x to the right for a positive shape. */
  public static float bend(float x, float shape) {
    float[] one = {x};
    bend(one, shape, one);
    return one[0];
  }

  /**
   * Bends a row. A series gives e = exp(z) - 1 at a sixteenth of the argument, and e (2 + e)
   * doubles that back. So there is no branch and no call, and each loop is short enough to become
   * vector instructions.
   */
  public static void bend(float[] x, float shape, float[] out) {
    float held = Math.abs(shape) < LEAST_SHAPE ? LEAST_SHAPE : shape;
    float part = held / 16;
    float back = 1 / held;
    for (int i = 0; i < x.length; i++) {
      float z = part * x[i];
      out[i] = z * (1 + z * (0.5f + z * (1f / 6 + z * (1f / 24))));
    }
    for (int i = 0; i < out.length; i++) {
      out[i] = quadruple(out[i]);
    }
    for (int i = 0; i < out.length; i++) {
      out[i] = back * quadruple(out[i]);
    }
  }

  private static float quadruple(float e) {
    float twice = e * (2 + e);
    return twice * (2 + twice);
  }
}
