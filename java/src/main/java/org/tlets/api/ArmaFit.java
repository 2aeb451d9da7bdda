package org.tlets.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tlets.risk.question.ProcessModel;
import org.tlets.study.Generators;
import org.tlets.study.TletsFit;
import org.tlets.tpd.fit.Uncertainty;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * A TLETS model, fitted by the proxy-likelihood. By default its estimates and intervals are
 * corrected for that estimator's bias, as it is in series from the model. Questions to such a fit
 * are answered by a generator of the same record, with a warning of kind "generator", unless the
 * record clusters as the model does. A plain fit always gives its own answers.
 */
public final class ArmaFit extends Fit {
  private final TletsFit fit;
  private final ProcessModel model;
  private final TimeSeries series;

  /** The warnings about the data. */
  private final List<Notice> ofData;

  private Fit answering;

  ArmaFit(TletsFit fit, TimeSeries series, List<Notice> ofData) {
    this(fit, fit.model(), series, List.copyOf(ofData));
  }

  private ArmaFit(TletsFit fit, ProcessModel model, TimeSeries series, List<Notice> ofData) {
    super(model, Stream.concat(ofData.stream(), fit.warnings().stream()).toList());
    this.fit = fit;
    this.model = model;
    this.series = series;
    this.ofData = ofData;
  }

  @Override
  synchronized Fit answering() {
    if (answering == null) {
      List<Notice> notices = new ArrayList<>(List.of(Generators.standsInFor(fit.order())));
      answering =
          Checks.guarded(ofData, () -> Generators.standIn(model, fit.study(), notices))
              .<Fit>map(generator -> new GeneratorFit(generator, series, notices))
              .orElse(this);
    }
    return answering;
  }

  /**
   * The model's order.
   *
   * @return the order
   */
  public Order order() {
    return new Order(fit.order().p(), fit.order().q());
  }

  /**
   * The coefficients, signed as in R's arima.
   *
   * @return the AR and then the MA coefficients
   */
  public double[] coefficients() {
    return fit.estimates().par().clone();
  }

  /**
   * The coefficients with their intervals. In a plain fit, one on a bound has NaN for its ends.
   *
   * @param level the confidence level, between 0 and 1
   * @return one for each of the {@link #coefficients}
   */
  public List<Interval> intervals(double level) {
    Uncertainty own = fit.sandwich().orElseThrow();
    Checks.probability(level, "level");
    return Interval.all(
        coefficients(),
        fit.correction()
            .map(c -> c.estimate().ofPar(level))
            .orElseGet(() -> own.ofPar(own.at(level))));
  }

  /**
   * The model's tail pairwise dependence.
   *
   * @return its value at each lag, from lag 1
   */
  public double[] tpd() {
    return fit.estimates().tpd().clone();
  }

  /**
   * The model's TPD with pointwise intervals.
   *
   * @param level the confidence level, between 0 and 1
   * @return one for each lag, from lag 1
   */
  public List<Interval> tpdIntervals(double level) {
    Uncertainty own = fit.sandwich().orElseThrow();
    Checks.probability(level, "level");
    return Interval.all(
        tpd(),
        fit.correction()
            .map(c -> c.estimate().ofTpd(level))
            .orElseGet(() -> own.ofTpd(own.at(level))));
  }

  /**
   * The negative log proxy-likelihood, at the plain estimate.
   *
   * @return its value
   */
  public double nll() {
    return fit.estimates().scores().nll();
  }

  /**
   * The composite-likelihood AIC, at the plain estimate.
   *
   * @return its value; NaN if the Hessian is singular
   */
  public double claic() {
    return fit.estimates().scores().claic();
  }

  /**
   * Whether the search converged, and any bias correction too.
   *
   * @return true if so
   */
  public boolean converged() {
    return fit.estimates().converged();
  }

  /**
   * Corrects the bias of a plain fit, by finding the coefficients whose simulations give what the
   * record gave.
   *
   * @param seed picks the simulations; 0 gives those of a fit that is corrected by default
   * @return the corrected fit; this one, if it is corrected already
   */
  public ArmaFit debias(long seed) {
    return fit.correction().isPresent()
        ? this
        : new ArmaFit(Checks.guarded(ofData, () -> fit.debias(seed, 0)), series, ofData);
  }

  /**
   * Series from the fitted model, in the data's units, with the record's seasons, trend, rounding
   * and gaps.
   *
   * @param count the number of series, which may hold 50 million values in all
   * @param seed decides all random numbers
   * @return each series' values, in the order in which the record's were given
   */
  public List<double[]> simulate(int count, long seed) {
    return simulate(model, series, count, seed);
  }

  /** The model's name and its coefficients, with every warning. */
  @Override
  public String toString() {
    return report(describe(), warnings());
  }

  private String describe() {
    return fit.order().size() == 0
        ? order().toString()
        : order()
            + Arrays.stream(coefficients())
                .mapToObj(value -> Words.number(value, 4))
                .collect(Collectors.joining(", ", ": ", ""));
  }
}
