package org.tlets.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;

/** Rows with a time each, in any order. The series of a batch share one. */
public final class DatedTiming implements Timing {
  /** Fewer values than this may be evenly spaced by chance. */
  private static final int LEAST_SPACED = 20;

  private final double[] given;
  private final Timescale givenScale;
  private final Axis axis;

  /** The cells of a grid mostly have no gaps, and so one layout. */
  private Layout complete;

  private double[] years;

  /** Refuses times that repeat, or that do not lie on a regular grid. */
  public DatedTiming(double[] times, Timescale scale) {
    int[] repeats = Axis.repeats(times);
    if (repeats.length > 0) {
      double time = times[repeats[0]];
      int first =
          IntStream.range(0, times.length)
              .filter(row -> times[row] == time)
              .findFirst()
              .orElseThrow();
      throw new InputException(
          "time",
          "`time` has duplicate dates: %s occurs in rows %d and %d. Keep one value for each, or analyse each site or variable on its own.",
          scale.format(time),
          first + 1,
          repeats[0] + 1);
    }
    given = times;
    givenScale = scale;
    axis = AxisSearch.best(times, scale);
    if (axis.off().length > 0) {
      throw new InputException(
          "time",
          "`time` is not on a regular grid: %s (row %d) falls between the usual steps. Round the times to one step, such as with as.Date().",
          scale.format(times[axis.off()[0]]),
          axis.off()[0] + 1);
    }
    Defaults.checkLimit(
        axis.span(), "length", "The span of `time` in steps", "Look for a bad date.");
  }

  @Override
  public LaidRows lay(double[] values, boolean trended) {
    if (values.length != axis.slots().length) {
      throw new InputException(
          "time",
          "`time` has length %d but the series has length %d. Give one date for each value.",
          axis.slots().length,
          values.length);
    }
    BitSet gaps = new BitSet();
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        gaps.set(row);
      }
    }
    if (!gaps.isEmpty()) {
      int[] filled = IntStream.range(0, values.length).filter(row -> !gaps.get(row)).toArray();
      int spacing = usualSpacing(filled);
      if (spacing > 1) {
        return onOwnSteps(values, filled, spacing);
      }
    }
    if (axis.scale().unit() == Timescale.Unit.STEP) {
      int[] places = Arrays.stream(axis.slots()).mapToInt(slot -> (int) slot).toArray();
      int steps = (int) axis.span() + 1;
      Almanac almanac = new Almanac(-1, scale(), LaidRows.lay(times(values.length), places, steps));
      return new LaidRows(
          this,
          Observations.of(Series.of(LaidRows.lay(values, places, steps))).with(almanac),
          places,
          0);
    }
    Layout layout = gaps.isEmpty() ? complete() : new Layout(axis, gaps);
    return new LaidRows(this, layout.record(values), layout.places(), layout.typicalStart());
  }

  @Override
  public synchronized double[] years(int rows) {
    if (years == null) {
      years = axis.inYears();
    }
    return years;
  }

  @Override
  public Timescale scale() {
    return axis.scale();
  }

  @Override
  public double[] times(int rows) {
    return Arrays.stream(axis.slots()).map(slot -> axis.origin() + slot * axis.step()).toArray();
  }

  /** The steps between most of these rows and their next; 1 if no number is so usual. */
  private int usualSpacing(int[] rows) {
    if (rows.length < LEAST_SPACED) {
      return 1;
    }
    double[] spacings = Vectors.differences(IndexSort.sorted(Vectors.pick(axis.slots(), rows)));
    if (2L * Arrays.stream(spacings).filter(spacing -> spacing == 1).count() >= spacings.length) {
      return 1;
    }
    double median = Math.ceil(Quantiles.median(spacings));
    // Months and years differ in length.
    long usual =
        Arrays.stream(spacings).filter(one -> Math.abs(one - median) <= 0.1 * median).count();
    return 2 * usual > spacings.length ? (int) median : 1;
  }

  /**
   * Values that come less often than the rows have their own step, as if the others were absent.
   */
  private LaidRows onOwnSteps(double[] values, int[] filled, int spacing) {
    double[] own = Vectors.pick(given, filled);
    int[] off = AxisSearch.best(own, givenScale).off();
    if (off.length > 0) {
      throw new InputException(
          "time",
          "The series mostly has a value every %d rows, with empty rows between, but %s (row %d) falls between those steps. Keep the values of one step, or analyse the parts on their own.",
          spacing,
          givenScale.format(own[off[0]]),
          filled[off[0]] + 1);
    }
    LaidRows laid = new DatedTiming(own, givenScale).lay(Vectors.pick(values, filled), false);
    int[] places = new int[values.length];
    Arrays.fill(places, -1);
    for (int k = 0; k < filled.length; k++) {
      places[filled[k]] = laid.places()[k];
    }
    return new LaidRows(this, laid.record(), places, laid.typicalStart());
  }

  private synchronized Layout complete() {
    if (complete == null) {
      complete = new Layout(axis, new BitSet());
    }
    return complete;
  }
}
