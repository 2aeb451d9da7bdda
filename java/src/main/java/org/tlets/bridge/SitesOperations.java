package org.tlets.bridge;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.region.Region;
import org.tlets.sites.EventSets;
import org.tlets.sites.Field;
import org.tlets.sites.FieldCheck;
import org.tlets.sites.Network;
import org.tlets.sites.PairCounts;
import org.tlets.sites.Site;
import org.tlets.wire.KeptFits;
import org.tlets.wire.Reply;
import org.tlets.wire.Request;
import org.tlets.work.Workers;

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
    reply.warn(0, region.doubts());
    reply
        .add("par", region.field().coefficients())
        .addRows("correlations", region.field().correlations())
        .add("offsets", region.field().offsets())
        .addFlag("dry", network.isDry())
        .add("yearStart", network.record().season().firstDay())
        .add("blocks", network.record().blockEnds(network.blocks()).length);
    for (Site site : network.sites()) {
      reply.add(
          "bySite",
          site.record().series().observed(),
          site.resolution(),
          site.level(SHARE),
          site.slope());
    }
    for (double quantile : QUANTILES) {
      reply
          .add("quantiles", quantile)
          .addRows("chi", region.field().chi(quantile))
          .addRows("seenChi", PairCounts.chi(network, quantile));
    }
    reply.declare("checks");
    for (FieldCheck check : region.checks()) {
      reply.add(
          "checks",
          check.share(),
          check.quantile(),
          check.least(),
          check.observed(),
          check.expected(),
          check.score(),
          check.fails() ? 1 : 0);
    }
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
    Request key = request.only(Inputs.SERIES_KEYS + " " + FIT_KEYS);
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

  /** A site's name is its number in braces, for which R puts in its own. */
  private static Network network(Request request, Workers workers) {
    double[][] values =
        request.rows("x", request.numbers("x").length / request.integer("variables"));
    List<String> names =
        IntStream.rangeClosed(1, values.length).mapToObj(number -> "{" + number + "}").toList();
    return new Network(
        Inputs.steps(request, values[0]),
        names,
        values,
        Inputs.isLower(request),
        Inputs.margins(request),
        Inputs.blocks(request),
        workers);
  }
}
