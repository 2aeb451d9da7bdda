package org.tlets.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tlets.api.internal.Checks;
import org.tlets.api.internal.Door;
import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaFamily;
import org.tlets.fit.ArmaFitter;
import org.tlets.fit.Assessment;
import org.tlets.fit.Recipe;
import org.tlets.fit.Uncertainty;
import org.tlets.margins.Dataset;
import org.tlets.question.Subject;
import org.tlets.resample.BlockResampler;
import org.tlets.resample.Debias;
import org.tlets.resample.TpdFit;
import org.tlets.search.ArmaOrder;
import org.tlets.search.Estimate;
import org.tlets.work.Defaults;
import org.tlets.work.Draws;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * A TLETS model, fitted by the proxy-likelihood. A plain fit is biased, mostly upwards, so its
 * intervals often miss; {@link #debias} corrects that if the data behave like the model.
 */
public final class ArmaFit extends Fit {
  private final Subject subject;
  private static final Notice BIAS =
      new Notice("bias", "Intervals do not allow for the estimator's bias; see debias().");
  private static final Notice UNCONVERGED =
      new Notice(
          "convergence",
          "The fit did not converge. The best point found is reported; try another model.");
  private static final Notice SINGULAR =
      new Notice(
          "covariance",
          "The data do not pin down every coefficient, or ask for more dependence than this model can give, so its standard errors are missing or unreliable. Try another model.");

  final Door.Workings workings;
  private final ArmaOrder order;
  private final boolean converged;

  private ArmaFit(
      Subject subject,
      ArmaOrder order,
      Door.Workings workings,
      boolean converged,
      List<Notice> doubts) {
    super(subject, notices(workings.notices(), converged, doubts));
    this.subject = subject;
    this.order = order;
    this.workings = workings;
    this.converged = converged;
  }

  static ArmaFit of(Door.Study study, ArmaOrder order, double[] start, List<Notice> notices) {
    return Checks.guarded(
        notices,
        () -> {
          study.record().requireTail();
          Dataset data = study.dataset();
          Analysis analysis =
              Analysis.screened(
                  data.series(), study.recipe(), study.weights(), study.workers(), notices);
          Estimate estimate = new ArmaFitter(analysis).fit(order, start);
          Assessment assessment =
              Assessment.of(analysis, estimate, order.size(), study.rule().published());
          return plain(study, data, analysis, order, assessment, notices);
        });
  }

  static ArmaFit plain(
      Door.Study study,
      Dataset data,
      Analysis analysis,
      ArmaOrder order,
      Assessment assessment,
      List<Notice> notices) {
    ArmaFamily family = new ArmaFamily(order, study.recipe(), study.weights());
    TpdFit fit = new TpdFit(family, assessment.estimate().par(), Optional.empty());
    int blocks = analysis.likelihood().blocks();
    Uncertainty uncertainty =
        Uncertainty.of(assessment, ArmaFamily.range(order, Recipe.Method.PROXY), blocks);
    List<Notice> doubts = new ArrayList<>(BlockResampler.check(blocks));
    if (Double.isNaN(assessment.penalty()) || assessment.sandwich().atEdge()) {
      doubts.add(SINGULAR);
    }
    doubts.add(BIAS);
    return new ArmaFit(
        new Subject(study.record(), data, fit, study.workers()),
        order,
        new Door.Workings(analysis, notices, assessment, uncertainty),
        assessment.estimate().converged(),
        doubts);
  }

  /**
   * The model's order.
   *
   * @return the order
   */
  public Order order() {
    return new Order(order.p(), order.q());
  }

  /**
   * The coefficients, signed as in R's arima.
   *
   * @return the AR and then the MA coefficients
   */
  public double[] coefficients() {
    return workings.uncertainty().par().clone();
  }

  /**
   * The coefficients with their intervals. In a plain fit, one on a bound has NaN for its ends.
   *
   * @param level the confidence level, between 0 and 1
   * @return one for each of the {@link #coefficients}
   */
  public List<Interval> intervals(double level) {
    Uncertainty own = workings.uncertainty();
    return Interval.all(own.par(), own.ofPar(own.at(Checks.probability(level, "level"))));
  }

  /**
   * The model's tail pairwise dependence.
   *
   * @return its value at each lag, from lag 1
   */
  public double[] tpd() {
    return workings.uncertainty().tpd().clone();
  }

  /**
   * The same with pointwise intervals.
   *
   * @param level the confidence level, between 0 and 1
   * @return one for each lag, from lag 1
   */
  public List<Interval> tpdIntervals(double level) {
    Uncertainty own = workings.uncertainty();
    return Interval.all(own.tpd(), own.ofTpd(own.at(Checks.probability(level, "level"))));
  }

  /**
   * The negative log proxy-likelihood, at the plain estimate.
   *
   * @return its value
   */
  public double nll() {
    return workings.assessment().nll();
  }

  /**
   * The composite-likelihood AIC, at the plain estimate.
   *
   * @return its value; NaN if the Hessian is singular
   */
  public double claic() {
    return workings.assessment().claic();
  }

  /**
   * Whether the search converged, and any bias correction too.
   *
   * @return true if so
   */
  public boolean converged() {
    return converged;
  }

  /**
   * Corrects the bias, by finding the coefficients whose simulations give the plain estimate.
   *
   * @param seed decides all random numbers
   * @return the debiased fit
   */
  public ArmaFit debias(long seed) {
    TpdFit fit = (TpdFit) subject.fit();
    int simulations = (int) Defaults.number("api.debiasSimulations");
    Debias debias =
        Checks.guarded(
            workings.notices(),
            () -> new Debias(subject.data(), fit, simulations, new Draws(seed), subject.workers()));
    Assessment plain = workings.assessment();
    TpdFit corrected =
        new TpdFit(fit.family(), plain.estimate().par(), Optional.of(debias.correction()));
    return new ArmaFit(
        new Subject(subject.record(), subject.data(), corrected, subject.workers()),
        order,
        new Door.Workings(
            workings.analysis(),
            workings.notices(),
            plain,
            debias.uncertainty(workings.uncertainty().range())),
        plain.estimate().converged() && debias.converged(),
        List.of());
  }

  /** The model's name and its coefficients, with every warning. */
  @Override
  public String toString() {
    return report(describe(), warnings());
  }

  private String describe() {
    return order()
        + Arrays.stream(coefficients())
            .mapToObj(value -> Words.number(value, 4))
            .collect(Collectors.joining(", ", ": ", ""));
  }

  private static List<Notice> notices(List<Notice> ofData, boolean converged, List<Notice> doubts) {
    List<Notice> all = new ArrayList<>(ofData);
    if (!converged) {
      all.add(UNCONVERGED);
    }
    all.addAll(doubts);
    return all;
  }
}
