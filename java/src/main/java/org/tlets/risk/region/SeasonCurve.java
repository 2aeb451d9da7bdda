package org.tlets.risk.region;

import java.util.Arrays;
import org.tlets.process.sites.Scores;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Quantiles;

/**
 * The chance of an event at each level, counted in simulated seasons. Beyond them its
 * <em>rarity</em> goes on along a line in the level's score. That is the normal score of its rate
 * for each step, which for one site and one step is the level's score itself.
 */
final class SeasonCurve {

  /** A chance is counted while so many seasons have the event. */
  private static final int COUNTED = 20;

  /** The line's slope comes from the top of the seasons: one in so many, and at least so many. */
  private static final int TOP = 20;

  private static final int LEAST_TOP = 50;

  /** A shorter season counts as having this many steps, so that no rate for a step is near 1. */
  private static final int LEAST_STEPS = 60;

  /** Two simulations are compared where these multiples of some seasons have the event. */
  private static final double[] BAND = {0.6, 0.8, 1, 1.3, 1.7};

  final Ruler ruler;
  private final double[] highest;
  private final double steps;
  private final double last;
  private final double slope;

  /** From the ascending highest levels of some seasons of so many steps. */
  SeasonCurve(double[] highest, Ruler ruler, int steps) {
    this.highest = highest;
    this.ruler = ruler;
    this.steps = Math.max(LEAST_STEPS, steps);
    int count = highest.length;
    last = highest[count - 1 - COUNTED];
    int top = Math.max(LEAST_TOP, count / TOP);
    double from = ruler.score(highest[count - 1 - top]);
    double excess =
        Arrays.stream(highest, count - top, count)
            .map(level -> ruler.score(level) - from)
            .average()
            .orElseThrow();
    double rarity = rarity(top, count);
    slope = (Normal.density(rarity) / Normal.cdf(-rarity) - rarity) / Math.max(1e-3, excess);
  }

  /**
   * The seasons, of some in ascending order, that have the event above a level. Levels were
   * simulated as floats.
   */
  static int above(double[] highest, double level) {
    int low = 0;
    int high = highest.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (highest[middle] > (float) level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return highest.length - low;
  }

  double chance(double level) {
    return level <= last
        ? above(highest, level) / (double) highest.length
        : chanceOf(rarity(level));
  }

  double rarity(double level) {
    if (level >= ruler.top()) {
      return Double.POSITIVE_INFINITY;
    }
    return level <= last
        ? rarity(above(highest, level), highest.length)
        : rarity(COUNTED, highest.length) + slope * (ruler.score(level) - ruler.score(last));
  }

  /** The inverse of {@link #rarity}. */
  double level(double rarity) {
    double beyond = rarity - rarity(COUNTED, highest.length);
    return beyond > 0
        ? Math.max(last, ruler.level(ruler.score(last) + beyond / slope))
        : Math.min(last, Quantiles.ofSorted(highest, highest.length, 1 - chanceOf(rarity)));
  }

  double chanceOf(double rarity) {
    return rarity == Double.POSITIVE_INFINITY ? 0 : -Math.expm1(-steps * Normal.cdf(-rarity));
  }

  double rarityOf(double chance) {
    return Scores.exceeded(-Math.log1p(-chance) / steps);
  }

  /**
   * That of an event that so many seasons had, of all. A count of none or all is moved in by half a
   * season.
   */
  double rarity(double count, int all) {
    return rarityOf(Math.max(0.5, Math.min(all - 0.5, count)) / all);
  }

  /** The standard error that the simulation leaves in a rarity. */
  double error(double rarity) {
    int all = highest.length;
    double count = Math.max(COUNTED, Math.min(all - 1, all * chanceOf(rarity)));
    double spread = Math.sqrt(count * (1 - count / all));
    double beyond = Math.max(0, Math.min(10, rarity - rarity(COUNTED, all)));
    return Math.hypot(
        (rarity(count - spread, all) - rarity(count + spread, all)) / 2,
        beyond / Math.sqrt(Math.max(LEAST_TOP, all / TOP)));
  }

  /**
   * How much rarer an event is in some seasons than in others that met the same noise.
   *
   * @param chance its chance in the first
   * @param least a rarer event than so many of those have is compared there instead
   */
  double shift(double[] first, double[] second, double chance, int least) {
    int all = first.length;
    double count = Math.max(least, all * chance);
    return Arrays.stream(BAND)
        .map(
            times -> {
              double level =
                  Math.nextDown(
                      (float) first[all - (int) Math.max(1, Math.min(0.9 * all, times * count))]);
              return rarity(above(second, level), all) - rarity(above(first, level), all);
            })
        .average()
        .orElseThrow();
  }
}
