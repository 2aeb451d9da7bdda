package org.tlets.rbridge.script;

import java.util.Arrays;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.Gpd;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.Softplus;
import org.tlets.tpd.pairs.Pairing;
import org.tlets.tpd.pairs.Panel;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.InputException;

/** What the authors' scripts do to a series, where that differs from the package's own way. */
public final class ScriptSeries {
  private ScriptSeries() {}

  /** The process that this Fréchet noise drives, from a start at rest. */
  public static double[] generate(Arma model, double[] noise) {
    double[] linear =
        model.filter(new double[][] {Arrays.stream(noise).map(Softplus::inverse).toArray()});
    return Arrays.stream(linear).map(Softplus::apply).toArray();
  }

  /** To Fréchet margins: R's ecdf below the quantile, and a GPD of shape 1/2 from there on. */
  public static double[] margins(double[] values, double quantile) {
    double cut = Quantiles.of(values, quantile)[0];
    double[] excesses = Arrays.stream(values).filter(x -> x > cut).map(x -> x - cut).toArray();
    if (excesses.length == 0) {
      throw new InputException(
          "exceedances", "No value lies above the %s quantile. Use a lower `q`.", quantile);
    }
    Gpd tail = Gpd.fit(excesses, 0.5);
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Arrays.stream(values)
        .map(
            x ->
                x >= cut
                    ? FrechetTransform.frechetOfSurvival((1 - quantile) * tail.survival(x - cut))
                    : 1 / Math.sqrt(-Math.log(countUpTo(sorted, x) / (double) sorted.length)))
        .toArray();
  }

  /** The empirical TPD at one lag, with each column centred on its own mean. */
  public static double empiricalTpd(double[] values, int lag, double quantile) {
    Pairing pairing =
        Pairing.ofVariables(
            Panel.centre(Arrays.copyOf(values, values.length - lag)),
            Panel.centre(Arrays.copyOfRange(values, lag, values.length)),
            "");
    int[] times = pairing.timesAbove(pairing.rankedCut(quantile));
    if (times.length == 0) {
      throw new InputException(
          "exceedances",
          "No pair at lag %d lies above the %s quantile. Use more data or a lower `thresh`.",
          lag,
          quantile);
    }
    return pairing.empiricalTpd(times);
  }

  private static int countUpTo(double[] sorted, double x) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
