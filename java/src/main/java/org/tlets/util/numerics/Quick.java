package org.tlets.util.numerics;

/**
 * Elementary functions for inner loops, each from a table or a short series, to within a few units
 * in the last place. Math's own are calls that the processor cannot overlap: its exp and log take
 * half as long again, and its arcsine several times as long.
 */
public final class Quick {
  private static final int BITS = 7;
  private static final int CELLS = 1 << BITS;
  private static final int MANTISSA = 52;

  /** log 2 in two parts, of which the first has few enough digits for exact multiples. */
  private static final double LOG_2_HIGH = 0x1.62e42fefp-1;

  private static final double LOG_2_LOW = 0x1.473de6af278edp-34;

  /** A sum with this holds the nearest whole number in its last bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Within this, exp neither overflows nor loses digits. */
  private static final double PLAIN = 700;

  /** The cells of log start half a cell below three quarters, so that 1 is in the middle of one. */
  private static final long FIRST =
      Double.doubleToRawLongBits(0.75) - (1L << (MANTISSA - BITS - 1));

  /** 2 to each cell's share of 1; and each cell's middle, with its inverse and its log. */
  private static final double[] POWERS = new double[CELLS];

  private static final double[] MIDDLES = new double[CELLS];
  private static final double[] INVERSES = new double[CELLS];
  private static final double[] LOGS = new double[CELLS];

  /** The series of arcsin(x) / x in the square of x. */
  private static final double[] ARCSINE = new double[11];

  static {
    ARCSINE[0] = 1;
    for (int k = 1; k < ARCSINE.length; k++) {
      ARCSINE[k] = ARCSINE[k - 1] * (2 * k - 1) * (2 * k - 1) / (2.0 * k * (2 * k + 1));
    }
    for (int cell = 0; cell < CELLS; cell++) {
      POWERS[cell] = StrictMath.pow(2, cell / (double) CELLS);
      MIDDLES[cell] = Double.longBitsToDouble(FIRST + ((2L * cell + 1) << (MANTISSA - BITS - 1)));
      INVERSES[cell] = 1 / MIDDLES[cell];
      LOGS[cell] = StrictMath.log(MIDDLES[cell]);
    }
  }

  private Quick() {}

  public static double exp(double x) {
    if (!(Math.abs(x) < PLAIN)) {
      return Math.exp(x);
    }
    double rounded = x * (CELLS / (LOG_2_HIGH + LOG_2_LOW)) + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double whole = rounded - ROUNDER;
    double r = x - whole * (LOG_2_HIGH / CELLS) - whole * (LOG_2_LOW / CELLS);
    double square = r * r;
    double rest = r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120)));
    double power =
        Double.longBitsToDouble(
            Double.doubleToRawLongBits(POWERS[steps & (CELLS - 1)])
                + ((long) (steps >> BITS) << MANTISSA));
    return power + power * rest;
  }

  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return Math.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long twos = (bits - FIRST) >> MANTISSA;
    int cell = (int) ((bits - FIRST) >> (MANTISSA - BITS)) & (CELLS - 1);
    double r =
        (Double.longBitsToDouble(bits - (twos << MANTISSA)) - MIDDLES[cell]) * INVERSES[cell];
    double square = r * r;
    double rest =
        r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25 + square * (r * (1.0 / 7) - 1.0 / 6));
    return (twos * LOG_2_HIGH + LOGS[cell]) + (r + (square * rest + twos * LOG_2_LOW));
  }

  /** 1 - exp(-rate), to 14 digits: the chance of any event that comes at this rate. */
  public static double chanceOfAny(double rate) {
    return rate < NearZero.SMALL ? -NearZero.expm1(-rate) : 1 - exp(-rate);
  }

  /** arcsin(sqrt(p)), from the series at an eighth of the angle. */
  public static double arcsineOfRoot(double p) {
    double square = p;
    for (int k = 0; k < 3; k++) {
      square /= 2 + 2 * Math.sqrt(1 - square);
    }
    double sum = 0;
    for (int k = ARCSINE.length - 1; k >= 0; k--) {
      sum = ARCSINE[k] + square * sum;
    }
    return 8 * Math.sqrt(square) * sum;
  }
}
