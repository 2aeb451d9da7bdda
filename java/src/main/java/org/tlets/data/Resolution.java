package org.tlets.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * How a series' values were rounded, era by era. A rounded value stands for the interval within
 * half a step of it. The zeros of amounts, such as dry days, are exact.
 */
public final class Resolution {
  /** The series is searched in up to so many pieces, each of at least so many steps. */
  private static final int MOST_PIECES = 200;

  private static final int LEAST_PIECE = 365;

  /** A search of a piece, and of many together, looks at about this many values. */
  private static final int PIECE_SAMPLE = 1000;

  private static final int POOLED_SAMPLE = 50_000;

  /**
   * Rounding is coarse if its step is this share of the way from the 0.95 to the 0.99 quantile.
   * That is a tenth of an exponential tail's scale, at which it moves a chance by 5%.
   */
  private static final double COARSE = 0.06;

  /** A tie is a pile if it is this many times the ones below, which fade by this much a value. */
  private static final int PILE = 3;

  private static final double FADING = 0.95;

  private final Series series;
  private final boolean given;
  private final boolean amounts;
  private final List<Lattice> lattices = new ArrayList<>();
  private final List<Integer> ends = new ArrayList<>();

  /**
   * A stretch of the series with one rounding.
   *
   * @param from its first step
   * @param to the step after its last
   * @param step the distance between its marks; 0 if it is not rounded
   */
  public record Era(int from, int to, double step) {}

  /** With the step that the user gave, which is 0 for exact values; or NaN, to find the steps. */
  public Resolution(Series series, double step) {
    this.series = series;
    given = !Double.isNaN(step);
    double[] values = series.values();
    amounts =
        step != 0
            && Arrays.stream(values)
                    .filter(value -> !Double.isNaN(value))
                    .map(series::signed)
                    .min()
                    .orElse(1)
                == 0;
    if (Double.isNaN(step) && hasTies()) {
      search();
    } else {
      double[] sorted = !(step > 0) ? new double[0] : sample(0, values.length, POOLED_SAMPLE);
      lattices.add(sorted.length == 0 ? Lattice.NONE : Lattice.withStep(step, sorted));
      ends.add(values.length);
    }
  }

  public List<Era> eras() {
    return IntStream.range(0, ends.size())
        .mapToObj(k -> new Era(start(k), ends.get(k), lattices.get(k).step))
        .toList();
  }

  /** Whether the rounding is enough to change a risk. */
  public boolean isCoarse() {
    double mean =
        eras().stream().mapToDouble(era -> era.step() * (era.to() - era.from())).sum()
            / series.values().length;
    if (mean == 0) {
      return false;
    }
    double[] high = Quantiles.of(sample(0, series.values().length, POOLED_SAMPLE), 0.95, 0.99);
    return mean >= COARSE * (high[1] - high[0]);
  }

  /**
   * Whether rounding explains the ties in the top twentieth of the values. It does not explain a
   * pile that dwarfs the one below it, as a gauge's ceiling or a stuck instrument leaves.
   */
  public boolean explainsTies() {
    return lattices.stream().anyMatch(lattice -> lattice.step > 0)
        && eras().stream().allMatch(era -> hasNoPile(sample(era.from(), era.to(), POOLED_SAMPLE)));
  }

  private static boolean hasNoPile(double[] sorted) {
    int most = 0;
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      while (end < sorted.length && sorted[end] == sorted[start]) {
        end++;
      }
      if (end > 0.95 * sorted.length && end - start > PILE * (most + PILE)) {
        return false;
      }
      most = Math.max(end - start, (int) (FADING * most));
    }
    return true;
  }

  /** Warns if many values lie between the marks of a step that the user gave. */
  public List<Notice> screen() {
    Lattice lattice = lattices.get(0);
    if (!given || lattice.step == 0) {
      return List.of();
    }
    double[] values = sample(0, series.values().length, POOLED_SAMPLE);
    return Arrays.stream(values).filter(value -> lattice.round(value) == value).count()
            >= 0.6 * values.length
        ? List.of()
        : List.of(
            new Notice(
                "resolution",
                "`resolution` is "
                    + Words.number(lattice.step, 4)
                    + ", but many of the values lie between such steps. Check it, or drop it to have it found."));
  }

  /** The least true value that the latest era would record as above a level. */
  public double edge(double level) {
    return edge(level, ends.size() - 1);
  }

  /** The edge in one of the {@link #eras}. */
  public double edge(double level, int era) {
    Lattice lattice = lattices.get(era);
    // A lattice from another unit may miss 0 by a little, but a dry day is never above it.
    return amounts && level >= 0 && !series.negated()
        ? Math.max(lattice.step / 2, lattice.edge(level))
        : lattice.edge(level);
  }

  /** The series with each tie spread over its interval, as its true values could have been. */
  public Series unrounded() {
    if (lattices.stream().allMatch(lattice -> lattice.step == 0)) {
      return series;
    }
    Unrounding unrounding = new Unrounding(series, amounts);
    for (int k = 0; k < ends.size(); k++) {
      unrounding.spread(start(k), ends.get(k), lattices.get(k));
    }
    return series.with(unrounding.values());
  }

  /** Rounds one or more series like this one, end to end, as it was rounded. */
  public void round(double[] values) {
    for (int first = 0; first < values.length; first += series.values().length) {
      for (int k = 0; k < ends.size(); k++) {
        for (int t = first + start(k); t < first + ends.get(k); t++) {
          if (amounts
              && lattices.get(k).step > 0
              && series.signed(values[t]) < lattices.get(k).step / 2) {
            values[t] = 0;
          } else if (!Double.isNaN(values[t])) {
            values[t] = lattices.get(k).round(values[t]);
          }
        }
      }
    }
  }

  /** A quick look, which saves the search where values are not rounded at all. */
  private boolean hasTies() {
    double[] sorted = sample(0, series.values().length, 4 * PIECE_SAMPLE);
    long ties = IntStream.range(1, sorted.length).filter(i -> sorted[i] == sorted[i - 1]).count();
    return ties > 0.005 * sorted.length;
  }

  /**
   * Pieces with too few ties to tell, as finely measured ones have, are searched again together.
   * Neighbours with the same marks then form an era, whose own values give its lattice.
   */
  private void search() {
    int length = series.values().length;
    int count = Math.max(1, Math.min(MOST_PIECES, length / LEAST_PIECE));
    int[] cuts =
        IntStream.rangeClosed(0, count).map(k -> (int) ((long) k * length / count)).toArray();
    List<double[]> pieces =
        IntStream.range(0, count)
            .mapToObj(k -> sample(cuts[k], cuts[k + 1], PIECE_SAMPLE))
            .toList();
    List<Optional<Lattice>> found = pieces.stream().map(Lattice::find).toList();
    double[] rest =
        IntStream.range(0, count)
            .filter(k -> found.get(k).isEmpty())
            .mapToObj(pieces::get)
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Lattice fine = Lattice.find(IndexSort.sorted(rest)).orElse(Lattice.NONE);
    for (int k = 0; k < count; k++) {
      int last = ends.size() - 1;
      Lattice own = found.get(k).orElse(fine);
      boolean silent = found.get(k).isEmpty() && last >= 0 && allOn(pieces.get(k), last);
      if (last >= 0 && (silent || lattices.get(last).matches(own))) {
        ends.set(last, cuts[k + 1]);
      } else if (pieces.get(k).length > 0) {
        lattices.add(own);
        ends.add(cuts[k + 1]);
      }
    }
    for (int k = 0; k < ends.size(); k++) {
      Lattice rough = lattices.get(k);
      if (rough.step > 0) {
        Optional<Lattice> whole = Lattice.find(sample(start(k), ends.get(k), POOLED_SAMPLE));
        lattices.set(k, whole.filter(rough::matches).orElse(rough));
      }
    }
  }

  /** Whether a piece gives no sign of having left an era, as one without values does not. */
  private boolean allOn(double[] piece, int era) {
    return Arrays.stream(piece).allMatch(lattices.get(era)::holds);
  }

  /** Values spread evenly over some steps, in order, without gaps and the zeros of amounts. */
  private double[] sample(int from, int to, int most) {
    double[] values = series.values();
    int size = Math.min(to - from, most);
    double[] sample = new double[size];
    for (int i = 0; i < size; i++) {
      double value = values[from + (int) ((long) i * (to - from) / size)];
      sample[i] = amounts && value == 0 ? Double.NaN : value;
    }
    return IndexSort.sorted(sample);
  }

  private int start(int era) {
    return era == 0 ? 0 : ends.get(era - 1);
  }
}
