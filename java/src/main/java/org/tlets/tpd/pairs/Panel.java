package org.tlets.tpd.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.data.Series;

/**
 * Data on Fréchet margins, arranged in groups: the lags of one series, or all pairs of variables.
 */
public final class Panel {
  private final List<Series> variables;

  /** 0 for pairs of variables. */
  private final int maxLag;

  private Panel(List<Series> variables, int maxLag) {
    this.variables = variables;
    this.maxLag = maxLag;
  }

  public static Panel ofLags(Series series, int maxLag) {
    return new Panel(List.of(series), maxLag);
  }

  /** The groups run down the columns of the lower triangle, as in R's lower.tri. */
  public static Panel ofVariables(List<Series> variables) {
    return new Panel(variables, 0);
  }

  /** Values less their mean, clipped at 0: the older remedy for the empirical TPD's bias. */
  public static double[] centre(double[] values) {
    double mean = Arrays.stream(values).filter(v -> !Double.isNaN(v)).average().orElse(0);
    return Arrays.stream(values).map(v -> Math.max(v - mean, 0)).toArray();
  }

  /** The one series of a panel of lags, or else each variable. */
  public List<Series> variables() {
    return variables;
  }

  public Panel centred() {
    return new Panel(variables.stream().map(s -> s.with(centre(s.values()))).toList(), maxLag);
  }

  public List<Pairing> pairings() {
    List<Pairing> pairings = new ArrayList<>();
    List<Marks> marks = variables.stream().map(series -> new Marks(series.values())).toList();
    for (int lag = 1; lag <= maxLag; lag++) {
      pairings.add(Pairing.ofLag(marks.get(0), variables.get(0).seasonEnds(), lag));
    }
    for (int j = 0; j < variables.size(); j++) {
      for (int i = j + 1; i < variables.size(); i++) {
        String name = "in columns " + (j + 1) + " and " + (i + 1);
        pairings.add(
            new Pairing(
                marks.get(j), marks.get(i), 0, new int[] {marks.get(j).values.length}, name));
      }
    }
    return pairings;
  }

  /**
   * A series that has a value wherever any variable has: it sets the blocks and the sample size.
   */
  public Series times() {
    if (variables.size() == 1) {
      return variables.get(0);
    }
    double[] any = variables.get(0).values().clone();
    for (Series variable : variables) {
      Arrays.setAll(any, t -> Double.isNaN(any[t]) ? variable.values()[t] : any[t]);
    }
    return variables.get(0).with(any);
  }
}
