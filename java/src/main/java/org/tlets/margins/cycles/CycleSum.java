package org.tlets.margins.cycles;

import java.util.Arrays;
import org.tlets.data.Cycles;
import org.tlets.data.Series;

/** All of a series' short cycles added up, as a tide is predicted from its constituents. */
public final class CycleSum {
  /** Each cycle is fitted to what the others leave, so many times over. */
  private static final int SWEEPS = 4;

  private final Wave[] waves;

  /** Entry [whole period][phase]. */
  private final double[][] means;

  /** The sum's standard deviation in the record. */
  private final double spread;

  /** For a series with a value, and the cycles of its calendar. */
  public CycleSum(Series series) {
    double[] periods = series.calendar().periods();
    Anomalies data = new Anomalies(series, series.values().length);
    double squares = data.squares();
    waves =
        Arrays.stream(periods)
            .filter(period -> !Cycles.isWhole(period))
            .mapToObj(period -> data.take(1 / period))
            .toArray(Wave[]::new);
    means =
        Arrays.stream(periods)
            .filter(Cycles::isWhole)
            .mapToObj(period -> data.takeMeans((int) period))
            .toArray(double[][]::new);
    for (int sweep = 1; sweep < SWEEPS && waves.length > 0; sweep++) {
      for (int k = 0; k < waves.length; k++) {
        data.putBack(waves[k]);
        waves[k] = data.take(waves[k].frequency());
      }
      for (double[] own : means) {
        double[] more = data.takeMeans(own.length);
        Arrays.setAll(own, phase -> own[phase] + more[phase]);
      }
    }
    spread = Math.sqrt((squares - data.squares()) / data.values.length);
  }

  /** At these ticks, in its standard deviations. */
  public double[] at(int[] ticks) {
    double[] sums = new double[ticks.length];
    for (Wave wave : waves) {
      wave.addTo(sums, ticks, 1);
    }
    for (double[] own : means) {
      Arrays.setAll(sums, i -> sums[i] + own[Math.floorMod(ticks[i], own.length)]);
    }
    Arrays.setAll(sums, i -> spread > 0 ? sums[i] / spread : 0);
    return sums;
  }
}
