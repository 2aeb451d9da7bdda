package org.tlets.model;

/** A function of two variables, x and y, with its derivatives to second order at one point. */
record Jet(double value, double x, double y, double xx, double xy, double yy) {
  static final Jet ZERO = new Jet(0, 0, 0, 0, 0, 0);
  static final Jet ONE = new Jet(1, 0, 0, 0, 0, 0);

  Jet plus(Jet o) {
    return new Jet(value + o.value, x + o.x, y + o.y, xx + o.xx, xy + o.xy, yy + o.yy);
  }

  Jet minus(Jet o) {
    return new Jet(value - o.value, x - o.x, y - o.y, xx - o.xx, xy - o.xy, yy - o.yy);
  }

  Jet times(Jet o) {
    return new Jet(
        value * o.value,
        x * o.value + value * o.x,
        y * o.value + value * o.y,
        xx * o.value + 2 * x * o.x + value * o.xx,
        xy * o.value + x * o.y + y * o.x + value * o.xy,
        yy * o.value + 2 * y * o.y + value * o.yy);
  }

  Jet over(Jet o) {
    double v = value / o.value;
    double dx = (x - v * o.x) / o.value;
    double dy = (y - v * o.y) / o.value;
    return new Jet(
        v,
        dx,
        dy,
        (xx - 2 * dx * o.x - v * o.xx) / o.value,
        (xy - dx * o.y - dy * o.x - v * o.xy) / o.value,
        (yy - 2 * dy * o.y - v * o.yy) / o.value);
  }
}
