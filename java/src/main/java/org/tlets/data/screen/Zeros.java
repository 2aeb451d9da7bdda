package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/**
 * Finds long runs of zeros that stand for gaps. A run is measured by what its time of year usually
 * brings, so a dry season counts for nothing. It must dwarf the record's other runs, and the other
 * years must be too steady to have such a drought among them.
 */
final class Zeros {
  /** A suspected run misses this many times as much as any other. */
  private static final double APART = 2.5;

  /** The other years' wet steps lie so many deviations from none. Several years need half that. */
  private static final double STEADY = 5;

  /** A run shorter than a year must miss this many separate wet spells. */
  private static final double MANY_SPELLS = 25;

  private static final int LEAST_YEARS = 4;

  /** A desert has under this share of wet steps, and a drought lasts fewer years. */
  private static final double DESERT = 0.045;

  private static final double DROUGHT_YEARS = 4.5;

  /** A river that dries up has first fallen to this share of its median. */
  private static final double TRICKLE = 0.1;

  /**
   * Zeros in a row, but for gaps.
   *
   * @param from the first step
   * @param to the step after the last
   * @param wet how many of them would usually be wet
   */
  private record Run(int from, int to, double wet) {}

  private final Subject subject;
  private final double[] values;

  /** The share of wet steps in each part of the year. */
  private final double[] shares = new double[Subject.PARTS];

  private double share;
  private double spellLength;

  private Zeros(Subject subject) {
    this.subject = subject;
    values = subject.values;
  }

  static List<Notice> find(Subject subject) {
    return subject.year < 10 ? List.of() : new Zeros(subject).judge();
  }

  private List<Notice> judge() {
    List<Run> runs = runs();
    if (runs.isEmpty()) {
      return List.of();
    }
    learn(runs);
    runs = runs.stream().map(this::measured).sorted(Comparator.comparing(run -> -run.wet)).toList();
    for (int count = runs.size(); count > 0; count--) {
      Run least = runs.get(count - 1);
      double years = least.wet / (share * subject.year);
      boolean apart = count == runs.size() || least.wet > APART * runs.get(count).wet;
      if (apart && (years > 0.75 || least.wet / spellLength > MANY_SPELLS)) {
        List<Run> odd = runs.subList(0, count);
        double longest = runs.get(0).wet / (share * subject.year);
        if (steadiness(odd) * Math.sqrt(Math.max(1, Math.min(4, longest))) > STEADY
            && !isDrought(odd, longest)) {
          return List.of(notice(odd));
        }
      }
    }
    return List.of();
  }

  /** The runs of a twentieth of a year or more, if one lasts a fifth. */
  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int from = 0;
    int to = 0;
    int count = 0;
    int longest = 0;
    for (int t = 0; t <= values.length; t++) {
      if (t < values.length && values[t] == 0) {
        from = count++ == 0 ? t : from;
        to = t + 1;
      } else if (count > 0 && (t == values.length || !Double.isNaN(values[t]))) {
        if (20 * count >= subject.year) {
          runs.add(new Run(from, to, count));
        }
        longest = Math.max(longest, count);
        count = 0;
      }
    }
    return 5 * longest >= subject.year ? runs : List.of();
  }

  /** From the record without its runs of a whole year. */
  private void learn(List<Run> runs) {
    boolean[] left = marked(runs.stream().filter(run -> run.wet >= subject.year).toList());
    int[] seen = new int[shares.length];
    double wet = 0;
    int all = 0;
    int spells = 0;
    for (int t = 0; t < values.length; t++) {
      if (!left[t] && !Double.isNaN(values[t])) {
        seen[subject.part(t)]++;
        all++;
        if (values[t] != 0) {
          shares[subject.part(t)]++;
          wet++;
          spells += t == 0 || values[t - 1] == 0 ? 1 : 0;
        }
      }
    }
    for (int part = 0; part < shares.length; part++) {
      shares[part] /= Math.max(1, seen[part]);
    }
    share = wet / all;
    spellLength = wet / Math.max(1, spells);
  }

  private boolean[] marked(List<Run> runs) {
    boolean[] marked = new boolean[values.length];
    runs.forEach(run -> Arrays.fill(marked, run.from, run.to, true));
    return marked;
  }

  private Run measured(Run run) {
    double wet = 0;
    for (int t = run.from; t < run.to; t++) {
      wet += values[t] == 0 ? shares[subject.part(t)] : 0;
    }
    return new Run(run.from, run.to, wet);
  }

  /** The mean over the deviation of the other years' wet steps, as shares of the usual number. */
  private double steadiness(List<Run> odd) {
    boolean[] left = marked(odd);
    double sum = 0;
    double squares = 0;
    int years = 0;
    for (int from = 0; from < values.length; from += subject.year) {
      double wet = 0;
      double usual = 0;
      for (int t = from; t < Math.min(values.length, from + subject.year); t++) {
        if (!left[t] && !Double.isNaN(values[t])) {
          wet += values[t] == 0 ? 0 : 1;
          usual += shares[subject.part(t)];
        }
      }
      if (usual > share * subject.year / 2) {
        sum += wet / usual;
        squares += Math.pow(wet / usual, 2);
        years++;
      }
    }
    if (years < LEAST_YEARS) {
      return 0;
    }
    // Few years, or few wet steps, may be steady by chance.
    double variance = (squares - sum * sum / years) / (years - 3);
    return sum / years / Math.sqrt(Math.max(variance, (1 - share) / (share * subject.year)));
  }

  /** Whether a desert, or a river that dried up, could truly be dry for so many years. */
  private boolean isDrought(List<Run> odd, double years) {
    if (spellLength < 3 && share < DESERT) {
      return years < DROUGHT_YEARS;
    }
    // Snow melts away each year, so that says little for the winters that follow.
    return years < (share > 0.6 ? DROUGHT_YEARS : 1.9) && odd.stream().allMatch(this::driesUp);
  }

  private boolean driesUp(Run run) {
    if (spellLength < 10 || subject.stepDays > 7) {
      return false;
    }
    double edge = values[run.from > 0 ? run.from - 1 : Math.min(run.to, values.length - 1)];
    double[] wet = Subject.sample(values, 0, Double.POSITIVE_INFINITY);
    return wet.length > 0 && edge > 0 && edge <= TRICKLE * Quantiles.median(wet);
  }

  private Notice notice(List<Run> odd) {
    return new Notice(
        "gaps",
        "The record has only zeros "
            + odd.stream()
                .limit(Places.FEW)
                .sorted(Comparator.comparing(Run::from))
                .map(run -> subject.places.of(run.from, run.to))
                .collect(Collectors.joining(" and "))
            + (odd.size() > Places.FEW ? ", and in " + (odd.size() - Places.FEW) + " more" : "")
            + ", far longer than its other years make likely. If they stand for a gap, replace them"
            + " with NA.");
  }
}
