package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.Backfit;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * The trends of like sites, each drawn towards the region's by a {@link SlopePool} for each axis.
 */
public final class RegionalTrends {

  /** A site's slope is that of the days on which it passes this quantile. */
  private static final double HIGH = 0.9;

  /** Sites whose spreads lie within this factor of the usual one shift by like amounts. */
  private static final double NEAR = 2;

  private final List<Own> sites;
  private final Axes axes;
  private final Trend.Kind kind;
  private final int blocks;
  private final double[] ranges;

  /**
   * What makes each site's change comparable: the usual spread, or its own if that is far from it.
   */
  private final double[] units;

  private final List<SlopePool> pools = new ArrayList<>();

  /** Entry [axis][day] of the region's slope, in the sites' units. */
  private final double[][] regional;

  /** One site's trend by itself, along the axes that all share. */
  public static final class Own {
    private final Series series;

    /** Null if it has seen too little of some axis. */
    private final SeasonalTrend trend;

    private final List<SlopePool.Own> seen;

    /** 1 for factors, and for shifts the spread of the high values. */
    private final double spread;

    private final int[] days;
    private final double[] weights;
    private final double[] swings;

    /**
     * For a rule that has a trend.
     *
     * @param region a record that has a value wherever a site has
     */
    public Own(Observations record, MarginRule rule, int blocks, Observations region) {
      Series all = region.forMargins(rule.seasonal());
      Axes axes = Backfit.axesOf(all);
      Series exact =
          new Resolution(record.forMargins(rule.seasonal()), rule.resolution()).unrounded();
      series = exact.with(new double[0]);
      seen =
          IntStream.range(0, axes.count())
              .mapToObj(
                  axis ->
                      SlopePool.Own.of(
                          axes.along(axis, all.covariates()),
                          exact.observedSteps(),
                          all.observedSteps()))
              .toList();
      trend =
          seen.stream().allMatch(SlopePool.Own::seesEnough)
              ? new SeasonalTrend(exact, rule, record.blockEnds(blocks), axes)
              : null;
      double[] flat = (trend == null ? exact : trend.remove(exact)).values();
      double[] marks = Quantiles.of(flat, 0.5, HIGH, 0.99);
      spread =
          rule.trend() == Trend.Kind.SCALE || marks[2] == marks[0] ? 1 : (marks[2] - marks[0]) / 2;
      days = IntStream.range(0, exact.calendar().length()).toArray();
      double[] counts = Vectors.filled(days.length, 1e-9);
      IntStream.range(0, flat.length)
          .filter(t -> flat[t] > marks[1])
          .forEach(t -> counts[exact.calendar().day(t)]++);
      double total = Vectors.sum(counts);
      weights = Arrays.stream(counts).map(count -> count / total).toArray();
      swings = Swings.of(t -> flat[t], marks[1], region.blockEnds(blocks));
    }

    private SlopePool.Own change(int axis, double range, double unit) {
      if (trend == null) {
        return seen.get(axis);
      }
      double[] slope = trend.slopes.get(axis).slope(days, weights);
      return seen.get(axis).with(slope[0] * range / unit, slope[1] * range / unit);
    }

    private double slope(int axis, int day) {
      return trend == null ? 0 : trend.slopes.get(axis).slope(day);
    }
  }

  /** For sites that were fitted by this rule, with these blocks, in this region. */
  public RegionalTrends(List<Own> sites, MarginRule rule, int blocks, Observations region) {
    this.sites = sites;
    this.blocks = region.blockEnds(blocks).length;
    kind = rule.trend();
    Series all = region.forMargins(rule.seasonal());
    axes = Backfit.axesOf(all);
    double usual = Quantiles.median(sites.stream().mapToDouble(site -> site.spread).toArray());
    units =
        sites.stream()
            .mapToDouble(
                site ->
                    Math.abs(Math.log(site.spread / usual)) < Math.log(NEAR) ? usual : site.spread)
            .toArray();
    ranges = new double[axes.count()];
    regional = new double[ranges.length][all.calendar().length()];
    double correlation =
        Swings.correlation(sites.stream().map(site -> site.swings).toArray(double[][]::new));
    for (int k = 0; k < ranges.length; k++) {
      int axis = k;
      ranges[axis] =
          SlopePool.range(Vectors.pick(axes.along(axis, all.covariates()), all.observedSteps()));
      SlopePool pool =
          new SlopePool(
              IntStream.range(0, units.length)
                  .mapToObj(i -> sites.get(i).change(axis, ranges[axis], units[i]))
                  .toList(),
              correlation);
      pools.add(pool);
      Arrays.setAll(
          regional[axis],
          day ->
              IntStream.range(0, sites.size())
                  .mapToDouble(i -> pool.weights[i] * sites.get(i).slope(axis, day) / units[i])
                  .sum());
    }
  }

  /** A site's trend. It moves values from the region's mean climate. */
  public SeasonalTrend of(int site) {
    return new SeasonalTrend(
        sites.get(site).series,
        kind,
        blocks,
        axes,
        IntStream.range(0, ranges.length).<Slope>mapToObj(axis -> new Drawn(site, axis)).toList());
  }

  /** The share of a site's slopes that is the region's. */
  public double leaning(int site) {
    return pools.stream().mapToDouble(pool -> 1 - pool.kept[site]).average().orElseThrow();
  }

  /**
   * The region's slope for each unit of a covariate in the user's sign, and the ends of its
   * interval.
   */
  public double[] slope(int covariate, double level) {
    double unit = Quantiles.median(units);
    double slope = 0;
    double error = 0;
    for (int axis = 0; axis < ranges.length; axis++) {
      double scale = axes.unit(covariate)[axis] * unit / ranges[axis];
      slope += scale * pools.get(axis).region;
      error = Math.hypot(error, scale * pools.get(axis).regionError);
    }
    SeasonalTrend any = of(0);
    double reach =
        error * new TDistribution(any.freedom()).inverseCumulativeProbability((1 + level) / 2);
    return new double[] {any.shown(slope), any.shown(slope) - reach, any.shown(slope) + reach};
  }

  /** A site's slope along one axis. Its error goes through the season as that of its own does. */
  private final class Drawn implements Slope {
    private final Own own;
    private final int axis;
    private final double kept;
    private final double unit;
    private final double error;

    Drawn(int site, int axis) {
      this.axis = axis;
      own = sites.get(site);
      unit = units[site];
      kept = pools.get(axis).kept[site];
      error = pools.get(axis).errors[site] * unit / ranges[axis];
    }

    @Override
    public double slope(int day) {
      return kept * own.slope(axis, day)
          + (1 - kept) * unit * regional[axis][regional[axis].length == 1 ? 0 : day];
    }

    @Override
    public double[] slope(int[] days, double[] weights) {
      double mean =
          IntStream.range(0, days.length)
              .filter(i -> days[i] >= 0)
              .mapToDouble(i -> weights[i] * slope(days[i]))
              .sum();
      double ratio =
          own.trend == null
              ? 1
              : own.trend.slopes.get(axis).slope(days, weights)[1]
                  / own.trend.slopes.get(axis).slope(own.days, own.weights)[1];
      return new double[] {mean, Double.isFinite(ratio) ? ratio * error : error};
    }

    @Override
    public boolean differsBySeason() {
      return own.trend != null && own.trend.differsBySeason();
    }
  }
}
