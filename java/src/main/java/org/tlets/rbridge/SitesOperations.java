package org.tlets.rbridge;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.process.sites.EventSets;
import org.tlets.process.sites.Field;
import org.tlets.process.sites.FieldCheck;
import org.tlets.process.sites.LikeSites;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.PairCounts;
import org.tlets.process.sites.Site;
import org.tlets.process.sites.Terms;
import org.tlets.risk.region.JointPeriods;
import org.tlets.risk.region.Region;
import org.tlets.study.Diagnosis;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Workers;

/** The operations on several sites, whose values stand end to end in "x". */
final class SitesOperations {
  /** The number of sites, what each is, and their joint process. */
  static final String FIT_KEYS = "variables par correlations offsets " + ColumnInputs.STORED_KEYS;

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
        .add("coefficients", field.terms().plain())
        .add("refinements", field.terms().refinements())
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
    for (int k = 0; k < network.record().covariates().count(); k++) {
      writeSlopes(reply, network, k);
    }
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
    // The first question then finds the margins fitted.
    job.keep(
        key(job.request)
            .and("par", field.terms().values())
            .and("correlations", MathArrays.concatenate(field.correlations()))
            .and("offsets", field.offsets()),
        region);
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

  /** A row for each group of like sites that has a trend, with the first of them. */
  private static void writeSlopes(Reply reply, Network network, int covariate) {
    Function<LikeSites, Optional<double[]>> slope =
        group -> group.slope(covariate, Defaults.number("level"));
    reply
        .table(
            "slopes",
            network.groups().stream().filter(group -> slope.apply(group).isPresent()).toList())
        .integers("first", group -> group.members()[0] + 1)
        .integers("sites", group -> group.members().length)
        .integers("covariate", group -> covariate + 1)
        .numbers("estimate", group -> slope.apply(group).orElseThrow()[0])
        .numbers("lower", group -> slope.apply(group).orElseThrow()[1])
        .numbers("upper", group -> slope.apply(group).orElseThrow()[2]);
  }

  /** The curve of each of the "periods". */
  static void periods(Job job) {
    Request request = job.request;
    job.result
        .table(
            "curves",
            JointPeriods.of(
                region(request, job),
                request.numbers("periods"),
                (int) request.number("season_length", 0)))
        .vectors("first", JointPeriods::first)
        .vectors("second", JointPeriods::second);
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
    Request key = key(request);
    Optional<Region> kept = KeptFits.take(key, Region.class);
    return job.keep(
        key, kept.isPresent() ? kept.get().resumed(job.workers) : read(request, job.workers));
  }

  private static Request key(Request request) {
    return request.only(Inputs.STUDY_KEYS + " " + FIT_KEYS);
  }

  private static Region read(Request request, Workers workers) {
    Field field =
        new Field(
            request.rows("correlations", request.integer("variables")),
            new Terms(request.numbers("par")),
            request.numbers("offsets"));
    return new Region(network(request, workers), field, workers);
  }

  private static Network network(Request request, Workers workers) {
    double[][] values = RecordInputs.values(request);

    return Inputs.settings(request)
        .network(
            RecordInputs.stored(request, values[0]), ColumnInputs.stored(request), values, workers);
  }
}
