package org.tlets.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tlets.data.LaidRows;
import org.tlets.margins.yearly.YearlyFamily;
import org.tlets.risk.yearly.SharedYears;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.study.NetworkRows;
import org.tlets.study.Settings;
import org.tlets.study.YearlyNetwork;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/**
 * One value a year at several sites, whose spreads, shapes and slopes are drawn to the region's as
 * far as the sites are alike. Questions are put to each of its {@link #sites}.
 */
public final class PooledFit {
  private final YearlyNetwork network;
  private final List<String> names;
  private final Map<String, YearlyFit> sites = new LinkedHashMap<>();
  private final List<Warning> warnings;

  private PooledFit(NetworkRows rows, List<String> names, Settings settings, List<Notice> notices) {
    Workers workers = settings.workers();
    this.names = names;
    network = YearlyNetwork.of(rows, workers);
    for (YearlyNetwork.Site site : network.sites()) {
      YearlyModel model =
          rows.at(
              site.column(), () -> site.record().fit(settings.isLower(), site.prior(), workers));
      sites.put(names.get(site.column()), new YearlyFit(model, site.record().rows(), List.of()));
    }
    warnings = Warning.all(notices);
  }

  static PooledFit of(Map<String, TimeSeries> sites, YearlyFit.Family family, Settings settings) {
    YearlyFamily own = YearlyFamily.valueOf(Checks.given(family, "family").name());
    Checks.require(
        Checks.given(sites, "sites").size() > 1,
        "input",
        "Give two sites or more, or one series by itself.");
    Checks.limit(sites.size(), "yearly_sites", "The number of sites");
    sites.values().forEach(YearlyFit::requireYearly);
    LaidRows given = SiteRows.of(sites);
    double[][] values = sites.values().stream().map(TimeSeries::values).toArray(double[][]::new);
    List<String> names = List.copyOf(sites.keySet());
    List<Notice> notices = new ArrayList<>();
    return Checks.guarded(
        notices,
        () ->
            new PooledFit(
                new NetworkRows(
                    settings,
                    own,
                    given,
                    values,
                    names,
                    names::get,
                    (site, found) ->
                        found.forEach(
                            one ->
                                notices.add(
                                    site < 0
                                        ? one
                                        : new Notice(
                                            one.kind(),
                                            "At site " + names.get(site) + ": " + one.message())))),
                names,
                settings,
                notices));
  }

  /**
   * Each site's fit, which leans on the others. One with too few values is left out, with a
   * warning.
   *
   * @return the fits by name, in the order in which the sites were given
   */
  public Map<String, YearlyFit> sites() {
    return Collections.unmodifiableMap(sites);
  }

  /**
   * The sites that no others are like, and that are fitted by themselves.
   *
   * @return their names
   */
  public List<String> strangers() {
    return network.sites().stream()
        .filter(site -> site.role() == YearlyNetwork.Role.ALONE)
        .map(site -> names.get(site.column()))
        .toList();
  }

  /**
   * The region's coefficients, with 95% intervals that allow for the years that its sites share.
   *
   * @return the scale, or of amounts the scale over the location; any estimated shape; and the
   *     slope for each unit of each covariate
   */
  public List<Interval> region() {
    return network.region().stream().map(one -> Interval.of(one.estimate(), one.bounds())).toList();
  }

  /**
   * Records from the sites' best fits, with their gaps, which go together within a year as the
   * record's sites do.
   *
   * @param count the number of sets, which may hold 50 million values in all
   * @param seed decides all random numbers
   * @return for each set, each site's values in the order of the years
   */
  public List<Map<String, double[]>> simulate(int count, long seed) {
    LaidRows rows = network.sites().get(0).record().rows();
    int length = rows.record().series().values().length;
    Checks.limit(
        (double) Checks.count(count, "nsim", 1) * length * sites.size(),
        "length",
        "The number of values");
    List<YearlyModel> models = sites.values().stream().map(site -> site.model).toList();
    double[][] all =
        Checks.guarded(
            () -> SharedYears.simulate(models, count, new Draws(seed), Workers.serial()));
    List<Map<String, double[]>> sets = new ArrayList<>();
    for (int set = 0; set < count; set++) {
      Map<String, double[]> bySite = new LinkedHashMap<>();
      for (String name : sites.keySet()) {
        bySite.put(name, rows.rows(all[bySite.size()], set * length));
      }
      sets.add(bySite);
    }
    return sets;
  }

  /**
   * What was set aside or left out.
   *
   * @return the warnings
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The region's coefficients in words, with every warning. */
  @Override
  public String toString() {
    return Fit.report(
        "Yearly fit to " + sites.size() + " sites, with the region's coefficients " + region(),
        warnings);
  }
}
