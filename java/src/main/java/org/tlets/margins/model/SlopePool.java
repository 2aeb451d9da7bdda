package org.tlets.margins.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * Draws like sites' slopes along one axis towards the region's. A site keeps its own as far as its
 * record is sure of it and the sites differ. It keeps less the less of the axis it has seen, so
 * that no site is carried far beyond its years on its own slope.
 */
public final class SlopePool {

  /** A site that has seen less than this share of an axis has no slope of its own. */
  private static final double LEAST_SEEN = 0.2;

  /** One that has seen this much may keep all of it. */
  private static final double ENOUGH_SEEN = 0.6;

  /** Over a whole record, sites' changes usually differ by this many of their units. */
  private static final double USUAL = 0.1;

  /** A change that no site has seen may be about so many. */
  private static final double UNSEEN = 0.3;

  /**
   * A site is a stranger as far as it lies beyond this many standard deviations from the region.
   */
  private static final double STRANGE = 2;

  /** The share of its own slope that each site keeps. */
  public final double[] kept;

  /** Each site's weight in the region's slope. They sum to less than 1 if none has seen enough. */
  public final double[] weights;

  /** The standard error of each site's new slope, and of the region's. */
  public final double[] errors;

  public final double regionError;

  /** The region's slope. */
  public final double region;

  /**
   * What one site shows of the change over the whole axis, in units that like sites share.
   *
   * @param change NaN if it has seen too little
   * @param error its standard error
   * @param seen the share of the axis's range that it has seen
   * @param information the sum of the squares of its steps' distances from their mean on the axis
   */
  public record Own(double change, double error, double seen, double information) {

    /** With no change yet, for a site that has these steps of all. */
    public static Own of(double[] along, int[] steps, int[] all) {
      double[] own = Vectors.pick(along, steps);
      return new Own(
          Double.NaN,
          Double.NaN,
          range(own) / range(Vectors.pick(along, all)),
          own.length * Spread.variance(own));
    }

    public Own with(double found, double itsError) {
      return new Own(found, itsError, seen, information);
    }

    public boolean seesEnough() {
      return seen >= LEAST_SEEN;
    }

    private double reach() {
      return Double.isNaN(change) ? 0 : Math.pow(Math.min(1, seen / ENOUGH_SEEN), 2);
    }
  }

  /** For sites whose errors have this correlation. */
  public SlopePool(List<Own> sites, double correlation) {
    double[] changes = sites.stream().mapToDouble(Own::change).toArray();
    Likeness likeness = new Likeness(changes, variances(sites), correlation, USUAL);
    double[] centre = likeness.centre(-1);
    double reach = sites.stream().mapToDouble(Own::reach).max().orElseThrow();
    weights =
        Arrays.stream(likeness.precisions())
            .map(own -> reach == 0 ? 0 : reach * own * centre[1])
            .toArray();
    region = reach * centre[0];
    double ofRegion =
        Math.pow((1 - reach) * UNSEEN, 2) + (reach == 0 ? 0 : reach * reach * centre[1]);
    regionError = Math.sqrt(ofRegion + likeness.shared);
    kept = new double[changes.length];
    errors = new double[changes.length];
    for (int i = 0; i < kept.length; i++) {
      double own = likeness.own[i];
      double apart = likeness.between;
      if (!Double.isNaN(changes[i])) {
        double[] others = likeness.centre(i);
        apart +=
            Math.max(
                0,
                Math.pow(changes[i] - others[0], 2)
                    - STRANGE * STRANGE * (own + apart + others[1]));
        kept[i] = Math.min(sites.get(i).reach(), apart / (apart + own));
      }
      // A site's own slope is a part of the region's too.
      double self = kept[i] + (1 - kept[i]) * weights[i];
      double rest =
          Double.isNaN(changes[i])
              ? ofRegion
              : Math.max(0, ofRegion - weights[i] * weights[i] * (own + likeness.between));
      errors[i] =
          Math.sqrt(
              likeness.shared
                  + (self == 0 ? 0 : self * self * own)
                  + Math.pow(1 - self, 2) * apart
                  + Math.pow(1 - kept[i], 2) * rest);
    }
  }

  /** The range of some places on an axis. */
  public static double range(double[] along) {
    DoubleSummaryStatistics all = Arrays.stream(along).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  /**
   * A few years understate their own error, so none is taken as surer than its share of the usual
   * information.
   */
  private static double[] variances(List<Own> sites) {
    double[] units =
        sites.stream()
            .filter(own -> !Double.isNaN(own.change))
            .mapToDouble(own -> own.error * own.error * own.information)
            .toArray();
    double usual = units.length == 0 ? 0 : Quantiles.median(units);
    return sites.stream()
        .mapToDouble(
            own ->
                Math.max(
                    own.error * own.error, own.seen < ENOUGH_SEEN ? usual / own.information : 0))
        .toArray();
  }
}
