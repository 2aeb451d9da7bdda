package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Season;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.risk.event.EventRule;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

/**
 * The chance that a season has an event, over the posterior draws of a fit: in one or more
 * climates, which share those draws.
 */
final class PosteriorRisk {
  /** A chance is placed on its curve no nearer than this to 0 or 1. */
  private static final double LEAST_CHANCE = 1e-12;

  /** One for each climate. */
  final List<RiskEstimate> results = new ArrayList<>();

  /** The number of refits that could be fitted. */
  final int fitted;

  /** For a true level, and climates less the reference. */
  PosteriorRisk(
      ProcessModel model,
      EventRule event,
      double level,
      int[] days,
      List<Climate> at,
      Question question) {
    double steps = new Season(days).length();
    MarginModel margins = model.margins();
    double[] best =
        at.stream()
            .mapToDouble(c -> Vectors.sum(margins.chancesAbove(level, days, c)) / steps)
            .toArray();
    // A ratio with no refits beyond its estimate's is a quick look, and takes no further seasons.
    boolean steadied = at.size() > 1 && question.replicates() > ClusterUncertainty.FIXED;
    EventCurve curve =
        ClusterUncertainty.beside(
            model,
            question,
            () ->
                new EventCurve(
                    model,
                    event,
                    days,
                    Climate.mean(at),
                    question,
                    Arrays.stream(best).max().orElseThrow(),
                    0,
                    steadied));
    MarginPosterior[] posteriors = new MarginPosterior[at.size()];
    double[][] shares = new double[at.size()][];
    double[] near = new double[at.size()];
    for (int k = 0; k < at.size(); k++) {
      MarginPosterior posterior = margins.posterior(best[k], days, at.get(k));
      posteriors[k] = posterior;
      shares[k] = posterior.shares(level);
      double rough =
          mean(curve, shares[k], new double[PosteriorDraws.DRAWS], posterior.likelyWeights());
      near[k] = EventCurve.logRate(Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, rough)));
    }
    ClusterUncertainty uncertainty =
        new ClusterUncertainty(model, curve, Arrays.stream(near).max().orElseThrow(), question);
    double[] weights =
        question.predictive() ? MaximaWeights.of(model, days, curve, uncertainty) : null;

    fitted = uncertainty.fitted();
    double common = Arrays.stream(near).map(curve::error).min().orElseThrow();
    int[] picks = picks(posteriors[0].weights(), question.seasonDraws().substream(-1));
    for (int k = 0; k < at.size(); k++) {
      double[] errors = uncertainty.forInterval(near[k], posteriors[k]);
      double own = Math.sqrt(Math.pow(curve.error(near[k]), 2) - common * common);
      for (int j = 0; j < errors.length; j++) {
        errors[j] +=
            common * PosteriorDraws.SIMULATION.normal(j)
                + own * PosteriorDraws.RARER_SIMULATION.normal(j);
      }
      double[] draws = Vectors.pick(curve.chancesAt(shares[k], errors), picks);
      if (weights == null) {
        double share = posteriors[k].share(MarginPosterior.BEST, level);
        results.add(new RiskEstimate(curve.chanceAt(share, 0), draws, steps * share));
      } else {
        double chance =
            mean(curve, shares[k], uncertainty.forEstimate(near[k], posteriors[k]), weights);
        // The count of single values is the margins' own, so neither the event nor the seed moves
        // it, unless the event's chance needs more.
        double[] likely = posteriors[k].likelyWeights();
        double count = steps * Matrices.dot(shares[k], likely) / Vectors.sum(likely);
        results.add(new RiskEstimate(chance, draws, Math.max(count, event.least() * chance)));
      }
    }
  }

  /** As many draws again, now of equal weight, and in an order that two fits do not share. */
  static int[] picks(double[] weights, Draws draws) {
    return draws.resample(weights, weights.length);
  }

  private static double mean(EventCurve curve, double[] shares, double[] errors, double[] weights) {
    return Math.min(
        1, Matrices.dot(weights, curve.chancesAt(shares, errors)) / Vectors.sum(weights));
  }
}
