package org.tlets.risk.question;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.util.numerics.IndexSort;

/** A record's values at its gauge's top, for whatever sets the record's maxima against a fit. */
final class Censoring {
  /** The values within this many steps say how far above the gauge one lay. */
  private static final int REACH = 4;

  private final double[] steady;

  /** The censored values' times, from the one that was likely highest. */
  private final int[] times;

  Censoring(ProcessModel model) {
    steady = model.margins().steady().values();
    double[] recorded = model.record().series().values();
    double gauge = model.limits().gauge();
    int[] found =
        Double.isInfinite(gauge)
            ? new int[0]
            : IntStream.range(0, recorded.length).filter(t -> recorded[t] == gauge).toArray();
    int[] order =
        IndexSort.of(Arrays.stream(found).mapToDouble(t -> shortfall(recorded, t)).toArray());
    times = Arrays.stream(order).map(i -> found[i]).toArray();
  }

  boolean exists() {
    return times.length > 0;
  }

  /** The level, without the trend, below which the record shows what was passed. */
  double seenBelow() {
    return Arrays.stream(times).mapToDouble(t -> steady[t]).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** The values without their trend, with the censored ones at even quantiles of a draw's tail. */
  double[] filled(MarginPosterior posterior, int draw) {
    double[] values = exists() ? steady.clone() : steady;
    for (int i = 0; i < times.length; i++) {
      double share = posterior.share(draw, steady[times[i]]) * (i + 0.5) / times.length;
      if (share > 0) {
        values[times[i]] = Math.max(steady[times[i]], posterior.level(draw, share));
      }
    }
    return values;
  }

  /** How far its neighbours lie below a value. The peak of a long flood has the least. */
  private static double shortfall(double[] values, int time) {
    return IntStream.range(Math.max(0, time - REACH), Math.min(values.length, time + REACH + 1))
        .filter(t -> !Double.isNaN(values[t]))
        .mapToDouble(t -> values[time] - values[t])
        .average()
        .orElseThrow();
  }
}
