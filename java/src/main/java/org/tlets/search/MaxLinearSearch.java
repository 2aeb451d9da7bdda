package org.tlets.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.model.MaxLinearMap;
import org.tlets.model.TpdMatrix;
import org.tlets.work.Draws;

/** Fits a max-linear model, from starts that are the same in every run. */
public final class MaxLinearSearch {
  private static final int SCATTERED_STARTS = 5;

  private MaxLinearSearch() {}

  /** The fit, whose rows have unit length. */
  public static Estimate fit(StagedObjective objective, MaxLinearMap map) {
    int size = map.variables() * map.factors();
    ParameterBox box = ParameterBox.cube(map, size, 0, Double.POSITIVE_INFINITY);
    List<double[]> starts = new ArrayList<>();
    starts.add(
        map.normalise(anchored(TpdMatrix.of(objective.peaks(), map.variables()), map.factors())));
    Draws draws = new Draws(0);
    for (int s = 0; s < SCATTERED_STARTS; s++) {
      double[] start = new double[size];
      Arrays.setAll(start, k -> draws.exponential());
      starts.add(map.normalise(start));
    }
    return objective.fit(box, List.of(map.normalise(objective.search(box, starts).par)));
  }

  /** Gives each factor a variable as unlike the earlier ones as possible, and loads by TPD. */
  private static double[] anchored(double[][] tpd, int factors) {
    double[] start = new double[tpd.length * factors];
    double[] likeness = new double[tpd.length];
    Arrays.setAll(likeness, i -> 1e-6 * Arrays.stream(tpd[i]).sum());
    for (int f = 0; f < factors; f++) {
      int anchor = 0;
      for (int i = 1; i < tpd.length; i++) {
        anchor = likeness[i] < likeness[anchor] ? i : anchor;
      }
      for (int i = 0; i < tpd.length; i++) {
        start[i * factors + f] = 0.01 + tpd[i][anchor] * tpd[i][anchor];
        likeness[i] = Math.max(likeness[i], tpd[i][anchor]);
      }
    }
    return start;
  }
}
