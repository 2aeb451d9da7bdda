package org.tlets.tpd.likelihood;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.tlets.tpd.hr.HuslerReiss;
import org.tlets.tpd.hr.Pairs;
import org.tlets.tpd.hr.Tally;

/**
 * One group's log-likelihood ratio against independence, tabulated block by block at nodes that are
 * computed when first needed. Nodes are evenly spaced in t = lambda + log(lambda), which follows
 * the ratio's 1 / lambda^2 growth near 0 and its Gaussian decay far out. Each holds two
 * derivatives, so a quintic joins them.
 *
 * <p>The slope in the TPD tends to 0 at independence, but so slowly that it misleads there. Below
 * the first node the curve is therefore the chord from 0, which compares values.
 */
public final class Table {
  /** TPDs above that of this lambda count as that one: identical columns have no optimum. */
  static final double LEAST_LAMBDA = 1e-3;

  /** The first node, at a TPD of 9e-8. */
  private static final double FIRST_LAMBDA = 5.7;

  private static final double FIRST_TPD = HuslerReiss.tpd(FIRST_LAMBDA);
  private static final double STEP = 0.25;
  private static final double[] LAMBDAS = nodes();

  /** A scan visits every third node. */
  private static final int SCAN_STRIDE = 3;

  private final Pairs pairs;
  private final Tally[] tallies = new Tally[LAMBDAS.length];

  Table(Pairs pairs) {
    this.pairs = pairs;
  }

  Pairs pairs() {
    return pairs;
  }

  /** The curve with blocks weighted. */
  Curve curve(double[] blockWeights) {
    return new Interpolant(blockWeights);
  }

  /** The TPD of the best node, on a walk from independence to well past the top. */
  double bestNode(double[] blockWeights) {
    double best = 0;
    double tpd = 0;
    double margin = 10 + 0.1 * pairs.size();
    for (int node = 0; node < LAMBDAS.length; node += SCAN_STRIDE) {
      double logLikRatio = tally(node).logLikRatio(blockWeights);
      if (logLikRatio > best) {
        best = logLikRatio;
        tpd = HuslerReiss.tpd(LAMBDAS[node]);
      } else if (logLikRatio < best - margin) {
        break;
      }
    }
    return tpd;
  }

  /** The slope of the chord from independence to the first node. */
  double chord(double[] blockWeights) {
    return tally(0).logLikRatio(blockWeights) / FIRST_TPD;
  }

  /**
   * Turns derivatives in lambda into derivatives in the TPD s, by the chain rule. From s =
   * exp(-lambda^2 / 2), lambda' = -1 / (s lambda) and lambda'' = (lambda - 1 / lambda) lambda'^2.
   */
  static void toTpd(double tpd, double lambda, double slope, double curvature, double[] out) {
    if (lambda <= LEAST_LAMBDA) {
      out[1] = 0;
      out[2] = 0;
      return;
    }
    double first = -1 / (tpd * lambda);
    out[1] = slope * first;
    out[2] = (curvature + slope * (lambda - 1 / lambda)) * first * first;
  }

  static double lambda(double tpd) {
    return tpd >= 1 ? LEAST_LAMBDA : Math.max(LEAST_LAMBDA, HuslerReiss.lambda(tpd));
  }

  private synchronized Tally tally(int node) {
    if (tallies[node] == null) {
      tallies[node] = pairs.tally(LAMBDAS[node], true);
    }
    return tallies[node];
  }

  /** How many steps a lambda lies beyond the first node. */
  private static double position(double lambda) {
    return (FIRST_LAMBDA - lambda + Math.log(FIRST_LAMBDA / lambda)) / STEP;
  }

  private static double[] nodes() {
    double[] lambdas = new double[(int) position(LEAST_LAMBDA) + 2];
    double lambda = FIRST_LAMBDA;
    for (int node = 0; node < lambdas.length; node++) {
      for (int newton = 0; newton < 8; newton++) {
        lambda += (position(lambda) - node) * STEP * lambda / (1 + lambda);
      }
      lambdas[node] = lambda;
    }
    return lambdas;
  }

  private final class Interpolant implements Curve {
    private final double[] blockWeights;

    /** Each cell's polynomial; empty if a pair meets the density floor inside the cell. */
    private final AtomicReferenceArray<double[]> cells =
        new AtomicReferenceArray<>(LAMBDAS.length - 1);

    private volatile double chord = Double.NaN;

    Interpolant(double[] blockWeights) {
      this.blockWeights = blockWeights;
    }

    @Override
    public void evaluate(double tpd, double[] out) {
      if (tpd <= FIRST_TPD) {
        if (Double.isNaN(chord)) {
          chord = chord(blockWeights);
        }
        out[0] = chord * tpd;
        out[1] = chord;
        out[2] = 0;
        return;
      }
      double lambda = lambda(tpd);
      double position = position(lambda);
      int cell = (int) position;
      double[] c = cells.get(cell);
      if (c == null) {
        c = quintic(cell);
        cells.set(cell, c);
      }
      if (c.length == 0) {
        ExactCurve.write(pairs.tally(lambda, true), blockWeights, tpd, out);
        return;
      }
      double s = position - cell;
      out[0] = c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * (c[4] + s * c[5]))));
      double first = c[1] + s * (2 * c[2] + s * (3 * c[3] + s * (4 * c[4] + s * 5 * c[5])));
      double second = 2 * c[2] + s * (6 * c[3] + s * (12 * c[4] + s * 20 * c[5]));
      double inverse = 1 / lambda;
      double rate = -(1 + inverse) / STEP;
      toTpd(
          tpd, lambda, first * rate, second * rate * rate + first * inverse * inverse / STEP, out);
    }

    /** Hermite's quintic on [0, 1]: it takes the value and two derivatives at both ends. */
    private double[] quintic(int cell) {
      if (tally(cell).floored() != tally(cell + 1).floored()) {
        return new double[0];
      }
      double[] a = inPosition(cell);
      double[] b = inPosition(cell + 1);
      double value = b[0] - a[0] - a[1] - 0.5 * a[2];
      double slope = b[1] - a[1] - a[2];
      double bend = b[2] - a[2];
      return new double[] {
        a[0],
        a[1],
        0.5 * a[2],
        10 * value - 4 * slope + 0.5 * bend,
        -15 * value + 7 * slope - bend,
        6 * value - 3 * slope + 0.5 * bend
      };
    }

    /** The log-likelihood ratio at a node, with its derivatives in the position. */
    private double[] inPosition(int node) {
      Tally tally = tally(node);
      double lambda = LAMBDAS[node];
      double rate = -STEP * lambda / (1 + lambda);
      double slope = tally.slope(blockWeights);
      double bend = tally.curvature(blockWeights) + slope / (lambda * (1 + lambda));
      return new double[] {tally.logLikRatio(blockWeights), slope * rate, bend * rate * rate};
    }
  }
}
