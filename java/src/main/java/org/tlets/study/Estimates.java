package org.tlets.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.tlets.tpd.bias.CorrectedEstimate;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Assessment;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.fit.Uncertainty;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Notice;

/**
 * The numbers of a fit through the TPD, of any family. What it lacks is NaN.
 *
 * @param model its name
 * @param par the coefficients
 * @param onBound whether each lies on a bound
 * @param tpd the model's, for each group of pairs
 * @param converged whether the search did, and any correction too
 * @param scores those of the plain optimum
 * @param errors the uncertainty of the coefficients and the TPDs
 * @param note what its print must say
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Estimates(
    String model,
    double[] par,
    boolean[] onBound,
    double[] tpd,
    boolean converged,
    Scores scores,
    Errors errors,
    Optional<String> note) {
  /** The confidence level of the intervals that a fit carries. */
  public static final double LEVEL = Defaults.number("level");

  /**
   * A fit's criteria.
   *
   * @param nll the negative log proxy-likelihood
   * @param penalty the effective number of parameters
   * @param claic the composite-likelihood AIC
   * @param clbic the composite-likelihood BIC
   * @param aic the ordinary AIC
   */
  public record Scores(double nll, double penalty, double claic, double clbic, double aic) {
    public static Scores of(Assessment fit) {
      return new Scores(fit.nll(), fit.penalty(), fit.claic(), fit.clbic(), fit.aic());
    }
  }

  /**
   * A fit's uncertainty.
   *
   * @param covariance of the coefficients
   * @param par their intervals, at {@link #LEVEL}
   * @param tpdErrors the TPDs' standard errors
   * @param tpd their intervals
   * @param freedom the errors' degrees of freedom
   * @param warning what a user of them must know
   */
  public record Errors(
      double[][] covariance,
      List<Bounds> par,
      double[] tpdErrors,
      List<Bounds> tpd,
      double freedom,
      Optional<Notice> warning) {
    /** For a fit that has none. */
    public static Errors none(int size, int groups, double freedom, Notice why) {
      Bounds none = new Bounds(Double.NaN, Double.NaN);
      return new Errors(
          Collections.nCopies(size, Vectors.filled(size, Double.NaN)).toArray(double[][]::new),
          Collections.nCopies(size, none),
          Vectors.filled(groups, Double.NaN),
          Collections.nCopies(groups, none),
          freedom,
          Optional.of(why));
    }
  }

  /** A plain estimate by the proxy-likelihood, with its sandwich. */
  public static Estimates plain(
      String model, Assessment fit, Uncertainty uncertainty, Confidence confidence) {
    Optional<Notice> fault =
        Double.isNaN(fit.penalty())
            ? Optional.of(FitWarnings.SINGULAR)
            : fit.sandwich().atEdge() ? Optional.of(FitWarnings.EDGE) : Optional.empty();
    double freedom = uncertainty.freedom();
    Errors errors =
        new Errors(
            fit.sandwich().covariance(),
            uncertainty.ofPar(confidence),
            fit.sandwich().tpdErrors(),
            uncertainty.ofTpd(confidence),
            freedom,
            fault.isPresent() ? fault : FitWarnings.ofFreedom(freedom));
    return of(model, fit.estimate(), Scores.of(fit), errors, fault);
  }

  /** A plain estimate by one of the older methods, which has no penalty and no errors. */
  static Estimates unscored(String model, Estimate estimate, Analysis analysis) {
    Scores scores =
        new Scores(analysis.nll(estimate.tpd()), Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    Errors errors =
        Errors.none(
            estimate.par().length,
            estimate.tpd().length,
            analysis.likelihood().blocks() - 1.0,
            FitWarnings.NO_SANDWICH);
    return of(model, estimate, scores, errors, errors.warning());
  }

  /** This plain TLETS estimate without its bias. */
  Estimates corrected(ArmaOrder order, Recipe.Method method, Correction correction) {
    CorrectedEstimate estimate = correction.estimate();
    Errors own =
        new Errors(
            estimate.covariance(),
            estimate.ofPar(LEVEL),
            estimate.tpdErrors(),
            estimate.ofTpd(LEVEL),
            correction.freedom(),
            correction.atEdge()
                ? Optional.of(FitWarnings.EDGE)
                : FitWarnings.ofFreedom(correction.freedom()));
    boolean[] bound = new boolean[par.length];
    for (int k = 0; k < bound.length; k++) {
      bound[k] = order.onBound(correction.par(), k);
    }
    return new Estimates(
        model,
        correction.par(),
        bound,
        correction.tpd(),
        converged && correction.converged(),
        scores,
        own,
        correction.atEdge()
            ? Optional.of(FitWarnings.EDGE.message())
            : FitWarnings.ofPenalty(method, scores.penalty()));
  }

  /** The warning for those of some fits that did not converge. */
  public static List<Notice> unconverged(List<Estimates> all, boolean takesStart) {
    return FitWarnings.unconverged(
        all.stream().filter(one -> !one.converged).map(Estimates::model).toList(), takesStart);
  }

  private static Estimates of(
      String model, Estimate estimate, Scores scores, Errors errors, Optional<Notice> fault) {
    boolean[] bound = new boolean[estimate.par().length];
    for (int k = 0; k < bound.length; k++) {
      bound[k] = estimate.onBound(k);
    }
    return new Estimates(
        model,
        estimate.par(),
        bound,
        estimate.tpd(),
        estimate.converged(),
        scores,
        errors,
        fault.map(Notice::message));
  }
}
