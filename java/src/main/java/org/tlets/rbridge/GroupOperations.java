package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.study.Estimates;
import org.tlets.study.LagTpds;
import org.tlets.study.Study;
import org.tlets.study.TletsFit;
import org.tlets.tpd.bias.GroupTpds;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Assessment;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.fit.Uncertainty;
import org.tlets.tpd.model.NumericMap;
import org.tlets.tpd.model.TpdMatrix;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.ParameterBox;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.interval.Range;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Rules;

/** Operations on any pair groups: the lags of a series, or the columns of a matrix. */
final class GroupOperations {

  private GroupOperations() {}

  /** A series' lags, with intervals if they are corrected; or the matrix of some "variables". */
  static void estimateTpd(Job job) {
    Study study = Inputs.study(job.request, job.workers);
    Rules.require(
        study.recipe().estimator() == Recipe.Estimator.PROXY || !study.recipe().pairs().euclidean(),
        "input",
        "The empirical estimator keeps pairs by their norm. Drop `censoring`.");
    Analysis analysis = Inputs.analysis(job, study);
    if (job.request.has("variables")) {
      double[][] matrix =
          TpdMatrix.of(analysis.estimateTpd().tpd(), job.request.integer("variables"));
      job.result.addRows(
          "tpd", job.request.flag("semidefinite") ? TpdMatrix.nearestSemidefinite(matrix) : matrix);
      return;
    }
    LagTpds lags = job.result.noting(notices -> LagTpds.of(study, analysis, notices));
    job.result
        .add("tpd", lags.tpd())
        .addIntegers("pairs", lags.plain().pairs())
        .addIntegers("n", analysis.observed());
    if (lags.corrected().isPresent()) {
      GroupTpds corrected = lags.corrected().get();
      job.result.add("plain", lags.plain().tpd()).add("std_error", corrected.errors());
      Outputs.bounds(job.result, "ends", corrected.intervals(Estimates.LEVEL));
      Outputs.scaled(job.result, corrected);
    }
  }

  /**
   * Fits a map that the caller evaluates: each question is some points, and its answer the TPDs.
   */
  static void fitProxy(Job job) {
    Defaults.checkLimit(
        job.request.numbers("start").length, "parameters", "The number of parameters");
    Study study = Inputs.study(job.request, job.workers);
    Analysis analysis = Inputs.analysis(job, study);
    int groups = study.weights().length;
    double[] lower = job.request.numbers("lower");
    double[] upper = job.request.numbers("upper");
    NumericMap map = new NumericMap(points -> ask(job, points, groups), lower, upper);
    ParameterBox box = new ParameterBox(map, lower, upper);
    StagedObjective objective = analysis.proxy();
    Estimate[] found = new Estimate[1];
    // The search mostly waits for R, and the groups' own TPDs need many of the same sums.
    job.workers.both(
        () -> found[0] = objective.fitWithScatter(box, job.request.numbers("start")),
        analysis::groupTpd);
    Assessment assessment =
        Assessment.of(analysis, found[0], lower.length, study.rule().published());
    Range range = new Range(lower, upper);
    Uncertainty uncertainty = Uncertainty.of(assessment, range, analysis.likelihood().blocks());
    List<Estimates> fit =
        List.of(
            Estimates.plain(
                "User's TPD model", assessment, uncertainty, TletsFit.confidence(analysis)));
    job.result.warn(Estimates.unconverged(fit, true));
    Outputs.fits(job.result, fit);
    Outputs.data(job.result, analysis);
  }

  private static List<double[]> ask(Job job, List<double[]> points, int groups) {
    double[] answer = job.ask(new Reply().addRows("points", points.toArray(new double[0][])));
    return IntStream.range(0, points.size())
        .mapToObj(i -> Arrays.copyOfRange(answer, i * groups, (i + 1) * groups))
        .toList();
  }
}
