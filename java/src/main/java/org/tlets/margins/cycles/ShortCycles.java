package org.tlets.margins.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Cycles;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;

/**
 * The margins within a day: how its chance of passing a level is shared among the phases of shorter
 * cycles. There is one {@link CycleStage} for the sum of all waves, such as a tide, and then one
 * for each whole period. Each is fitted to what the last leaves.
 */
public final class ShortCycles {
  public static final ShortCycles NONE = new ShortCycles(Series.of(new double[0]));

  /** Fewer values than this show no cycle. */
  static final int LEAST_VALUES = 200;

  /** The range of the waves' sum is cut into so many classes. */
  private static final int HEIGHTS = 128;

  /** A whole period has a class for each step, up to so many: a week's half hours. */
  private static final int MOST_PHASES = 336;

  private final Series record;
  private final List<CycleStage> stages = new ArrayList<>();
  private Phases own = Phases.NONE;

  private ShortCycles(Series record) {
    this.record = record;
  }

  /** From a series without a trend, and its values by their days' Fréchet margins, with no ties. */
  public static ShortCycles fit(Series flat, double[] frechet) {
    if (flat.observed() < LEAST_VALUES) {
      return NONE;
    }
    ShortCycles cycles = new ShortCycles(flat);
    cycles.fitStages(Arrays.stream(frechet).map(Phases::logit).toArray());
    return cycles;
  }

  /** The record's own steps. */
  public Phases ofRecord() {
    return own;
  }

  /** A season on these days, in one or more years that stand for all. */
  public List<Phases> ofSeasons(int[] days) {
    return own.exist()
        ? SeasonTicks.of(record, days).stream().map(ticks -> at(days, ticks)).toList()
        : List.of(own);
  }

  /**
   * For values on these days. Their phases are known if, but for the gaps, they lie on the record's
   * own days in its order; otherwise there are none.
   */
  public Phases like(double[] values, int[] days) {
    if (!own.exist()) {
      return Phases.NONE;
    }
    int[] asked = observed(values);
    int[] times = observed(record.values());
    Calendar calendar = record.calendar();
    int[] ticks = new int[values.length];
    boolean same = asked.length == times.length;
    for (int i = 0; i < asked.length && same; i++) {
      same = days.length == 0 || days[asked[i]] == calendar.day(times[i]);
      ticks[asked[i]] = calendar.tick(times[i]);
    }
    return same ? at(Arrays.copyOf(days, ticks.length), ticks) : Phases.NONE;
  }

  /** Steps on these days of the season, at these ticks. */
  private Phases at(int[] days, int[] ticks) {
    int[][] cells = new int[stages.size()][];
    Arrays.setAll(cells, k -> stages.get(k).cells(days, ticks));
    return new Phases(stages, cells);
  }

  /** Each stage takes its cycle out of the logits and the anomalies. */
  private void fitStages(double[] logits) {
    Calendar calendar = record.calendar();
    int[] ticks = IntStream.range(0, logits.length).map(calendar::tick).toArray();
    double[] anomalies = new Anomalies(record, logits.length).laid(logits.length);
    List<CycleStage.Classes> all = new ArrayList<>();
    if (!Arrays.stream(calendar.periods()).allMatch(Cycles::isWhole)) {
      all.add(new CycleStage.Classes(HEIGHTS, true, heights(record, ticks)));
    }
    for (double period : calendar.periods()) {
      if (Cycles.isWhole(period)) {
        int count = (int) Math.min(MOST_PHASES, period);
        all.add(new CycleStage.Classes(count, false, phases((int) period, count)));
      }
    }
    all.forEach(classes -> stages.add(new CycleStage(calendar, classes, logits, anomalies)));
    own = at(IntStream.range(0, logits.length).map(calendar::day).toArray(), ticks);
  }

  private static UnaryOperator<int[]> phases(int period, int count) {
    return ticks ->
        Arrays.stream(ticks)
            .map(tick -> (int) ((long) Math.floorMod(tick, period) * count / period))
            .toArray();
  }

  private static UnaryOperator<int[]> heights(Series flat, int[] recordTicks) {
    CycleSum sum = new CycleSum(flat);
    var range =
        Arrays.stream(Vectors.pick(sum.at(recordTicks), observed(flat.values())))
            .summaryStatistics();
    double width = (range.getMax() - range.getMin()) / HEIGHTS;
    return ticks ->
        Arrays.stream(sum.at(ticks))
            .mapToInt(height -> (int) ((height - range.getMin()) / width))
            .map(found -> Math.max(0, Math.min(HEIGHTS - 1, found)))
            .toArray();
  }

  private static int[] observed(double[] values) {
    return IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).toArray();
  }
}
