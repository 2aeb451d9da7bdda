package org.tlets.resample;

import java.util.Arrays;
import org.tlets.model.Arma;
import org.tlets.model.Softplus;
import org.tlets.series.MarginRule;
import org.tlets.series.Margins;
import org.tlets.series.Series;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/** Series simulated from a model. */
public final class Simulation {
  /** A shorter series is cut from one of this length, which is enough to fit margins to. */
  private static final int LEAST_FOR_MARGINS = 2000;

  /** The length of the run from which a model's own marginal distribution is estimated. */
  private static final int PILOT_LENGTH = 1_000_000;

  private Simulation() {}

  /** The process on its own scale. */
  public static double[] raw(Arma model, int length, Draws draws) {
    double[] values = model.simulateLinear(length, draws);
    Arrays.setAll(values, t -> Softplus.apply(values[t]));
    return values;
  }

  /** The process on Fréchet margins, by the paper's rule for simulated series. */
  public static double[] frechet(Arma model, int length, Draws draws) {
    Series whole = Series.of(raw(model, Math.max(length, LEAST_FOR_MARGINS), draws));
    return Arrays.copyOf(Margins.transform(whole, MarginRule.SIMULATED).values(), length);
  }

  /** The process before softplus, with the seasons and gaps of a series; seasons independent. */
  static Series linear(Arma model, Series layout, Draws draws) {
    double[] values = new double[layout.values().length];
    int start = 0;
    for (int end : layout.seasonEnds()) {
      double[] season = model.simulateLinear(end - start, draws.substream(start));
      for (int t = start; t < end; t++) {
        values[t] = Double.isNaN(layout.values()[t]) ? Double.NaN : season[t - start];
      }
      start = end;
    }
    return layout.with(values);
  }

  /**
   * Series, one after another, in the units, seasons and gaps of the data. They reach those units
   * through the model's own marginal distribution, not their own ranks, so that some have more
   * extremes than others.
   */
  public static double[] likeData(
      Arma model, Series data, MarginRule rule, int count, Draws draws, Workers workers) {
    Series pilot = Series.of(model.simulateLinear(PILOT_LENGTH, draws.substream(-1)));
    Margins own = new Margins(pilot, MarginRule.SIMULATED);
    int length = data.values().length;
    double[] all = new double[count * length];
    int[] days = new int[all.length];
    Arrays.setAll(days, i -> data.calendar().day(i % length));
    workers.plan(count);
    workers.forEach(
        count,
        s -> {
          System.arraycopy(
              linear(model, data, draws.substream(s)).values(), 0, all, s * length, length);
          workers.step();
        });
    double[] frechet = own.toFrechet(all, days);
    boolean transformed = rule.tail() == MarginRule.Tail.FRECHET;
    return transformed ? frechet : new Margins(data, rule).fromFrechet(frechet, days);
  }
}
