package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Quantity;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/**
 * Finds temperatures that are far from the usual ones for their time of year: a stretch on another
 * scale, which is ordinary once it is converted, or a slip. They may lie well within the record's
 * range.
 */
final class Degrees {
  /** A stretch of at least so many steps lies so many deviations out, on average. */
  private static final int BRIEF_STEPS = 5;

  private static final double BRIEF_DEVIATIONS = 5;

  /** No weather lasts half a year, so such a stretch need not lie so far out. */
  private static final int LONG_DAYS = 180;

  private static final double LONG_DEVIATIONS = 2.5;

  /** A slip lies at least so many out. */
  private static final double SLIP_DEVIATIONS = 8;

  private static final double WIDEST = 5;

  /** Converted, it lies within so many. */
  private static final double ORDINARY = 1.5;

  /** A part of the year is judged from at least and at most so many values. */
  private static final int LEAST_VALUES = 8;

  private static final int MOST_VALUES = 100;

  /**
   * From a stretch's scale to the record's.
   *
   * @param words the two scales
   * @param factor multiplies first
   * @param offset is then added
   * @param least the least usual value of a record on that scale
   * @param most the greatest
   */
  private record Conversion(
      String words, double factor, double offset, double least, double most) {}

  private static final List<Conversion> CONVERSIONS =
      List.of(
          new Conversion("Fahrenheit among Celsius", 1 / 1.8, -32 / 1.8, -60, 42),
          new Conversion("Celsius among Fahrenheit", 1.8, 32, -20, 110),
          new Conversion("kelvin among Celsius", 1, -273.15, -60, 42),
          new Conversion("Celsius among kelvin", 1, 273.15, 210, 320));

  private final Subject subject;
  private final double[] middles = new double[Subject.PARTS];

  /** One over each part's deviation. */
  private final double[] weights = new double[Subject.PARTS];

  /** The sums over the parts of the distances from the median to the quartiles. */
  private double above;

  private double below;

  /** The mean of the parts' medians. */
  private double usual;

  /** Whether the name or a strong yearly cycle shows that these are temperatures. */
  private final boolean evident;

  private Degrees(Subject subject) {
    this.subject = subject;
    double[][] samples = new double[Subject.PARTS][MOST_VALUES];
    int[] counts = new int[Subject.PARTS];
    int parts = subject.calendar.length() == 1 ? 1 : Math.min(subject.year, Subject.PARTS);
    int length = subject.values.length;
    // A large prime stride scatters the sample over all years and hours.
    for (long i = 0; i < Math.min(length, 2L * parts * MOST_VALUES); i++) {
      int t = (int) (i * 1_000_000_007L % length);
      int part = subject.part(t);
      if (counts[part] < MOST_VALUES && !Double.isNaN(subject.values[t])) {
        samples[part][counts[part]++] = subject.values[t];
      }
    }
    Arrays.fill(weights, Double.NaN);
    int known = 0;
    for (int part = 0; part < counts.length; part++) {
      int count = counts[part];
      if (count >= LEAST_VALUES) {
        double[] sample = IndexSort.sorted(Arrays.copyOf(samples[part], count));
        middles[part] = Quantiles.ofSorted(sample, count, 0.5);
        double up = Quantiles.ofSorted(sample, count, 0.75) - middles[part];
        double down = middles[part] - Quantiles.ofSorted(sample, count, 0.25);
        // The quartiles of a normal law are 1.35 deviations apart.
        weights[part] = up + down > 0 ? 1.35 / (up + down) : Double.NaN;
        above += up;
        below += down;
        usual += middles[part];
        known++;
      }
    }
    usual /= known;
    smooth(weights.clone());
    evident =
        subject.quantity == Quantity.TEMPERATURE
            || (length > 4 * subject.year && amplitude() > (above + below) / 1.35);
  }

  /** A part's own deviation is noisy, so it is pooled with its neighbours'. */
  private void smooth(double[] own) {
    for (int part = 0; part < own.length; part++) {
      double sum = 0;
      int count = 0;
      for (int other = part - 2; other <= part + 2; other++) {
        double weight = own[Math.floorMod(other, own.length)];
        sum += Double.isNaN(weight) ? 0 : 1 / weight;
        count += Double.isNaN(weight) ? 0 : 1;
      }
      weights[part] = Double.isNaN(own[part]) ? Double.NaN : count / sum;
    }
  }

  /** That of the yearly wave in the medians, times the number of parts. */
  private double amplitude() {
    double cos = 0;
    double sin = 0;
    for (int part = 0; part < middles.length; part++) {
      double height = Double.isNaN(weights[part]) ? 0 : middles[part] - usual;
      cos += height * Math.cos(2 * Math.PI * part / middles.length);
      sin += height * Math.sin(2 * Math.PI * part / middles.length);
    }
    return 2 * Math.hypot(cos, sin);
  }

  static List<Notice> find(Subject subject) {
    if (subject.quantity == Quantity.AMOUNT || subject.quantity == Quantity.SHARE) {
      return List.of();
    }
    Degrees degrees = new Degrees(subject);
    if (subject.quantity != Quantity.TEMPERATURE
        && (!degrees.mayBeTemperatures() || degrees.isRiver())) {
      return List.of();
    }
    for (Conversion conversion : CONVERSIONS) {
      boolean possible = degrees.usual > conversion.least() && degrees.usual < conversion.most();
      List<Notice> found = possible ? degrees.judge(conversion) : List.of();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return degrees.evident ? degrees.slips() : List.of();
  }

  /** A river's floods swing many times as widely as its low season, and no temperatures do. */
  private boolean isRiver() {
    var span = Arrays.stream(weights).filter(weight -> !Double.isNaN(weight)).summaryStatistics();
    return span.getMax() > WIDEST * span.getMin()
        && Arrays.stream(middles).allMatch(middle -> middle >= 0);
  }

  /** Values that are gross for their time of year, unless they are for the whole record too. */
  private List<Notice> slips() {
    double[] values = subject.values;
    double[] scores = new double[values.length];
    int top = 0;
    double most = 0;
    for (int t = 0; t < scores.length; t++) {
      scores[t] = deviations(t, values[t]);
      if (scores[t] > most) {
        most = scores[t];
        top = t;
      }
    }
    if (most < SLIP_DEVIATIONS || !GrossValues.find(subject.present).isEmpty()) {
      return List.of();
    }
    String side = values[top] > middles[subject.part(top)] ? "above" : "below";
    String value = Screening.showExactly(values[top]);
    return GrossValues.find(Subject.present(scores)).stream()
        .filter(far -> far.sign() > 0)
        .map(
            far ->
                new Notice(
                    "gross",
                    (far.steps().length == 1
                            ? "The value " + value + " is"
                            : far.steps().length + " values, such as " + value + ", are")
                        + " far "
                        + side
                        + " all others for the time of year, "
                        + subject.places.withoutGaps(scores).of(far.steps())
                        + ". That may be a slip, or another unit. If so, correct the record, or put NA there."))
        .toList();
  }

  /** Temperatures are not much skewed. */
  private boolean mayBeTemperatures() {
    return above < 1.4 * below;
  }

  private double deviations(int step, double value) {
    int part = subject.part(step);
    return Math.abs(value - middles[part]) * weights[part];
  }

  private double converted(int step, Conversion conversion) {
    return deviations(step, conversion.factor() * subject.values[step] + conversion.offset());
  }

  /** Judges the stretch that the conversion brings nearest to the usual values. */
  private List<Notice> judge(Conversion conversion) {
    double[] values = subject.values;
    int from = 0;
    int to = 0;
    double best = 0;
    double sum = 0;
    for (int t = 0, start = 0; t < values.length; t++) {
      double gain = deviations(t, values[t]) - converted(t, conversion) - 1;
      if (sum > 0 || gain > 0) {
        start = sum > 0 ? start : t;
        sum = Math.max(0, sum + (Double.isNaN(gain) ? 0 : gain));
        if (sum > best) {
          best = sum;
          from = start;
          to = t + 1;
        }
      }
    }
    return isConverted(from, to, conversion)
        ? List.of(
            new Notice(
                "gross",
                "The values "
                    + subject.places.of(from, to)
                    + " look like temperatures in another unit: "
                    + conversion.words()
                    + ". If they are, convert them or replace them with NA."))
        : List.of();
  }

  private boolean isConverted(int from, int to, Conversion conversion) {
    double raw = 0;
    double turned = 0;
    int count = 0;
    for (int t = from; t < to; t++) {
      double one = deviations(t, subject.values[t]);
      if (!Double.isNaN(one)) {
        raw += one;
        turned += converted(t, conversion);
        count++;
      }
    }
    double needed = count >= subject.steps(LONG_DAYS, 12) ? LONG_DEVIATIONS : BRIEF_DEVIATIONS;
    int least =
        evident ? BRIEF_STEPS : Math.min(subject.steps(LONG_DAYS, 12), subject.year * 9 / 10);
    return count >= Math.max(BRIEF_STEPS, least)
        && raw > needed * count
        && turned < ORDINARY * count
        && isSudden(from, from - 1, conversion)
        && isSudden(to - 1, to, conversion);
  }

  /** Whether the conversion closes a jump at the stretch's edge. A true event dies away. */
  private boolean isSudden(int inside, int outside, Conversion conversion) {
    double[] values = subject.values;
    if (outside < 0 || outside == values.length || Double.isNaN(values[outside])) {
      return true;
    }
    double turned = conversion.factor() * values[inside] + conversion.offset();
    return Math.abs(turned - values[outside]) < Math.abs(values[inside] - values[outside]);
  }
}
