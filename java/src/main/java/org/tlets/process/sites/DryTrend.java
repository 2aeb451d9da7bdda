package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Course;
import org.tlets.data.Series;
import org.tlets.margins.Backfit;
import org.tlets.margins.model.SlopePool;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;

/**
 * How a site's dry days grow more or fewer with the covariates, which no factor on its amounts
 * could give. The scores near the dry ones are lifted by a probit regression's slopes. That fades
 * further up, where the margins' own trend holds.
 */
public final class DryTrend {

  static final DryTrend NONE =
      new DryTrend(new Axes(new double[0][], new int[0]), new double[0], new double[0]);

  /**
   * The lift has faded at this far above the dry scores. None is so large that scores would change
   * their order.
   */
  private static final float FADES = 1.5f;

  private static final float MOST = 1.4f;

  /** Drizzle has no edge, so a fifth of its values count as dry. */
  private static final float DRIZZLE = -0.85f;

  /**
   * Slopes are read a little above the edge, since how traces are recorded changes over the years.
   */
  private static final float ABOVE = 0.15f;

  private final Axes axes;
  private final double[] slopes;
  private final double[] errors;

  private DryTrend(Axes axes, double[] slopes, double[] errors) {
    this.axes = axes;
    this.slopes = slopes;
    this.errors = errors;
  }

  /**
   * For like sites, whose errors have this correlation, on the steps of a region with these blocks.
   */
  static List<DryTrend> of(
      List<SiteRecord> sites, Series region, int[] blockEnds, double correlation) {
    Axes axes = Backfit.axesOf(region);
    List<DryTrend> all =
        sites.stream()
            .map(site -> new DryTrend(axes, new double[axes.count()], new double[axes.count()]))
            .toList();
    for (int axis = 0; axis < axes.count(); axis++) {
      double[] along = axes.along(axis, region.covariates());
      double range = SlopePool.range(Vectors.pick(along, region.observedSteps()));
      List<SlopePool.Own> own =
          sites.stream().map(site -> change(site, along, range, region, blockEnds)).toList();
      SlopePool pool = new SlopePool(own, correlation);
      for (int i = 0; i < own.size(); i++) {
        double kept = pool.kept[i] == 0 ? 0 : pool.kept[i] * own.get(i).change();
        all.get(i).slopes[axis] = (kept + (1 - pool.kept[i]) * pool.region) / range;
        all.get(i).errors[axis] = pool.errors[i] / range;
      }
    }
    return all;
  }

  /** One scoring step from no change. */
  private static SlopePool.Own change(
      SiteRecord site, double[] along, double range, Series region, int[] blockEnds) {
    int[] steps = site.record.series().observedSteps();
    SlopePool.Own seen = SlopePool.Own.of(along, steps, region.observedSteps());
    if (!seen.seesEnough()) {
      return seen;
    }
    double[] wet = new double[along.length];
    double[] cuts = new double[along.length];
    for (int t : steps) {
      cuts[t] = Math.max(DRIZZLE, site.edges[region.calendar().day(t)]) + ABOVE;
      wet[t] = (!site.isDry(t) && site.scores[t] > cuts[t] ? 1 : 0) - Normal.cdf(-cuts[t]);
    }
    double centre = Vectors.sum(Vectors.pick(along, steps)) / steps.length;
    double mean = Vectors.sum(wet) / steps.length;
    double[] products = new double[blockEnds.length];
    double[] squares = new double[blockEnds.length];
    int block = 0;
    for (int t : steps) {
      while (t >= blockEnds[block]) {
        block++;
      }
      products[block] += (wet[t] - mean) * (along[t] - centre);
      squares[block] += Normal.density(cuts[t]) * Math.pow(along[t] - centre, 2);
    }
    double slope = Vectors.sum(products) / Vectors.sum(squares);
    Matrices.addScaled(products, -slope, squares, squares.length);
    Course course = region.course();
    double variance =
        Matrices.dot(products, products)
            * products.length
            / Math.max(1, products.length - 2)
            / Math.pow(Vectors.sum(squares), 2);
    return seen.with(
        range * course.weight() * slope,
        range * Math.sqrt(course.weight() * variance + Math.pow(course.doubt() * slope, 2)));
  }

  public boolean exists() {
    return slopes.length > 0;
  }

  /** What a climate adds to the scores near the dry ones. */
  public double lift(Climate at) {
    return Math.max(-MOST, Math.min(MOST, Matrices.dot(slopes, axes.place(at::value))));
  }

  /** The standard error of that along each axis, with the sign of the way that it goes. */
  public double[] errors(Climate at) {
    double[] place = axes.place(at::value);
    Arrays.setAll(place, axis -> place[axis] * errors[axis]);
    return place;
  }

  /** The share of a small lift that a score feels. */
  public static double felt(float score, float edge) {
    return (moved(score, edge, ABOVE) - score) / ABOVE;
  }

  /** A score after a lift, on a day with this edge. */
  public static float moved(float score, float edge, float lift) {
    float full = Math.max(DRIZZLE, edge) + ABOVE - lift;
    return score + lift * Math.max(0, Math.min(1, 1 - (score - full) / (FADES + lift)));
  }
}
