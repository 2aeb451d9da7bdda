package org.tlets.tpd.fit;

import java.util.List;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.interval.Range;
import org.tlets.util.interval.Spread;

/**
 * A TPD model's estimates with their standard errors, from which their intervals come.
 *
 * @param par the coefficients
 * @param parErrors their standard errors; NaN for one that has none
 * @param range where they can lie
 * @param tpd the model's TPD in each group
 * @param tpdErrors its standard errors
 * @param freedom the degrees of freedom behind the errors
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Uncertainty(
    double[] par,
    double[] parErrors,
    Range range,
    double[] tpd,
    double[] tpdErrors,
    double freedom) {
  /** By the sandwich, from so many blocks. */
  public static Uncertainty of(Assessment fit, Range range, int blocks) {
    Sandwich sandwich = fit.sandwich();
    return new Uncertainty(
        fit.estimate().par(),
        Spread.errors(sandwich.covariance()),
        range,
        fit.estimate().tpd(),
        sandwich.tpdErrors(),
        blocks - 1.0);
  }

  public Confidence at(double level) {
    return new Confidence(level, freedom);
  }

  public List<Bounds> ofPar(Confidence confidence) {
    return range.fromErrors(confidence, par, parErrors);
  }

  public List<Bounds> ofTpd(Confidence confidence) {
    return Range.ofTpd(tpd.length).fromErrors(confidence, tpd, tpdErrors);
  }
}
