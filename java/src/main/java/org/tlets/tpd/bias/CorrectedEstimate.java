package org.tlets.tpd.bias;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;

/** Corrected parameters and their TPD, with the draws that their intervals come from. */
public final class CorrectedEstimate {
  /** With so many draws, an interval's width has a Monte Carlo error of about 4%. */
  static final int DRAWS = 600;

  private final double[] par;
  private final double[] tpd;
  private final double[][] draws;
  private final double[][] tpdDraws;

  /** For draws of the parameters, one to a row, and the map from those to the TPD. */
  public CorrectedEstimate(double[] par, double[][] draws, UnaryOperator<double[]> map) {
    this.par = par;
    this.draws = draws;
    tpd = map.apply(par);
    tpdDraws = Arrays.stream(draws).map(map).toArray(double[][]::new);
  }

  public double[][] draws() {
    return draws;
  }

  public double[][] covariance() {
    return Spread.covariance(draws, Double.POSITIVE_INFINITY);
  }

  public double[] tpdErrors() {
    return Spread.errors(tpdDraws, Double.POSITIVE_INFINITY);
  }

  public List<Bounds> ofPar(double level) {
    return central(par, draws, level);
  }

  public List<Bounds> ofTpd(double level) {
    return central(tpd, tpdDraws, level);
  }

  private static List<Bounds> central(double[] estimates, double[][] rows, double level) {
    return IntStream.range(0, estimates.length)
        .mapToObj(k -> Bounds.central(Matrices.column(rows, k), level).covering(estimates[k]))
        .toList();
  }
}
