package org.tlets.rbridge;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.process.sites.EventSets;
import org.tlets.process.sites.Field;
import org.tlets.process.sites.FieldCheck;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.PairCounts;
import org.tlets.process.sites.Site;
import org.tlets.risk.region.Region;
import org.tlets.study.Diagnosis;
import org.tlets.util.work.Workers;

/** The operations on several sites, whose values stand end to end in "x". */
final class SitesOperations {
  /** The number of sites, and their joint process. */
  static final String FIT_KEYS = "variables par correlations offsets";

  /**
   * The quantiles at which the pairs' chi is stored, and the share that passes each site's level.
   */
  private static final double[] QUANTILES = {0.95, 0.99};

  private static final double SHARE = 0.01;

  private SitesOperations() {}

  static void fit(Job job) {
    Network network = network(job.request, job.workers);
    Region region = Region.fit(network, job.workers);
    Reply reply = job.result;
    reply.warn(region.warnings());
    Field field = region.field();
    reply
        .add("coefficients", field.coefficients())
        .addRows("correlations", field.correlations())
        .add("offsets", field.offsets())
        .addFlag("dry", network.isDry())
        .addIntegers("year_start", network.record().season().firstDay() + 1.0)
        .addIntegers("blocks", network.record().blockEnds(network.blocks()).length);
    reply
        .table("sites", network.sites())
        .integers("n", site -> site.record().series().observed())
        .numbers("resolution", Site::resolution)
        .numbers("level", site -> site.level(SHARE))
        .vectors(
            "slope",
            site ->
                IntStream.range(0, network.record().covariates().count())
                    .mapToDouble(site::slope)
                    .toArray());
    List<int[]> pairs =
        IntStream.range(0, network.size())
            .boxed()
            .flatMap(a -> IntStream.range(a + 1, network.size()).mapToObj(b -> new int[] {a, b}))
            .toList();
    for (double quantile : QUANTILES) {
      double[][] seen = PairCounts.chi(network, quantile);
      double[][] model = field.chi(quantile);
      reply
          .table("pairs", pairs)
          .integers("site", pair -> pair[0] + 1)
          .integers("other", pair -> pair[1] + 1)
          .numbers("quantile", pair -> quantile)
          .numbers("seen", pair -> seen[pair[0]][pair[1]])
          .numbers("model", pair -> model[pair[0]][pair[1]]);
    }
    Outputs.verdict(reply, Diagnosis.of(region));
    reply
        .table("checks", region.checks())
        .texts("sites", FieldCheck::sites)
        .numbers("quantile", FieldCheck::quantile)
        .integers("in_a_row", FieldCheck::least)
        .numbers("observed", FieldCheck::observed)
        .numbers("model", FieldCheck::expected)
        .numbers("z", FieldCheck::score)
        .flags("fails", FieldCheck::fails);
  }

  /** Each site's series follow one another, and then the next site's. */
  static void simulate(Job job) {
    Request request = job.request;
    Region region = region(request, job);
    job.result.addRows(
        "values",
        EventSets.simulate(
            region.network(),
            region.field(),
            request.integer("count"),
            request.flag("gaps"),
            request.draws(),
            job.workers));
  }

  static Region region(Request request, Job job) {
    Request key = request.only(Inputs.STUDY_KEYS + " " + FIT_KEYS);
    Optional<Region> kept = KeptFits.take(key, Region.class);
    return job.keep(
        key, kept.isPresent() ? kept.get().resumed(job.workers) : read(request, job.workers));
  }

  private static Region read(Request request, Workers workers) {
    Field field =
        new Field(
            request.rows("correlations", request.integer("variables")),
            request.numbers("par"),
            request.numbers("offsets"));
    return new Region(network(request, workers), field, workers);
  }

  private static Network network(Request request, Workers workers) {
    double[][] values = RecordInputs.values(request);
    List<String> names = IntStream.range(0, values.length).mapToObj(RecordInputs.LABELS).toList();
    return Inputs.settings(request)
        .network(RecordInputs.stored(request, values[0]), names, values, workers);
  }
}
