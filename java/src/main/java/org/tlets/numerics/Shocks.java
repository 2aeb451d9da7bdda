package org.tlets.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.tlets.work.Draws;

/** Gumbel and normal draws by interpolation in their quantile functions, which is far quicker. */
public final class Shocks {
  private static final int CELLS = 4096;

  /** This many cells at each end curve too much, and are computed. The rest are good to 5e-4. */
  private static final int EDGE = 16;

  public static final Shocks GUMBEL = new Shocks(u -> -Math.log(-Math.log(u)));
  public static final Shocks NORMAL = new Shocks(u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1));

  private final DoubleUnaryOperator quantile;
  private final float[] table = new float[CELLS];

  private Shocks(DoubleUnaryOperator quantile) {
    this.quantile = quantile;
    for (int cell = EDGE; cell <= CELLS - EDGE; cell++) {
      table[cell] = (float) quantile.applyAsDouble(cell / (double) CELLS);
    }
  }

  public float next(Draws draws) {
    double u = draws.uniform();
    int cell = (int) (u * CELLS);
    if (cell < EDGE || cell >= CELLS - EDGE) {
      return (float) quantile.applyAsDouble(u);
    }
    return table[cell] + (float) (u * CELLS - cell) * (table[cell + 1] - table[cell]);
  }

  public float[] row(int size, Draws draws) {
    float[] row = new float[size];
    for (int i = 0; i < size; i++) {
      row[i] = next(draws);
    }
    return row;
  }

  /**
   * (exp(shape x) - 1) / shape, which skews x to the right for a positive shape. A series gives it
   * at x / 16, and m(2x) = m(x) (2 + shape m(x)) doubles that back. So it has no branch and no
   * call, and loops over it become vector instructions.
   */
  public static float bend(float x, float shape) {
    return quadruple(quadruple(sixteenth(x, shape), shape), shape);
  }

  /** The first part of {@link #bend}. */
  public static float sixteenth(float x, float shape) {
    float small = x * 0.0625f;
    float z = shape * small;
    return small * (1 + z * (0.5f + z * (1f / 6 + z * (1f / 24))));
  }

  /** Two doublings of {@link #bend}'s argument. */
  public static float quadruple(float m, float shape) {
    float twice = m * (2 + shape * m);
    return twice * (2 + shape * twice);
  }
}
