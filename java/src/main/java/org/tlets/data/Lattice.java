package org.tlets.data;

import java.util.Arrays;
import java.util.Optional;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;

/**
 * The evenly spaced marks that values were rounded to. Values that were then converted and rounded
 * again, as whole degrees Fahrenheit are to tenths of a degree Celsius, lie only near their marks.
 */
final class Lattice {
  /** For values that were not rounded. */
  static final Lattice NONE = new Lattice(0, 0, new double[0]);

  /** A value may lie this share of a step from its mark. Hundredths of an inch need 0.2. */
  private static final double NEAR = 0.25;

  /** The root mean square distance that counts as near. Values on no lattice give 0.29. */
  private static final double NEAR_ON_AVERAGE = 0.14;

  /** A search takes the upper half of the values, or more if it needs them for this many marks. */
  private static final int WANTED_MARKS = 10;

  /** With more distinct values than this share, ties are too few to show a lattice. */
  private static final double MOST_DISTINCT = 0.7;

  /** Across a gap of more steps than this, a rough step would miscount the marks. */
  private static final int LONGEST_JUMP = 6;

  final double step;
  private final double origin;

  /** The distinct values on record, in order. */
  private final double[] recorded;

  private Lattice(double step, double origin, double[] recorded) {
    this.step = step;
    this.origin = origin;
    this.recorded = recorded;
  }

  /** The lattice of the high values among some in ascending order, if they have one. */
  static Optional<Lattice> find(double[] sorted) {
    int from = sorted.length;
    int marks = 0;
    while (from > 0 && (marks < WANTED_MARKS || 2 * from > sorted.length)) {
      from = firstOfTie(sorted, from - 1);
      marks++;
    }
    if (marks < 2 || marks > MOST_DISTINCT * (sorted.length - from)) {
      return Optional.empty();
    }
    double[] values = new double[marks];
    double[] counts = new double[marks];
    for (int i = from, k = -1; i < sorted.length; i++) {
      k += i == from || sorted[i] != sorted[i - 1] ? 1 : 0;
      values[k] = sorted[i];
      counts[k]++;
    }
    return through(values, counts, usualGap(values, counts), distinct(sorted));
  }

  /** The lattice with this step that lies nearest to some values in ascending order. */
  static Lattice withStep(double step, double[] sorted) {
    double sine = 0;
    double cosine = 0;
    for (double value : sorted) {
      sine += Math.sin(2 * Math.PI * value / step);
      cosine += Math.cos(2 * Math.PI * value / step);
    }
    double turn = Math.rint(20 * Math.atan2(sine, cosine) / (2 * Math.PI)) / 20;
    return new Lattice(step, step * turn, distinct(sorted));
  }

  /** Whether a value lies on a mark. */
  boolean holds(double value) {
    double place = (value - origin) / step;
    return Math.abs(place - Math.rint(place)) <= NEAR;
  }

  /** Whether the two have the same marks, where the other's values lie. */
  boolean matches(Lattice other) {
    return Math.abs(step - other.step) <= 0.05 * step && (step == 0 || holds(other.origin));
  }

  /** A value as it would have been recorded. */
  double round(double value) {
    return step == 0 ? value : mark(Math.rint((value - origin) / step));
  }

  /** The least true value that is recorded as above a level. */
  double edge(double level) {
    double place = Math.floor((level - origin) / step);
    if (step == 0 || place + 1 == place) {
      return level;
    }
    for (int k = 0; k < 2 && mark(place) <= level; k++) {
      place++;
    }
    return mark(place) - step / 2;
  }

  /** A mark as the record writes it, or else without the noise of its arithmetic. */
  private double mark(double place) {
    double nominal = origin + place * step;
    int found = Arrays.binarySearch(recorded, nominal);
    int above = Math.min(recorded.length - 1, found >= 0 ? found : -found - 1);
    int below = Math.max(0, above - 1);
    double nearest =
        recorded[nominal - recorded[below] < recorded[above] - nominal ? below : above];
    return Math.abs(nearest - nominal) <= NEAR * step ? nearest : tidy(nominal, step);
  }

  /** To a millionth of the step's leading decimal place. */
  private static double tidy(double value, double step) {
    double scale = Math.pow(10, 6 - Math.floor(Math.log10(step)));
    double tidied = Math.rint(value * scale) / scale;
    return Double.isFinite(tidied) ? tidied : value;
  }

  /** The mean of the gaps near the median one, where a gap counts as much as its rarer end. */
  private static double usualGap(double[] values, double[] counts) {
    double[] gaps = Vectors.differences(values);
    double[] weights = new double[gaps.length];
    Arrays.setAll(weights, k -> Math.min(counts[k], counts[k + 1]));
    double left = Vectors.sum(weights) / 2;
    int[] order = IndexSort.of(gaps);
    int middle = 0;
    for (left -= weights[order[0]]; left > 0; left -= weights[order[middle]]) {
      middle++;
    }
    double median = gaps[order[middle]];
    return Arrays.stream(gaps)
        .filter(gap -> gap >= 0.6 * median && gap <= 1.6 * median)
        .average()
        .orElse(median);
  }

  /** Least squares through the fullest run of values with no long jump, if it fits them. */
  private static Optional<Lattice> through(
      double[] values, double[] counts, double rough, double[] recorded) {
    int from = 0;
    int to = 0;
    double most = 0;
    double held = 0;
    for (int k = 0, start = 0; k < values.length; k++) {
      if (k > 0 && values[k] - values[k - 1] > (LONGEST_JUMP + 0.5) * rough) {
        start = k;
        held = 0;
      }
      held += counts[k];
      if (held > most) {
        most = held;
        from = start;
        to = k + 1;
      }
    }
    return 2 * most < Vectors.sum(counts)
        ? Optional.empty()
        : line(Arrays.copyOfRange(values, from, to), rough, recorded);
  }

  private static Optional<Lattice> line(double[] values, double rough, double[] recorded) {
    int size = values.length;
    double[] places = new double[size];
    for (int k = 1; k < size; k++) {
      places[k] = places[k - 1] + Math.rint((values[k] - values[k - 1]) / rough);
    }
    double centre = Vectors.sum(places) / size;
    double mean = Vectors.sum(values) / size;
    double xx = 0;
    double xy = 0;
    for (int k = 0; k < size; k++) {
      xx += (places[k] - centre) * (places[k] - centre);
      xy += (places[k] - centre) * (values[k] - mean);
    }
    double step = tidy(xy / xx, rough);
    double squares = 0;
    for (int k = 0; k < size; k++) {
      double off = (values[k] - mean) / step - (places[k] - centre);
      squares += Math.abs(off) <= NEAR ? off * off : Double.POSITIVE_INFINITY;
    }
    return squares <= size * NEAR_ON_AVERAGE * NEAR_ON_AVERAGE
        ? Optional.of(new Lattice(step, mean + (Math.rint(centre) - centre) * step, recorded))
        : Optional.empty();
  }

  private static int firstOfTie(double[] sorted, int index) {
    int first = index;
    while (first > 0 && sorted[first - 1] == sorted[index]) {
      first--;
    }
    return first;
  }

  private static double[] distinct(double[] sorted) {
    double[] distinct = new double[sorted.length];
    int size = 0;
    for (double value : sorted) {
      if (size == 0 || value != distinct[size - 1]) {
        distinct[size++] = value;
      }
    }
    return Arrays.copyOf(distinct, size);
  }
}
