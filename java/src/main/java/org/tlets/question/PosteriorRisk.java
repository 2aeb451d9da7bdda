package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.climate.Doubt;
import org.tlets.climate.MarginModel;
import org.tlets.climate.Outlook;
import org.tlets.event.Event;
import org.tlets.numerics.Matrices;
import org.tlets.numerics.Vectors;
import org.tlets.record.Season;
import org.tlets.season.SeasonRisk;
import org.tlets.work.Draws;

/**
 * The chance that a season has an event, over the possible truths of a fit: at one or more values
 * of the covariate, which share those truths.
 */
final class PosteriorRisk {
  /** A chance is placed on its curve no nearer than this to 0 or 1. */
  private static final double LEAST_CHANCE = 1e-12;

  /** One for each value of the covariate. */
  final List<SeasonRisk.Result> results = new ArrayList<>();

  /** The number of refits that could be fitted. */
  final int fitted;

  /** For a true level, and values of the covariate less its reference. */
  PosteriorRisk(
      Subject subject, Event event, double level, int[] days, double[] at, Question question) {
    double steps = new Season(days).length();
    MarginModel margins = subject.margins();
    double[] best =
        Arrays.stream(at)
            .map(c -> Vectors.sum(margins.chancesAbove(level, days, c)) / steps)
            .toArray();
    EventCurve curve =
        new EventCurve(
            subject,
            event,
            days,
            Vectors.sum(at) / at.length,
            question,
            Arrays.stream(best).max().orElseThrow(),
            0);
    Outlook[] outlooks = new Outlook[at.length];
    double[][] shares = new double[at.length][];
    double[] near = new double[at.length];
    for (int k = 0; k < at.length; k++) {
      Outlook outlook = margins.outlook(best[k], days, at[k]);
      outlooks[k] = outlook;
      shares[k] =
          IntStream.range(0, Doubt.DRAWS).mapToDouble(j -> outlook.share(j, level)).toArray();
      double rough = mean(curve, shares[k], new double[Doubt.DRAWS], outlook.likelyWeights());
      near[k] = EventCurve.logRate(Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, rough)));
    }
    ClusterDoubt doubt =
        new ClusterDoubt(subject, curve, Arrays.stream(near).max().orElseThrow(), question);
    double[] weights =
        subject.predicts(question) ? MaximaWeights.of(subject, days, curve, doubt) : null;
    fitted = doubt.fitted();
    double common = Arrays.stream(near).map(curve::error).min().orElseThrow();
    int[] picks = picks(outlooks[0].weights(), question.seasonDraws().substream(-1));
    for (int k = 0; k < at.length; k++) {
      double[] errors = doubt.forInterval(near[k], outlooks[k]);
      double own = Math.sqrt(Math.pow(curve.error(near[k]), 2) - common * common);
      double[] draws = new double[picks.length];
      for (int i = 0; i < draws.length; i++) {
        int j = picks[i];
        double simulated =
            common * Doubt.SIMULATION.normal(j) + own * Doubt.RARER_SIMULATION.normal(j);
        draws[i] = curve.chanceAt(shares[k][j], errors[j] + simulated);
      }
      if (weights == null) {
        double share = outlooks[k].share(Outlook.BEST, level);
        results.add(new SeasonRisk.Result(curve.chanceAt(share, 0), draws, steps * share));
      } else {
        double chance = mean(curve, shares[k], doubt.forEstimate(near[k], outlooks[k]), weights);
        // The count of single values is the margins' own, so neither the event nor the seed moves
        // it, unless the event's chance needs more.
        double[] likely = outlooks[k].likelyWeights();
        double count = steps * Matrices.dot(shares[k], likely) / Vectors.sum(likely);
        results.add(new SeasonRisk.Result(chance, draws, Math.max(count, event.least() * chance)));
      }
    }
  }

  /** As many draws again, now of equal weight, and in an order that two fits do not share. */
  static int[] picks(double[] weights, Draws draws) {
    int[] picks = new int[weights.length];
    double below = weights[0];
    for (int i = 0, j = 0; i < picks.length; i++) {
      while (below < (i + 0.5) / picks.length && j < picks.length - 1) {
        below += weights[++j];
      }
      int other = draws.index(i + 1);
      picks[i] = picks[other];
      picks[other] = j;
    }
    return picks;
  }

  private static double mean(EventCurve curve, double[] shares, double[] errors, double[] weights) {
    double sum = 0;
    for (int j = 0; j < shares.length; j++) {
      sum += weights[j] * curve.chanceAt(shares[j], errors[j]);
    }
    return Math.min(1, sum / Vectors.sum(weights));
  }
}
