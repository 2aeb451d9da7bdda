package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tlets.data.LaidRows;
import org.tlets.margins.yearly.Pooling;
import org.tlets.risk.yearly.SharedYears;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.study.NetworkRows;
import org.tlets.study.YearlyNetwork;
import org.tlets.study.YearlyRecord;

/**
 * The operations on several sites' yearly values. Each site is then a yearly fit with a "prior".
 */
final class NetworkOperations {
  private NetworkOperations() {}

  /**
   * Builds the sites' records and priors. Their "columns" stand end to end, "x" marks the rows that
   * have a value, and the "siteNames" stand between spaces.
   */
  static void build(Job job) {
    Request request = job.request;
    LaidRows given =
        RecordInputs.given(request, YearlyRecord.timing(request.numbers("seasonYears")));
    NetworkRows rows =
        new NetworkRows(
            RecordInputs.settings(request),
            YearlyOperations.family(request),
            given,
            request.rows("columns", given.places().length),
            List.of(request.choice("siteNames").split(" ", -1)),
            RecordInputs.LABELS,
            (site, notices) -> job.result.warn(site + 1, notices));
    YearlyNetwork network = YearlyNetwork.of(rows, job.workers);
    YearlyRecord first = network.sites().get(0).record();
    RecordOperations.writeCovariates(job.result, first.rows().record().covariates());
    job.result
        .addIntegers(
            "index", Arrays.stream(first.rows().places()).mapToDouble(step -> step + 1.0).toArray())
        .addFlag("steady", first.steady())
        .addFlag("relative", network.relative())
        .add("parameters", network.parameters())
        .table("sites", network.sites())
        .integers("column", site -> site.column() + 1)
        .texts("role", site -> site.role().name().toLowerCase(Locale.ROOT))
        .texts("quantity", site -> YearlyOperations.quantity(site.record()))
        .texts("trend", site -> YearlyOperations.trend(site.record()))
        .vectors("values", site -> site.record().rows().record().series().values())
        .vectors("prior", site -> site.prior().numbers());
    job.result
        .table("region", network.region())
        .numbers("estimate", Pooling.Regional::estimate)
        .bounds(Pooling.Regional::bounds)
        .numbers("pooled", Pooling.Regional::borrowed);
  }

  /** The request's members are the sites. Each one's "count" records stand end to end. */
  static void simulate(Job job) {
    List<YearlyModel> sites =
        job.request.members().stream().map(site -> YearlyOperations.model(site, job)).toList();
    job.result.addRows(
        "values",
        SharedYears.simulate(
            sites, job.request.integer("count"), job.request.draws(), job.workers));
  }
}
