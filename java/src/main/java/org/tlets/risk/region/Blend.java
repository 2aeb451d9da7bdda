package org.tlets.risk.region;

import java.util.stream.IntStream;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quantiles;

/**
 * Joins two estimates of a chance: the regional series' own, and the joint process's. The first
 * assumes less, and the second sees every site. They meet half way, on the scale of the log rate,
 * within limits. A t copula understates spells whose dependence stays, so it may lower an estimate
 * only where the record is too short to hold the event.
 */
final class Blend {
  /**
   * The joint process's log rate is brought to at most this many standard errors of the record's
   * count above the other.
   */
  private static final double ERRORS = 1;

  /** It is brought to at most the log of this over the record's expected count below. */
  private static final double FEW = 0.2;

  /** It is never more than this above the other, so that a higher level is never likelier. */
  private static final double MOST_ABOVE = 3;

  /** Its own level for a period needs so many simulated seasons beyond it. */
  private static final int LEAST_HITS = 5;

  /** At this log rate an event is as good as certain. */
  private static final double CERTAIN = 3;

  private static final int BISECTIONS = 60;

  private final double[] highest;
  private final double seasons;

  /**
   * From the highest levels of some simulated seasons, in ascending order, for a record of so many.
   */
  Blend(double[] highest, double seasons) {
    this.highest = highest;
    this.seasons = seasons;
  }

  /** The joint process's own chance above a level. */
  double joint(double level) {
    int low = 0;
    int high = highest.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (highest[middle] > level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return 1 - low / (double) highest.length;
  }

  /** The joined chance above a level, given the regional series' own. */
  double chance(double level, double own) {
    if (own <= 0 || own >= 1) {
      return own;
    }
    // A simulation that never or always has the event says only that its chance is about that
    // small.
    double half = 0.5 / highest.length;
    double joint = Math.min(Math.max(own, 1 - half), Math.max(joint(level), Math.min(own, half)));
    double rate = -Math.log1p(-own);
    double reach = ERRORS / Math.sqrt(seasons * rate);
    double gap = Math.log(-Math.log1p(-joint) / rate);
    double least = Math.min(0, Math.log(seasons * rate / FEW));
    return -Math.expm1(
        -rate * Math.exp(Math.max(least, Math.min(Math.min(reach, MOST_ABOVE), gap)) / 2));
  }

  /**
   * The level whose joined chance is one in a period, given the regional series' level for each log
   * rate.
   */
  double level(double period, Polyline own) {
    double low = logRate(period) - MOST_ABOVE;
    double high = Math.min(CERTAIN, logRate(period) + 2 * MOST_ABOVE);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (chance(own.at(middle), -Math.expm1(-Math.exp(middle))) > 1 / period) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return own.at(low);
  }

  /** The joint process's own level. Beyond its simulation it rises as the regional series' does. */
  double jointLevel(double period, Polyline own) {
    double seen = Math.min(period, highest.length / (double) LEAST_HITS);
    return Quantiles.ofSorted(highest, highest.length, 1 - 1 / seen)
        + (own.at(logRate(period)) - own.at(logRate(seen)));
  }

  /** The lowest level that {@link #level} tries. */
  static double floor(Polyline own) {
    return own.at(CERTAIN);
  }

  /** Levels against the log rate, from those of some ascending periods. */
  static Polyline curve(double[] periods, double[] levels) {
    int last = periods.length - 1;
    double[] x =
        IntStream.rangeClosed(0, last).mapToDouble(k -> logRate(periods[last - k])).toArray();
    double[] y = IntStream.rangeClosed(0, last).mapToDouble(k -> levels[last - k]).toArray();
    int near = 1;
    while (near < last && x[near] < x[0] + 1) {
      near++;
    }
    return new Polyline(
        x,
        y,
        (y[near] - y[0]) / (x[near] - x[0]),
        (y[last] - y[last - 1]) / (x[last] - x[last - 1]));
  }

  private static double logRate(double period) {
    return Math.log(-Math.log1p(-1 / period));
  }
}
