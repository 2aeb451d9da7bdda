package org.tlets.process.sites;

import org.hipparchus.util.FastMath;

/**
 * A coefficient of a {@link Field}, with its range and its prior on the scale on which it is
 * sought.
 */
public enum Term {

  /** One over the degrees of freedom of the factor that all sites share. */
  TAIL(Link.SAME, 0, 0.4, 0.14),

  /**
   * The quick AR(1) coefficient and the slow share of the regional, the local and that factor's
   * memory.
   */
  REGIONAL_AR(Link.FISHER, -0.5, 3, 0.6),
  REGIONAL_SLOW(Link.ROOT, 0, 1, 0.3),
  LOCAL_AR(Link.FISHER, -0.5, 3, 0.6),
  LOCAL_SLOW(Link.ROOT, 0, 1, 0.3),
  SCALE_AR(Link.FISHER, -0.5, 3, 0.8),
  SCALE_SLOW(Link.ROOT, 0, 1, 0.5),

  /** The slow parts' time constant. */
  SLOW_STEPS(Link.LOG, 1.5, 6, 1.5),

  /** The {@link Skew} of the regional series. */
  SKEW(Link.SAME, -1, 1.6, 0.3),

  /** The MA(1) coefficient of the regional series and the shared factor. */
  CARRY(Link.SAME, -0.3, 1, 0.3),

  /**
   * The chance that those two stand still for a step, so that some dependence in time never fades.
   */
  STALL(Link.SAME, 0, 0.8, 0.15),

  /** The variance of the local factors' logs, and their AR(1) coefficient. */
  LOCAL_SCALE(Link.SAME, 0, 0.8, 0.06),
  LOCAL_SCALE_AR(Link.FISHER, -0.5, 3, 0.8),

  /** What a unit of a site's offset adds to the root of its slow share. */
  SLOW_TILT(Link.SAME, -1, 2, 0.4),

  /** The wave that the log of the regional series' weight follows through the season. */
  SEASON_COS(Link.SAME, -1, 1, 0.15),
  SEASON_SIN(Link.SAME, -1, 1, 0.15);

  final Link link;
  final double lower;
  final double upper;

  /** The prior's standard deviation. */
  final double spread;

  Term(Link link, double lower, double upper, double spread) {
    this.link = link;
    this.lower = lower;
    this.upper = upper;
    this.spread = spread;
  }

  /** From a coefficient to the scale on which it is sought, and back. */
  enum Link {
    SAME,
    FISHER,
    ROOT,
    LOG;

    double to(double value) {
      return switch (this) {
        case SAME -> value;
        case FISHER -> FastMath.atanh(value);
        case ROOT -> Math.sqrt(value);
        case LOG -> Math.log(value);
      };
    }

    double from(double place) {
      return switch (this) {
        case SAME -> place;
        case FISHER -> Math.tanh(place);
        case ROOT -> place * place;
        case LOG -> Math.exp(place);
      };
    }
  }
}
