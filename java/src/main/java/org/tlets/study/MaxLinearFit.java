package org.tlets.study;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.bias.GroupTpds;
import org.tlets.tpd.bias.MaxLinearCorrection;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Assessment;
import org.tlets.tpd.fit.Uncertainty;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.MaxLinearSearch;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Range;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/**
 * A max-linear model of several variables, fitted by the proxy-likelihood.
 *
 * @param estimates its coefficients are the loadings, row by row, which have no errors
 * @param correction what took the bias out, unless the fit is plain
 * @param tpds the corrected TPDs' errors, if it has those
 * @param scored whether it is small enough for a penalty and errors, which need the Hessian of all
 *     loadings
 */
public record MaxLinearFit(
    Estimates estimates,
    Optional<Correction> correction,
    Optional<GroupTpds> tpds,
    boolean scored) {
  /** Beyond this mean distance from the pairs' own TPDs, a fit misses them. */
  private static final double MOST_MISFIT = 0.05;

  private static final Notice LARGE =
      new Notice(
          "covariance",
          "With more than 200 loadings there is no penalty, and the TPDs have no errors.");

  /** The map of so many factors, if they can be fitted. */
  public static MaxLinearMap map(int variables, double factors) {
    Rules.require(
        Rules.count(factors, "factors", 1) > 1,
        "input",
        "With one factor every TPD is 1, so there is nothing to fit. Use `factors = 2` or more.");
    Rules.require(
        factors <= variables,
        "input",
        "`factors` is above the number of variables, " + variables + ". Use fewer.");
    Defaults.checkLimit(
        factors * variables,
        "loadings",
        "The number of loadings",
        "Use fewer factors or variables.");
    return new MaxLinearMap(variables, (int) factors);
  }

  public static MaxLinearFit of(
      Study study, List<Series> variables, Analysis analysis, MaxLinearMap map) {
    Estimate estimate = MaxLinearSearch.fit(analysis.proxy(), map, study.workers());
    double[] loadings = map.normalise(estimate.par());
    Optional<MaxLinearCorrection> corrected =
        study.bias() == Study.Bias.IGNORED
            ? Optional.empty()
            : Optional.of(new MaxLinearCorrection(variables, analysis, map, loadings));
    Optional<Correction> correction = corrected.map(MaxLinearCorrection::correction);
    Optional<GroupTpds> tpds = corrected.flatMap(MaxLinearCorrection::tpds);
    double[] errors =
        tpds.map(GroupTpds::errors).orElse(Vectors.filled(estimate.tpd().length, Double.NaN));
    List<Bounds> bounds =
        tpds.isPresent()
            ? tpds.get().intervals(Estimates.LEVEL)
            : Collections.nCopies(errors.length, new Bounds(Double.NaN, Double.NaN));
    double nll = analysis.likelihood().independentNll() + estimate.loss();
    Estimates.Scores scores =
        new Estimates.Scores(
            nll, Double.NaN, Double.NaN, Double.NaN, 2 * (nll + map.freeParameters()));
    Optional<Notice> fault = Optional.of(LARGE);
    boolean scored = MaxLinearSearch.isSmall(map);
    if (scored) {
      Assessment fit =
          Assessment.of(analysis, estimate, map.freeParameters(), study.rule().published());
      scores = Estimates.Scores.of(fit);
      fault = Double.isNaN(fit.penalty()) ? Optional.of(FitWarnings.SINGULAR) : Optional.empty();
      if (correction.isEmpty()) {
        Uncertainty sandwich =
            Uncertainty.of(fit, Range.ofTpd(loadings.length), analysis.likelihood().blocks());
        errors = sandwich.tpdErrors();
        bounds = sandwich.ofTpd(TletsFit.confidence(analysis));
      }
    }
    double freedom =
        correction.isPresent() ? correction.get().freedom() : analysis.likelihood().blocks() - 1;
    Estimates.Errors uncertainty =
        new Estimates.Errors(
            new double[0][],
            Collections.nCopies(loadings.length, new Bounds(Double.NaN, Double.NaN)),
            errors,
            bounds,
            freedom,
            fault.isPresent() && correction.isEmpty() ? fault : FitWarnings.ofFreedom(freedom));
    Estimates estimates =
        new Estimates(
            "Max-linear model with " + loadings.length / variables.size() + " factors",
            correction.map(Correction::par).orElse(loadings),
            new boolean[0],
            correction.map(Correction::tpd).orElse(estimate.tpd()),
            estimate.converged() && correction.map(Correction::converged).orElse(true),
            scores,
            uncertainty,
            fault.map(Notice::message));
    return new MaxLinearFit(estimates, correction, tpds, scored);
  }

  /**
   * How a fit's TPDs compare with the pairs' own.
   *
   * @param misfit their mean distance, over the pairs that have a weight
   * @param misses whether that is too far
   * @param text the comparison in words, with what to try
   */
  public record Closeness(double misfit, boolean misses, String text) {
    public static Closeness of(
        double[] fitted, double[] own, double[] weights, int variables, int factors) {
      double misfit =
          IntStream.range(0, own.length)
              .filter(k -> weights[k] > 0)
              .mapToDouble(k -> Math.abs(fitted[k] - own[k]))
              .average()
              .orElseThrow();
      String text =
          String.format(
              Locale.ROOT,
              "A pair's TPD lies %.3f from its own on average. The mean TPD is %.2f, and theirs %.2f.",
              misfit,
              Vectors.sum(fitted) / own.length,
              Vectors.sum(own) / own.length);
      int room = Math.min(variables, (int) Defaults.number("limit.loadings") / variables);
      String remedy =
          factors < room
              ? " Use more `factors`: up to " + room + " can be fitted."
              : " No more factors can be fitted, so use fit_sites(), or fewer variables.";
      return misfit > MOST_MISFIT
          ? new Closeness(misfit, true, "The model misses the pairs' own TPDs. " + text + remedy)
          : new Closeness(misfit, false, text);
    }
  }
}
