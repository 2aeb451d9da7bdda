package org.tlets.util.numerics;

/**
 * A function of two variables, x and y, with its derivatives to second order at one point, under
 * the product and quotient rules. Hipparchus's DerivativeStructure does the same for any order, and
 * is slower for that (LibraryBenchmark in bench/jmh).
 */
public record BivariateTaylor(double value, double x, double y, double xx, double xy, double yy) {
  public static final BivariateTaylor ZERO = new BivariateTaylor(0, 0, 0, 0, 0, 0);
  public static final BivariateTaylor ONE = new BivariateTaylor(1, 0, 0, 0, 0, 0);

  public BivariateTaylor plus(BivariateTaylor o) {
    return new BivariateTaylor(value + o.value, x + o.x, y + o.y, xx + o.xx, xy + o.xy, yy + o.yy);
  }

  public BivariateTaylor minus(BivariateTaylor o) {
    return new BivariateTaylor(value - o.value, x - o.x, y - o.y, xx - o.xx, xy - o.xy, yy - o.yy);
  }

  public BivariateTaylor times(BivariateTaylor o) {
    return new BivariateTaylor(
        value * o.value,
        x * o.value + value * o.x,
        y * o.value + value * o.y,
        xx * o.value + 2 * x * o.x + value * o.xx,
        xy * o.value + x * o.y + y * o.x + value * o.xy,
        yy * o.value + 2 * y * o.y + value * o.yy);
  }

  public BivariateTaylor over(BivariateTaylor o) {
    double v = value / o.value;
    double dx = (x - v * o.x) / o.value;
    double dy = (y - v * o.y) / o.value;
    return new BivariateTaylor(
        v,
        dx,
        dy,
        (xx - 2 * dx * o.x - v * o.xx) / o.value,
        (xy - dx * o.y - dy * o.x - v * o.xy) / o.value,
        (yy - 2 * dy * o.y - v * o.yy) / o.value);
  }
}
