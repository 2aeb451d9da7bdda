package org.tlets.rbridge;

import java.util.List;
import org.tlets.data.Series;
import org.tlets.study.Estimates;
import org.tlets.study.Settings;
import org.tlets.study.Study;
import org.tlets.study.TletsFit;
import org.tlets.study.TletsSelection;
import org.tlets.tpd.bias.ArmaCorrector;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ArmaFamily;
import org.tlets.tpd.inference.CorrectedFit;
import org.tlets.tpd.inference.PlainFit;
import org.tlets.tpd.inference.TpdFit;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** The operations of the ARMA family: fits, selection, and models without data. */
final class ArmaOperations {
  /**
   * A fit's order and its parameters "par"; if it is corrected, its "plain" estimate and its
   * "simulations".
   */
  static final String FIT_KEYS = "p q par plain simulations";

  /** The orders "p" and "q"; or else the usual library, which may be "wide". */
  static final String ORDER_KEYS = "p q wide";

  private ArmaOperations() {}

  static void fit(Job job) {
    Request request = job.request;
    ArmaOrder order = orders(request, Inputs.settings(request)).get(0);
    Study study = Inputs.study(request, job.workers);
    double[] start = request.optional("start");
    TletsFit fit =
        job.result.noting(
            notices -> TletsFit.of(study, order, start, simulations(request), notices));
    write(job.result, List.of(fit), fit, !request.has("simulations"));
  }

  static void select(Job job) {
    List<ArmaOrder> orders = orders(job.request, Inputs.settings(job.request));
    Study study = Inputs.study(job.request, job.workers);
    TletsSelection selection =
        job.result.noting(notices -> TletsSelection.of(study, orders, notices));
    write(job.result, selection.fits(), selection.chosen(), false);
    job.result
        .addIntegers("best", selection.best() + 1.0)
        .table("fits", orders.size())
        .numbers("score", m -> selection.scores()[m])
        .numbers("p_value", m -> selection.chances()[m]);
  }

  /** For one series of a batch, which keeps only the chosen model. */
  static void selectBest(Request request, Study study, Reply reply) {
    List<ArmaOrder> orders = orders(request, Inputs.settings(request));
    TletsSelection selection = reply.noting(notices -> TletsSelection.of(study, orders, notices));
    reply.warn(Estimates.unconverged(List.of(selection.chosen().estimates()), false));
    orders(reply, List.of(selection.chosen()))
        .texts("model", fit -> fit.estimates().model())
        .numbers("nll", fit -> fit.estimates().scores().nll())
        .numbers("score", fit -> selection.scores()[selection.best()])
        .flags("converged", fit -> fit.estimates().converged())
        .integers("n", fit -> fit.analysis().observed())
        .numbers("pairs", fit -> Vectors.sum(fit.analysis().likelihood().counts()))
        .vectors("coefficients", fit -> fit.estimates().par())
        .vectors("tpd", fit -> fit.estimates().tpd());
  }

  private static void write(Reply reply, List<TletsFit> fits, TletsFit best, boolean takesStart) {
    List<Estimates> all = fits.stream().map(TletsFit::estimates).toList();
    reply.warn(Estimates.unconverged(all, takesStart));
    Outputs.fits(reply, all);
    orders(reply, fits);
    Outputs.data(reply, best.analysis());
    if (best.correction().isPresent()) {
      Correction correction = best.correction().get();
      Outputs.correction(reply, correction);
      reply
          .add("plain", best.plain())
          .add("p_value", correction.chance())
          .addRows("draws", correction.estimate().draws());
    }
  }

  private static Reply.Table<TletsFit> orders(Reply reply, List<TletsFit> fits) {
    return reply
        .table("fits", fits)
        .integers("p", fit -> fit.order().p())
        .integers("q", fit -> fit.order().q());
  }

  static List<ArmaOrder> orders(Request request, Settings settings) {
    if (request.has("p")) {
      return TletsSelection.checked(request.numbers("p"), request.numbers("q"), settings.maxLag());
    }
    return request.has("wide")
        ? ArmaOrder.wideLibrary(settings.maxLag(), settings.debias())
        : ArmaOrder.library(settings.maxLag(), settings.debias());
  }

  /** The order of a fit that was made earlier. */
  static ArmaOrder order(Request request) {
    return new ArmaOrder(request.integer("p"), request.integer("q"));
  }

  static void tpd(Job job) {
    job.result.add(
        "values", model(job.request).tpd(job.request.count("max_lag", "max_lag", 0, "tpd_lags")));
  }

  static void simulate(Job job) {
    Arma model = model(job.request);
    int length = job.request.count("count", "n", 0, "length");
    Draws draws = job.request.draws();
    job.result.add(
        "values",
        job.request.flag("raw") ? model.raw(length, draws) : model.frechet(length, draws));
  }

  static TpdFit readFit(Request request, Study study) {
    ArmaOrder order = order(request);
    ArmaFamily family = new ArmaFamily(order, study.recipe(), study.weights());
    if (!request.has("simulations")) {
      return new PlainFit(family, request.numbers("par"));
    }
    // A correction depends on the record and the plain estimate alone, so R need not store it.
    return new CorrectedFit(
        family,
        request.numbers("par"),
        () -> {
          Series series = study.withTail().series();
          return new ArmaCorrector(
                  series, Analysis.of(series, study.recipe(), study.weights(), Workers.serial()))
              .correct(order, request.numbers("plain"), simulations(request));
        });
  }

  private static int simulations(Request request) {
    return (int) request.number("simulations", 0);
  }

  static Arma model(Request request) {
    return Arma.checked(request.optional("ar"), request.optional("ma"));
  }
}
