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

  /** The lowest bit of each third of a draw. */
  private static final long THIRDS = 1L | (1L << PART_BITS) | (1L << (2 * PART_BITS));

  /** How far each place lies along its cell. */
  private static final float[] SHARES = new float[PLACES];

  static {
    for (int place = 0; place < PLACES; place++) {
      SHARES[place] = (place + 0.5f) / PLACES;
    }
  }

  /** This many cells at each end curve too much, and are computed. The rest are good to 5e-4. */
  private static final int EDGE = 16;

  /** A shape this near 0 bends nothing, and can still be divided by. */
  private static final float LEAST_SHAPE = 0x1p-40f;

  public static final Shocks GUMBEL = new Shocks(u -> -Math.log(-Math.log(u)));
  public static final Shocks NORMAL = new Shocks(u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1));

  private final DoubleUnaryOperator quantile;
  private final float[] table = new float[CELLS];
  private final float[] rises = new float[CELLS];

  /** Draws from the distribution with this quantile function. */
  public Shocks(DoubleUnaryOperator quantile) {
    this.quantile = quantile;
    for (int cell = EDGE; cell <= CELLS - EDGE; cell++) {
      table[cell] = (float) quantile.applyAsDouble(cell / (double) CELLS);
      rises[cell - 1] = table[cell] - table[cell - 1];
    }
  }

  public float next(Draws draws) {
    long bits = draws.bits();
    int cell = (int) (bits >>> (Long.SIZE - CELL_BITS));
    if (cell < EDGE || cell >= CELLS - EDGE) {
      return (float) quantile.applyAsDouble(Draws.uniform(bits));
    }
    return table[cell] + ((int) (bits >>> 28) & 0xFFFFFF) * 0x1p-24f * rises[cell];
  }

  /**
   * Fills a row with three shocks to each draw. One near an end takes a further draw for itself.
   */
  public float[] fill(float[] row, Draws draws) {
    int i = 0;
    while (i < row.length - 2) {
      // The inner loop makes no call, and so keeps all that it needs in registers.
      long bits = draws.bits();
      for (; isInner(bits) && i < row.length - 5; i += 3) {
        row[i] = within((int) bits);
        row[i + 1] = within((int) (bits >>> PART_BITS));
        row[i + 2] = within((int) (bits >>> (2 * PART_BITS)));
        bits = draws.bits();
      }
      for (int part = 0; part < 3; part++) {
        row[i++] = of((int) (bits >>> (part * PART_BITS)), draws);
      }
    }
    for (; i < row.length; i++) {
      row[i] = next(draws);
    }
    return row;
  }

  /**
   * Whether none of a draw's three cells is near an end: with the edge added, none lies under twice
   * that.
   */
  private static boolean isInner(long bits) {
    long middles =
        ((bits & (THIRDS * (CELLS - 1))) + THIRDS * EDGE) & (THIRDS * (CELLS - 2 * EDGE));
    return ((middles + THIRDS * (CELLS - 1)) & (THIRDS * CELLS)) == THIRDS * CELLS;
  }

  private float of(int bits, Draws draws) {
    int cell = bits & (CELLS - 1);
    return ((cell + EDGE) & (CELLS - 1)) < 2 * EDGE ? nearEnd(cell, draws) : within(bits);
  }

  private float within(int bits) {
    int cell = bits & (CELLS - 1);
    return table[cell] + SHARES[(bits >>> CELL_BITS) & (PLACES - 1)] * rises[cell];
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
