package org.tlets.api;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.GivenCovariate;
import org.tlets.data.LaidRows;
import org.tlets.data.Runs;

/** The rows that some sites share. */
final class SiteRows {
  private SiteRows() {}

  /**
   * With a value, and the covariates, wherever one of the sites has. They must share their times.
   */
  static LaidRows of(Map<String, TimeSeries> sites) {
    TimeSeries first = sites.values().iterator().next();
    double[] values = first.values();
    List<GivenCovariate> covariates = first.rows.givenCovariates();
    sites.forEach(
        (name, site) -> {
          site.requireOneRun();
          Checks.require(
              first.sharesTimes(site),
              "time",
              "Site "
                  + name
                  + " has other dates or seasons than the first. Give all the same, with NaN in the gaps.");
          List<GivenCovariate> own = site.rows.givenCovariates();
          Checks.require(
              own.size() == covariates.size()
                  && IntStream.range(0, own.size())
                      .allMatch(k -> fills(covariates.get(k).numbers(), values, site, k)),
              "covariate",
              "Site "
                  + name
                  + " has another covariate than the others. Give all the same, or none.");
          System.arraycopy(
              Runs.anyValue(new double[][] {values, site.values()}), 0, values, 0, values.length);
        });
    // Rows beyond a covariate's years are left for the fit to cut.
    return Checks.guarded(
        () -> {
          LaidRows all = first.rows.timing().lay(values, false);
          return first.followsTime()
              ? all.withTimeCovariate()
              : all.with(
                  all.record()
                      .with(
                          new Covariates(
                              covariates.stream()
                                  .map(
                                      one ->
                                          Covariate.of(
                                              one.name(), all.lay(one.numbers()), all.lay(values)))
                                  .toList())));
        });
  }

  /** Takes a site's covariate where no other site had a value, and says if it agrees elsewhere. */
  private static boolean fills(double[] shared, double[] seen, TimeSeries site, int k) {
    double[] values = site.values();
    double[] numbers = site.rows.givenCovariates().get(k).numbers();
    Covariate own = site.rows.record().covariates().columns().get(k);
    boolean same = true;
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        shared[row] = Double.isNaN(seen[row]) ? numbers[row] : shared[row];
        same &= !(Math.abs(numbers[row] - shared[row]) > 1e-9 * (own.most() - own.least()));
      }
    }
    return same;
  }
}
