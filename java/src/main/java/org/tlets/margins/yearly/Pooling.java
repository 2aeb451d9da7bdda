package org.tlets.margins.yearly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Course;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Sites of one kind, which lend each other their traits as far as those are alike. Each trait is
 * pooled by itself. A site that is far from the others in any is a stranger, which neither lends
 * nor borrows.
 */
public final class Pooling {
  /** A stranger lies this many standard deviations from the others. */
  private static final double STRANGE = 3;

  /** A site is held less from this many on. */
  private static final double ODD = 1.75;

  /** With no like site to go by, a slope is held within this share of one year's error of 0. */
  private static final double LONE_SLOPE = 0.4;

  /** Regions' shapes lie about 0, with this standard deviation. */
  private static final double USUAL_SHAPE = 0.3;

  private final List<SiteEvidence> sites;
  private final List<SiteEvidence> alike;
  private final List<TraitPool> pools;
  private final List<TraitPool.Mean> means;

  /**
   * A trait of the region.
   *
   * @param estimate the mean of its sites' true values
   * @param bounds an interval for that
   * @param borrowed how far a site is drawn to it on average, from 0 to 1
   */
  public record Regional(double estimate, Bounds bounds, double borrowed) {}

  /** For one site or more. */
  public Pooling(List<SiteEvidence> sites) {
    this.sites = sites;
    List<TraitPool> ofAll = pools(sites);
    alike =
        sites.stream()
            .filter(
                site ->
                    sites.size() > 1
                        && pulls(ofAll, site).stream().allMatch(pull -> pull.distance() < STRANGE))
            .toList();
    pools = alike.size() > 1 ? pools(alike) : ofAll;
    means = pools.stream().map(pool -> pool.without(-1)).toList();
  }

  private static List<TraitPool> pools(List<SiteEvidence> sites) {
    return IntStream.range(0, sites.get(0).traits().size())
        .mapToObj(k -> new TraitPool(sites.stream().map(site -> site.traits().get(k)).toList()))
        .toList();
  }

  private static List<TraitPool.Pull> pulls(List<TraitPool> pools, SiteEvidence site) {
    Workers.checkCancelled();
    return IntStream.range(0, pools.size())
        .mapToObj(k -> pools.get(k).on(site.traits().get(k)))
        .toList();
  }

  /** Whether a site is one of these, and like some others. */
  public boolean isAlike(SiteEvidence site) {
    return alike.contains(site);
  }

  /**
   * For a site that was fitted alone, of any kind.
   *
   * @param partial whether it has seen too few of the network's climates to be carried to the rest
   *     on its own slopes, even if it is a stranger
   */
  public SitePrior priorOf(SiteEvidence site, boolean partial) {
    if (!isAlike(site) && !partial) {
      return SitePrior.flat(pools.size());
    }
    double[] centres = new double[pools.size()];
    double[] scales = Vectors.filled(pools.size(), Double.POSITIVE_INFINITY);
    double[] holds = Vectors.filled(pools.size(), 1);
    for (int k = 0; k < centres.length; k++) {
      SiteEvidence.Trait trait = site.traits().get(k);
      if (isAlike(site) || (trait.isSlope() && sites.size() > 1 && sites.contains(site))) {
        TraitPool.Pull pull = pools.get(k).on(trait);
        centres[k] = pull.centre();
        scales[k] = pull.scale();
        holds[k] = partial && trait.isSlope() ? 1 : hold(pull.distance());
      } else if (trait.isSlope()) {
        scales[k] = LONE_SLOPE * Math.sqrt(trait.variance() * trait.worth());
      }
    }
    SitePrior firm = prior(centres, scales, partial);
    return new SitePrior(firm.centres(), MathArrays.ebeDivide(firm.scales(), holds), partial);
  }

  /** How firmly a site is held: in full near the others, and ever less on the way to a stranger. */
  private static double hold(double distance) {
    return Math.max(0, Math.min(1, (STRANGE - distance) / (STRANGE - ODD)));
  }

  /** For a site of this kind that is too short to be fitted alone. */
  public SitePrior priorOfShort() {
    return prior(
        means.stream().mapToDouble(TraitPool.Mean::value).toArray(),
        means.stream().mapToDouble(mean -> Math.sqrt(mean.reach())).toArray(),
        true);
  }

  /** With what is known of regions' shapes, which matters where sites repeat each other's years. */
  private SitePrior prior(double[] centres, double[] scales, boolean holdsSlopes) {
    int shape = centres.length - 1;
    if (shape > 0
        && !sites.get(0).traits().get(shape).isSlope()
        && Double.isFinite(scales[shape])) {
      double usual = USUAL_SHAPE * USUAL_SHAPE + means.get(shape).scatter();
      double kept = usual / (usual + scales[shape] * scales[shape]);
      centres[shape] *= kept;
      scales[shape] *= Math.sqrt(kept);
    }
    return new SitePrior(centres, scales, holdsSlopes);
  }

  /** Each trait, with any slope believed as far as its course is. */
  public List<Regional> region(Course course, double level) {
    double[] borrowed = new double[pools.size()];
    for (SiteEvidence site : alike) {
      List<TraitPool.Pull> pulls = pulls(pools, site);
      Arrays.setAll(
          borrowed, k -> borrowed[k] + Math.min(1, pulls.get(k).borrowed()) / alike.size());
    }
    return IntStream.range(0, pools.size())
        .mapToObj(
            k -> {
              TraitPool.Mean mean = means.get(k);
              Course own = sites.get(0).traits().get(k).isSlope() ? course : Course.LINE;
              double estimate = own.weight() * mean.value();
              double variance =
                  own.weight() * (pools.get(k).memory() * mean.ofYears() + mean.ofSites())
                      + Math.pow(own.doubt() * mean.value(), 2);
              return new Regional(
                  estimate,
                  new Confidence(level, freedom(mean)).around(estimate, Math.sqrt(variance)),
                  borrowed[k]);
            })
        .toList();
  }

  /** Satterthwaite's, as one part of a mean's variance is known from years and one from sites. */
  private double freedom(TraitPool.Mean mean) {
    double years = Arrays.stream(mean.shared()).filter(part -> part != 0).count();
    double share = mean.ofYears() / (mean.ofYears() + mean.ofSites());
    return 1
        / (share * share / Math.max(2, years - 2)
            + (1 - share) * (1 - share) / Math.max(2, alike.size() - 1));
  }
}
