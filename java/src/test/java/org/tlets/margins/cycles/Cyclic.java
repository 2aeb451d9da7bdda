package org.tlets.margins.cycles;

import java.util.BitSet;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.tlets.data.AxisSearch;
import org.tlets.data.Cycles;
import org.tlets.data.Layout;
import org.tlets.data.Observations;
import org.tlets.data.Timescale;

/** Records from 1970 on, whose values follow the time in days and a standard normal AR(1). */
final class Cyclic {
  private Cyclic() {}

  static double wave(double time, double period) {
    return Math.cos(2 * Math.PI * time / period);
  }

  static Observations of(int days, int perDay, double ar, DoubleBinaryOperator rule) {
    return of(days, perDay, ar, rule, time -> true);
  }

  static Observations of(
      int days, int perDay, double ar, DoubleBinaryOperator rule, DoublePredicate observed) {
    double[] seconds =
        IntStream.range(0, days * perDay)
            .filter(t -> observed.test(t / (double) perDay))
            .mapToDouble(t -> t * (86_400.0 / perDay))
            .toArray();
    Random random = new Random(days);
    double[] values = new double[seconds.length];
    double noise = 0;
    for (int row = 0; row < values.length; row++) {
      noise = ar * noise + Math.sqrt(1 - ar * ar) * random.nextGaussian();
      values[row] = rule.applyAsDouble(seconds[row] / 86_400, noise);
    }
    Timescale scale = new Timescale(Timescale.Unit.SECOND, 0, new int[0]);
    return new Layout(AxisSearch.best(seconds, scale), new BitSet()).record(values);
  }

  static Cycles search(Observations record) {
    return CycleSearch.of(record, new double[][] {record.series().values()});
  }

  /** With the cycles that a search finds. */
  static Observations found(Observations record) {
    return record.with(record.series().with(search(record)), record.season());
  }
}
