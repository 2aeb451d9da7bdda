package org.tlets.tpd.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tlets.data.Series;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.tpd.search.MaxLinearSearch;
import org.tlets.tpd.search.PickandsFit;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * A max-linear fit without its bias. Loadings that share their TPDs give the estimator unlike
 * biases, so the search starts from those that also suit the pairs' Pickands functions.
 */
public final class MaxLinearCorrection {
  /** A model that is too large for errors needs only enough simulations for their mean. */
  private static final int FOR_LARGE = 12;

  /** The draws behind the TPDs' standard errors. */
  private static final int DRAWS = 200;

  /** The simulations that the record's blocks are set against. */
  private static final int FOR_BLOCKS = 6;

  private final Analysis analysis;
  private final MaxLinearModel model;
  private final Correction correction;

  /** For variables in their own units, their analysis, and the plain fit's unit loadings. */
  public MaxLinearCorrection(
      List<Series> variables, Analysis analysis, MaxLinearMap map, double[] plain) {
    this.analysis = analysis;
    List<Template> templates = new ArrayList<>();
    for (Series own : variables) {
      Series frechet = analysis.panel().variables().get(templates.size());
      templates.add(new Template(own, frechet, analysis.recipe().margins(), own.values().length));
    }
    Evidence evidence = new Evidence(analysis, 0);
    model = new MaxLinearModel(map, templates, evidence);
    double[] start = PickandsFit.of(analysis.panel().variables(), map, plain, analysis.workers());
    correction =
        new Correction(
            new Inversion(model, evidence, start, analysis.workers()),
            evidence,
            MaxLinearSearch.isSmall(map) ? Correction.SIMULATIONS : FOR_LARGE);
  }

  public Correction correction() {
    return correction;
  }

  /** The model's TPDs with their errors; empty for a large model. */
  public Optional<GroupTpds> tpds() {
    if (!MaxLinearSearch.isSmall(model.map())) {
      return Optional.empty();
    }
    double[][] draws = correction.draws(DRAWS);
    Arrays.setAll(draws, j -> TpdScale.of(model.tpd(draws[j])));
    double[] errors = Spread.errors(draws, Double.POSITIVE_INFINITY);
    double widening = Math.sqrt(Math.max(1, designEffect()));
    Arrays.setAll(errors, g -> errors[g] * widening);
    return Optional.of(new GroupTpds(TpdScale.of(correction.tpd()), errors, correction.freedom()));
  }

  /**
   * The simulations' rows are independent, and a record's seldom are. This is how much more its
   * scores vary from block to block than theirs.
   */
  private double designEffect() {
    List<Double> simulated =
        analysis
            .workers()
            .map(
                FOR_BLOCKS,
                s ->
                    blockVariance(
                        new Analysis(
                            model.simulate(correction.par(), model.evidence().draws().substream(s)),
                            analysis.recipe(),
                            analysis.weights(),
                            Workers.serial())));
    return blockVariance(analysis)
        / simulated.stream().mapToDouble(variance -> variance).average().orElseThrow();
  }

  /** Summed over the pairs of variables, for their scores on the scale at their own optima. */
  private static double blockVariance(Analysis data) {
    double[] tpd = Arrays.stream(data.proxy().peaks()).map(own -> Math.max(own, 0.1)).toArray();
    double[][] slopes = data.likelihood().blockSlopes(tpd);
    double[] variances = new double[tpd.length];
    Arrays.setAll(
        variances,
        g -> Spread.variance(Matrices.column(slopes, g)) / Math.pow(TpdScale.slope(tpd[g]), 2));
    return Vectors.sum(variances);
  }
}
