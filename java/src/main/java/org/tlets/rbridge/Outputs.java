package org.tlets.rbridge;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.MarginTerms;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.margins.model.SeasonalTrend;
import org.tlets.study.Diagnosis;
import org.tlets.study.Estimates;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.bias.GroupTpds;
import org.tlets.tpd.fit.Analysis;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.work.Notice;

/** Writes the tables that several operations share. */
final class Outputs {
  private Outputs() {}

  /** What all fits to the same data share. */
  static void data(Reply reply, Analysis analysis) {
    reply
        .add("tpd_estimate", analysis.groupTpd())
        .addIntegers("n", analysis.observed())
        .addIntegers("pairs", analysis.likelihood().counts())
        .addIntegers("blocks", analysis.likelihood().blocks());
  }

  /** A row for each fit. */
  static void fits(Reply reply, List<Estimates> all) {
    reply
        .table("fits", all)
        .texts("model", Estimates::model)
        .integers("n_par", fit -> fit.par().length)
        .numbers("nll", fit -> fit.scores().nll())
        .numbers("penalty", fit -> fit.scores().penalty())
        .numbers("claic", fit -> fit.scores().claic())
        .numbers("clbic", fit -> fit.scores().clbic())
        .numbers("aic", fit -> fit.scores().aic())
        .flags("converged", Estimates::converged)
        .texts("note", fit -> fit.note().orElse(null))
        .vectors("coefficients", Estimates::par)
        .vectors("on_bound", Outputs::onBound)
        .vectors("tpd", Estimates::tpd);
    errors(reply, "fits", all.stream().map(Estimates::errors).toList());
  }

  /** The columns of some fits' uncertainty. */
  static void errors(Reply reply, String table, List<Estimates.Errors> all) {
    reply
        .table(table, all)
        .vectors("covariance", own -> MathArrays.concatenate(own.covariance()))
        .vectors("tpd_error", Estimates.Errors::tpdErrors)
        .vectors("lower", own -> ends(own.par(), false))
        .vectors("upper", own -> ends(own.par(), true))
        .vectors("tpd_lower", own -> ends(own.tpd(), false))
        .vectors("tpd_upper", own -> ends(own.tpd(), true))
        .numbers("df", Estimates.Errors::freedom)
        .texts("warning_kind", own -> own.warning().map(Notice::kind).orElse(null))
        .texts("warning", own -> own.warning().map(Notice::message).orElse(null));
  }

  /** A table of intervals. */
  static void bounds(Reply reply, String table, List<Bounds> all) {
    reply.table(table, all).bounds(Function.identity());
  }

  /** What the corrected estimates of all families have. */
  static void correction(Reply reply, Correction correction) {
    reply
        .addIntegers("simulations", correction.simulations())
        .add("corrected_estimate", correction.groups().tpd());
  }

  /** What corrected TPDs' intervals at another level come from. */
  static void scaled(Reply reply, GroupTpds tpds) {
    reply
        .add("scaled", tpds.scaled())
        .add("scaledError", tpds.scaledErrors())
        .add("freedom", tpds.freedom());
  }

  /** Each era of rounding, with its steps from 1. */
  static void resolution(Reply reply, Resolution resolution) {
    reply
        .table("resolution", resolution.eras())
        .integers("from", era -> era.from() + 1)
        .integers("to", Resolution.Era::to)
        .numbers("step", Resolution.Era::step);
  }

  /** Each day's slope, with its interval, for each covariate in turn. */
  static void trend(Reply reply, SeasonalTrend trend) {
    Confidence confidence = new Confidence(Estimates.LEVEL, trend.freedom());
    int days = trend.days();
    List<double[]> slopes =
        IntStream.range(0, trend.count() * days)
            .mapToObj(i -> trend.slope(i / days, new int[] {i % days}, new double[] {1}))
            .toList();
    reply
        .table("slopes", slopes.size())
        .integers("day", i -> i % days + 1)
        .numbers("slope", i -> trend.shown(slopes.get(i)[0]))
        .bounds(i -> confidence.around(trend.shown(slopes.get(i)[0]), slopes.get(i)[1]));
    reply.addFlag("slopes_differ", trend.differsBySeason());
  }

  /**
   * The tail and the trend of the margin model; none for a dry record, whose answers use no
   * margins.
   */
  static void terms(Reply reply, Observations record, MarginModel margins, double level) {
    reply
        .table(
            "terms",
            margins instanceof SeasonalMargins own && !record.dry()
                ? MarginTerms.of(own, level)
                : List.<MarginTerms.Term>of())
        .texts("term", MarginTerms.Term::name)
        .numbers("estimate", MarginTerms.Term::estimate)
        .bounds(MarginTerms.Term::bounds);
  }

  static void verdict(Reply reply, Diagnosis diagnosis) {
    reply
        .addVerdict("reproduces", diagnosis.reproduces())
        .addText("verdict", List.of(diagnosis.text()))
        .addText("ignored_trend", diagnosis.trend().stream().map(Notice::message).toList());
  }

  private static double[] onBound(Estimates fit) {
    double[] flags = new double[fit.onBound().length];
    for (int k = 0; k < flags.length; k++) {
      flags[k] = fit.onBound()[k] ? 1 : 0;
    }
    return flags;
  }

  private static double[] ends(List<Bounds> all, boolean upper) {
    double[] ends = new double[all.size()];
    for (int k = 0; k < ends.length; k++) {
      ends[k] = upper ? all.get(k).upper() : all.get(k).lower();
    }
    return ends;
  }
}
