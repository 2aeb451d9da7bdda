package org.tlets.bridge;

import org.tlets.climate.SeasonalTrend;
import org.tlets.fit.Analysis;
import org.tlets.fit.Assessment;
import org.tlets.fit.Uncertainty;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.record.Resolution;
import org.tlets.search.Estimate;
import org.tlets.wire.Reply;
import org.tlets.work.Defaults;

/** Writes the results that several operations share. Those of several fits follow one another. */
final class Outputs {
  private Outputs() {}

  /** What all fits to the same data share. */
  static void data(Reply reply, Analysis analysis) {
    reply
        .add("groupTpd", analysis.groupTpd())
        .add("pairs", analysis.likelihood().counts())
        .add("observed", analysis.observed())
        .add("blocks", analysis.likelihood().blocks());
  }

  static void estimate(Reply reply, Estimate estimate) {
    reply
        .add("par", estimate.par())
        .add("tpd", estimate.tpd())
        .addFlag("converged", estimate.converged());
    for (int k = 0; k < estimate.par().length; k++) {
      reply.addFlag("onBound", estimate.onBound(k));
    }
  }

  /** The intervals that R stores with a fit, so that it can show them without starting Java. */
  static Confidence stored(double freedom) {
    return new Confidence(Defaults.number("api.level"), freedom);
  }

  static void intervals(Reply reply, Uncertainty uncertainty, Confidence confidence) {
    reply
        .addBounds("parEnds", uncertainty.ofPar(confidence))
        .addBounds("tpdEnds", uncertainty.ofTpd(confidence));
  }

  static void assessment(Reply reply, Assessment fit) {
    estimate(reply, fit.estimate());
    reply
        .add("nll", fit.nll())
        .add("penalty", fit.penalty())
        .add("claic", fit.claic())
        .add("clbic", fit.clbic())
        .add("aic", fit.aic())
        .addRows("covariance", fit.sandwich().covariance())
        .add("tpdError", fit.sandwich().tpdErrors())
        .addFlag("atEdge", fit.sandwich().atEdge());
  }

  /** Each era's first step from 1, its last, and the step of its rounding. */
  static void resolution(Reply reply, Resolution resolution) {
    resolution.eras().forEach(era -> reply.add("eras", era.from() + 1, era.to(), era.step()));
  }

  /** Each day's slope, with the ends of its 95% interval. */
  static void trend(Reply reply, SeasonalTrend trend, int blocks) {
    Confidence confidence = stored(Math.max(1, blocks - 2));
    for (int day = 0; day < trend.days(); day++) {
      double[] slope = trend.slope(new int[] {day}, new double[] {1});
      Bounds bounds = confidence.around(trend.shown(slope[0]), slope[1]);
      reply.add("daySlopes", trend.shown(slope[0]), bounds.lower(), bounds.upper());
    }
    reply.addFlag("slopesDiffer", trend.differsBySeason());
  }
}
