package org.tlets.tpd.model;

import java.util.Arrays;
import java.util.Optional;
import org.tlets.util.numerics.Taylor;

/**
 * The TPD of an ARMA model with at most two AR terms and real roots, at a cost that does not grow
 * with its memory. From some lag on its weights keep one sign, or alternate, and their positive
 * parts then follow a recursion whose sums have a closed form.
 */
final class GeometricTail {
  /**
   * If the signs have not settled by this lag, nor within this many time constants of the slower
   * root, the weights are better summed one by one.
   */
  private static final int LONGEST_HEAD = 40;

  private static final double HEAD_CONSTANTS = 2;

  /** A rounding reaches at least this many weights, among which an optimum's kinks mostly lie. */
  private static final int ROUNDED_HEAD = 4;

  private final double[] par;
  private final double rounding;
  private final int p;

  /** The lag of the first positive weight of the tail, if it has any. */
  private final int head;

  /** 1 if the tail is positive, 2 if it alternates, and 0 if it is negative. */
  private final int stride;

  private GeometricTail(double[] par, int p, double rounding, int head, int stride) {
    this.rounding = rounding;
    this.par = par;
    this.p = p;
    this.head = head;
    this.stride = stride;
  }

  /**
   * With roots r and s, r the larger in size, the weights are a r^j + b s^j. Once two in a row have
   * the sign that the first term gives them, so have all the later ones.
   *
   * @param rounding as for {@link ArmaMap}, but of the head's weights alone
   */
  static Optional<GeometricTail> of(double[] par, int p, double rounding) {
    int q = par.length - p;
    double second = p == 2 ? par[1] : 0;
    double discriminant = par[0] * par[0] + 4 * second;
    if (p > 2 || q > 2 || discriminant < 0) {
      return Optional.empty();
    }
    double turn = par[0] < 0 ? -1 : 1;
    double lesser = (turn * par[0] - Math.sqrt(discriminant)) / 2;
    double now = 1;
    double before = 0;
    double slower = Math.min(ArmaMap.SLOWEST_DECAY, turn * par[0] - lesser);
    double longest = Math.max(LONGEST_HEAD, HEAD_CONSTANTS / (1 - slower));
    for (int j = 0; j < longest; j++) {
      double next = par[0] * now + second * before + (j < q ? par[p + j] : 0);
      double sign = turn * next >= lesser * now ? 1 : -1;
      if (j >= (rounding > 0 ? ROUNDED_HEAD : q - 1)
          && sign * now >= 0
          && sign * turn * next >= 0) {
        return Optional.of(
            turn > 0
                ? new GeometricTail(par, p, rounding, j, sign > 0 ? 1 : 0)
                : new GeometricTail(par, p, rounding, sign > 0 ? j : j + 1, 2));
      }
      before = now;
      now = next;
    }
    return Optional.empty();
  }

  /** The TPD from lag 1, with derivatives in all the parameters or in none. */
  Taylor[] tpd(int lags, boolean derivatives) {
    int n = derivatives ? par.length : 0;
    Taylor first = Taylor.variable(n, 0, par[0]);
    Taylor second = p == 2 ? Taylor.variable(n, 1, par[1]) : new Taylor(n, 0);
    Taylor[] psi = new Taylor[head + Math.max(head > 0 ? lags : 0, 3)];
    for (int j = 0; j < psi.length; j++) {
      psi[j] =
          j > 0 && p + j <= par.length
              ? Taylor.variable(n, p + j - 1, par[p + j - 1])
              : new Taylor(n, j == 0 ? 1 : 0);
      for (int i = 1; i <= Math.min(j, p); i++) {
        psi[j].add(1, i == 1 ? first : second, psi[j - i]);
      }
    }
    Taylor[] sums = new Taylor[lags + 1];
    Arrays.setAll(sums, h -> new Taylor(n, 0));
    if (stride == 1) {
      fillTail(sums, first, second, psi[head], psi[head + 1], n);
    } else if (stride == 2) {
      // Every other weight follows the recursion whose roots are the squares.
      fillTail(
          sums,
          first.times(first).add(2, second),
          new Taylor(n, 0).add(-1, second, second),
          psi[head],
          psi[head + 2],
          n);
    }
    addHead(sums, psi, n);
    Taylor inverse = sums[0].inverse();
    Taylor[] tpd = new Taylor[lags];
    Arrays.setAll(tpd, h -> sums[h + 1].times(inverse));
    return tpd;
  }

  /** The products whose first weight lies before the tail, after any rounding of those weights. */
  private void addHead(Taylor[] sums, Taylor[] psi, int n) {
    for (int j = 1; j < head && rounding > 0; j++) {
      double value = psi[j].value();
      psi[j] =
          value >= rounding || value <= 0
              ? new Taylor(n, -0.5 * rounding).add(1, psi[j])
              : new Taylor(n, 0).add(0.5 / rounding, psi[j], psi[j]);
    }
    for (int j = 0; j < head; j++) {
      for (int h = 0; h < sums.length && psi[j].value() > 0; h++) {
        if (psi[j + h].value() > 0) {
          sums[h].add(1, psi[j], psi[j + h]);
        }
      }
    }
  }

  /**
   * The sums S(h) of u(m) u(m + h), where u starts x, y and goes on by u(m + 2) = a u(m + 1) + b
   * u(m). Multiplying that by u(m + 1), and squaring it, gives
   *
   * <pre>
   * (1 - b) S(1) = x y + a (S(0) - x^2)
   * S(0) - x^2 - y^2 = a^2 (S(0) - x^2) + b^2 S(0) + 2 a b S(1)
   * </pre>
   */
  private void fillTail(Taylor[] sums, Taylor a, Taylor b, Taylor x, Taylor y, int n) {
    Taylor over = new Taylor(n, 1).add(-1, b).inverse();
    Taylor g = new Taylor(n, 0).add(2, a.times(b), over);
    Taylor rest = new Taylor(n, 1).add(-1, a, a).add(-1, a, g);
    Taylor xx = x.times(x);
    Taylor xy = x.times(y);
    Taylor below = new Taylor(n, 0).add(1, rest).add(-1, b, b);
    sums[0] = rest.times(xx).add(1, y, y).add(1, g, xy).times(below.inverse());
    if (stride < sums.length) {
      sums[stride] = a.times(sums[0]).add(-1, a, xx).add(1, xy).times(over);
    }
    for (int h = 2 * stride; h < sums.length; h += stride) {
      sums[h].add(1, a, sums[h - stride]).add(1, b, sums[h - 2 * stride]);
    }
  }
}
