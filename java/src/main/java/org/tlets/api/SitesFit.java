package org.tlets.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tlets.data.LaidRows;
import org.tlets.process.sites.EventSets;
import org.tlets.process.sites.Site;
import org.tlets.risk.region.Region;
import org.tlets.study.Diagnosis;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;

/**
 * Several sites, each with its own margins, and a process that ties them together in space and
 * time. Its events say how many sites must pass, by {@link Event.Measure#atSites}, or ask about
 * their average, by {@link Event.Measure#ofSiteMean}.
 */
public final class SitesFit extends Fit {
  private final Region region;

  /** The sites' rows, laid out together. */
  private final LaidRows rows;

  SitesFit(Region region, LaidRows rows, List<Notice> notices) {
    super(
        region,
        () -> Diagnosis.of(region),
        Stream.concat(notices.stream(), region.warnings().stream()).toList());
    this.region = region;
    this.rows = rows;
  }

  /**
   * The sites, in the order of every other result.
   *
   * @return their names
   */
  public List<String> names() {
    return region.network().sites().stream().map(Site::name).toList();
  }

  /**
   * The coefficients that all sites share. The data pin down what they do together, more than each
   * one.
   *
   * @return one over the t copula's degrees of freedom, which is 0 if all dependence fades; the
   *     quick AR(1) coefficient and the slow part's share in the regional, the local and the
   *     scale's memory; and the slow parts' time constant in steps
   */
  public double[] coefficients() {
    return region.field().terms().plain();
  }

  /**
   * The chance in the joint process that a site passes a quantile, given that another does.
   *
   * @param quantile between 0.5 and 1, counted towards the extremes
   * @return a symmetric matrix, with a row for each site
   */
  public double[][] chi(double quantile) {
    Checks.require(
        quantile > 0.5 && quantile < 1,
        "input",
        "`quantile` must lie between 0.5 and 1, not " + quantile + ".");
    return region.field().chi(quantile);
  }

  /**
   * Event sets from the joint process, in the data's units, with each site's trend and rounding.
   *
   * @param count the number of sets, which may hold 50 million values in all
   * @param gaps whether each site keeps its own gaps
   * @param seed decides all random numbers
   * @return for each set, each site's values in the order in which they were given
   */
  public List<Map<String, double[]>> simulate(int count, boolean gaps, long seed) {
    int length = region.record().series().values().length;
    List<String> names = names();
    Checks.limit(
        (double) Checks.count(count, "nsim", 1) * length * names.size(),
        "length",
        "The number of values");
    double[][] all =
        Checks.guarded(
            List.of(),
            () ->
                EventSets.simulate(
                    region.network(),
                    region.field(),
                    count,
                    gaps,
                    new Draws(seed),
                    region.workers()));
    List<Map<String, double[]>> sets = new ArrayList<>();
    for (int set = 0; set < count; set++) {
      int first = set * length;
      Map<String, double[]> bySite = new LinkedHashMap<>();
      for (int site = 0; site < all.length; site++) {
        bySite.put(names.get(site), rows.rows(all[site], first));
      }
      sets.add(bySite);
    }
    return sets;
  }

  /** The fit in words, with every warning. */
  @Override
  public String toString() {
    return report("Joint process of " + names().size() + " sites", warnings());
  }
}
