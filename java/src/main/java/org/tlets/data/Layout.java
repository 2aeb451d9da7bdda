package org.tlets.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.stream.LongStream;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.work.Defaults;

/**
 * Where dated rows go in a record: its steps, their days, and the seasons that they form. A first
 * or last season that is incomplete is padded, so that all have the same days.
 */
public final class Layout {
  private final Axis axis;
  private final YearPart part;
  private final double stepDays;

  /** The slot and the day of the season of each step. */
  private int[] slots;

  private int[] days;
  private int[] ends;

  /** One typical season: its first step, and its number of steps, which is 0 if there is none. */
  private int typicalStart;

  private int typicalSize;
  private final int[] places;
  private final int[] usual;

  /**
   * Lays out an axis that has a calendar and no row off it.
   *
   * @param gaps the rows that have no value
   */
  public Layout(Axis axis, BitSet gaps) {
    this.axis = axis;
    double span = axis.span();
    Defaults.checkLimit(span, "length", "The span of `time` in steps", "Look for a bad date.");
    BitSet observed = new BitSet();
    for (int row = gaps.nextClearBit(0);
        row < axis.slots().length;
        row = gaps.nextClearBit(row + 1)) {
      observed.set((int) axis.slots()[row]);
    }
    stepDays = axis.step() * axis.scale().days();
    part = YearPart.of(axis, observed, stepDays);
    if (part.broken()) {
      inSeasons(axis, observed);
    } else {
      inOnePiece(axis);
    }
    places = new int[axis.slots().length];
    for (int row = 0; row < places.length; row++) {
      int slot = (int) axis.slots()[row];
      places[row] = part.broken() ? Math.max(-1, Arrays.binarySearch(slots, slot)) : slot;
    }
    boolean[] present = new boolean[slots.length];
    for (int t = 0; t < present.length; t++) {
      present[t] = slots[t] >= 0 && observed.get(slots[t]);
    }
    usual = new UsualSteps(slots, days, present, part, stepDays).of(typicalStart, typicalSize);
  }

  public YearPart part() {
    return part;
  }

  public double stepDays() {
    return stepDays;
  }

  public int[] days() {
    return days;
  }

  /** Where each season ends. */
  public int[] ends() {
    return ends;
  }

  public int typicalStart() {
    return typicalStart;
  }

  public int typicalSize() {
    return typicalSize;
  }

  /** As for {@link Season#days}, but empty if every step of the typical season is usual. */
  public int[] usual() {
    return usual;
  }

  /** Each row's step; -1 for a row without a value that lies outside the seasons. */
  public int[] places() {
    return places;
  }

  /** The record of these values, one for each row. */
  public Observations record(double[] rows) {
    int[] own =
        usual.length > 0
            ? usual
            : Arrays.copyOfRange(days, typicalStart, typicalStart + typicalSize);
    Series series =
        new Series(
            LaidRows.lay(rows, places, slots.length),
            ends,
            new Calendar(days, part.length(), part.wraps(), slots, Cycles.NONE.periods()));
    return new Observations(series, new Season(own), typicalSize, stepDays, Covariate.NONE)
        .with(almanac());
  }

  private Almanac almanac() {
    double[] times =
        Arrays.stream(slots).mapToDouble(slot -> axis.origin() + slot * axis.step()).toArray();
    return new Almanac(part.first(), axis.scale(), times);
  }

  private void inOnePiece(Axis axis) {
    slots = new int[(int) axis.span() + 1];
    days = new int[slots.length];
    for (int t = 0; t < slots.length; t++) {
      slots[t] = t;
      days[t] = Math.min(dayOf(axis.place(t), axis), part.length() - 1);
    }
    ends = new int[] {slots.length};
    Timescale scale = axis.scale();
    double size =
        scale.unit() == Timescale.Unit.PERIOD
            ? scale.periods().length
            : Math.rint(scale.yearLength() / stepDays);
    typicalSize = !part.wraps() ? slots.length : size <= slots.length ? (int) size : 0;
  }

  private void inSeasons(Axis axis, BitSet observed) {
    double padding = Math.ceil(part.length() / stepDays);
    double span = axis.span();
    Defaults.checkLimit(span + 2 * padding, "length", "The span of `time` in steps");
    NavigableSet<Long> years = YearPart.years(axis, observed, part.first());
    if (part.length() >= Timescale.SHORTEST_YEAR) {
      // A model's years are joined up for questions, so one that is absent must leave its gap.
      LongStream.range(years.first(), years.last()).forEach(years::add);
    }
    slots = new int[(int) (span + 2 * padding) + 1];
    days = new int[slots.length];
    ends = new int[years.size()];
    int size = 0;
    int season = -1;
    long current = Long.MIN_VALUE;
    for (int slot = (int) -padding; slot <= span + padding; slot++) {
      Timescale.Place place = axis.place(slot);
      long year = YearPart.yearOf(place, part.first());
      int day = dayOf(place, axis);
      if (day < part.length() && (year == current || years.contains(year))) {
        season += year == current ? 0 : 1;
        current = year;
        slots[size] = slot;
        days[size++] = day;
        ends[season] = size;
      }
    }
    slots = Arrays.copyOf(slots, size);
    days = Arrays.copyOf(days, size);
    chooseTypical();
  }

  /** The season of median length. */
  private void chooseTypical() {
    double[] sizes = new double[ends.length];
    for (int s = 0; s < ends.length; s++) {
      sizes[s] = ends[s] - (s == 0 ? 0 : ends[s - 1]);
    }
    int typical = IndexSort.of(sizes)[(sizes.length - 1) / 2];
    typicalSize = (int) sizes[typical];
    typicalStart = ends[typical] - typicalSize;
  }

  private int dayOf(Timescale.Place place, Axis axis) {
    return Math.floorMod(place.day() - part.first(), axis.scale().yearLength());
  }
}
