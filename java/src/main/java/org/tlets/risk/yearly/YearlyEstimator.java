package org.tlets.risk.yearly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.yearly.YearlyLaw;
import org.tlets.margins.yearly.YearlyPosterior;
import org.tlets.risk.question.Estimator;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RiskEstimate;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Workers;

/** Answers from the posterior of one value a year. Nothing is simulated, so no seed matters. */
final class YearlyEstimator implements Estimator {
  /** An interval rests on this many draws of equal weight. */
  private static final int PICKS = 4096;

  /** The count that a record is expected to have rests on this many. */
  private static final int FEW_PICKS = 128;

  /** A predictive level's chance is right to this share. */
  private static final double TOLERANCE = 1e-5;

  private static final int MOST_STEPS = 400;

  private final YearlyModel model;
  private final YearlyPosterior posterior;
  private final double[] weights;
  private final Question question;

  YearlyEstimator(YearlyModel model, Question question) {
    this.model = model;
    this.question = question;
    posterior = model.posterior();
    weights = posterior.weights();
    Rules.require(
        question.predictive() || posterior.converged(),
        "fit",
        "The likelihood of these values has no maximum, as in a short record with a sharp upper end. Drop `predictive = FALSE`, or fit a `family` without a shape.");
  }

  @Override
  public List<RiskEstimate> risks(double level, List<Climate> at) {
    return risks(level, j -> level, at);
  }

  /** Each draw is asked about its own level of that period. */
  @Override
  public List<RiskEstimate> risksOfPeriod(double period, double level, List<Climate> at) {
    double[] own = levels(posterior.draws(at.get(at.size() - 1)), period);
    return risks(level, j -> own[j], at);
  }

  /** The level is the best fit's to answer for. */
  private List<RiskEstimate> risks(double level, IntToDoubleFunction ofDraw, List<Climate> at) {
    int[] picks = picks();
    List<RiskEstimate> all = new ArrayList<>();
    for (Climate climate : at) {
      Workers.checkCancelled();
      YearlyLaw[] laws = posterior.draws(climate);
      double[] chances = new double[laws.length];
      Arrays.setAll(chances, j -> laws[j].above(ofDraw.applyAsDouble(j)));
      double chance =
          question.predictive()
              ? Math.min(1, Matrices.dot(weights, chances))
              : posterior.best(climate).above(level);
      all.add(new RiskEstimate(chance, Vectors.pick(chances, picks), Double.NaN));
    }
    return all;
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
    return at.stream()
        .map(
            climate -> {
              YearlyLaw[] laws = posterior.draws(climate);
              return model
                  .workers()
                  .map(periods.length, k -> level(periods[k], laws, posterior.best(climate)));
            })
        .toList();
  }

  private LevelsAnswer.Level level(double period, YearlyLaw[] laws, YearlyLaw best) {
    double[] own = levels(laws, period);
    double level = question.predictive() ? predictive(laws, period, own) : best.level(1 / period);
    return new LevelsAnswer.Level(
        period, level, Bounds.weighted(own, weights, question.level()).covering(level));
  }

  private static double[] levels(YearlyLaw[] laws, double period) {
    double variate = laws[0].variateAbove(1 / period);
    double[] levels = new double[laws.length];
    Arrays.setAll(levels, j -> laws[j].atVariate(variate));
    return levels;
  }

  /** The level whose mean chance is one in the period. It lies among the draws' own. */
  private double predictive(YearlyLaw[] laws, double period, double[] own) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double level : own) {
      low = Math.min(low, level);
      high = Math.max(high, level);
    }
    double level = Math.max(low, Math.min(high, Matrices.dot(weights, own)));
    // The secant method on the log of the chance, which is nearly a line; halving keeps it in
    // range.
    double slope = -Math.log(2) / (laws[0].level(0.5 / period) - own[0]);
    double last = Double.NaN;
    double lastExcess = Double.NaN;
    for (int i = 0; i < MOST_STEPS && low < high; i++) {
      double excess = Math.log(chance(laws, level) * period);
      if (Math.abs(excess) < TOLERANCE) {
        break;
      }
      low = excess > 0 ? level : low;
      high = excess > 0 ? high : level;
      slope = i == 0 ? slope : (excess - lastExcess) / (level - last);
      double before = lastExcess;
      last = level;
      lastExcess = excess;
      level -= excess / slope;
      boolean inside = level > low && level < high;
      if (inside && i > 0 && Math.abs(excess * before) < TOLERANCE) {
        // A secant's error is about the product of its two points', so this one needs no check.
        break;
      }
      level = inside ? level : low / 2 + high / 2;
    }
    return level;
  }

  private double chance(YearlyLaw[] laws, double level) {
    return Math.min(1, Matrices.dot(weights, YearlyLaw.above(laws, level), 0));
  }

  /** In an order of the record's own, so that two fits' draws are paired by chance. */
  private int[] picks() {
    return new Draws(Arrays.hashCode(weights)).resample(weights, PICKS);
  }

  @Override
  public double[] counterparts(double level, List<Climate> at) {
    YearlyLaw[] then = posterior.draws(at.get(0));
    YearlyLaw[] now = posterior.draws(at.get(1));
    return DoubleStream.concat(
            DoubleStream.of(
                posterior.best(at.get(1)).counterpart(level, posterior.best(at.get(0)))),
            Arrays.stream(picks()).mapToDouble(j -> now[j].counterpart(level, then[j])))
        .toArray();
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
    int[] picks = new Draws(0).resample(weights, FEW_PICKS);
    double[] edges = Arrays.stream(levels).map(this::edge).toArray();
    double[][] chances = new double[levels.length][seasons.size()];
    boolean steady = !model.record().covariates().exist();
    for (int s = 0; s < (steady ? 1 : seasons.size()); s++) {
      Workers.checkCancelled();
      Climate at = model.record().covariates().at(seasons.get(s).from());
      YearlyLaw[] laws =
          question.predictive() ? posterior.draws(at, picks) : new YearlyLaw[] {posterior.best(at)};
      for (int k = 0; k < levels.length; k++) {
        double sum = Vectors.sum(YearlyLaw.above(laws, edges[k]));
        Arrays.fill(chances[k], s, steady ? seasons.size() : s + 1, sum / laws.length);
      }
    }
    return chances;
  }

  @Override
  public double edge(double level) {
    return model.resolution().edge(level);
  }

  @Override
  public double endpoint(Climate at) {
    return posterior.best(at).endpoint();
  }

  @Override
  public double[] valuesAt(Climate at) {
    YearlyLaw law = posterior.best(at);
    double[] values = model.record().series().values().clone();
    if (model.record().covariates().exist()) {
      Arrays.setAll(values, t -> model.lawAt(t).counterpart(values[t], law));
    }
    return values;
  }

  @Override
  public boolean simulates() {
    return false;
  }

  @Override
  public List<Notice> warnings() {
    return model.leftoverTrend().stream().toList();
  }
}
