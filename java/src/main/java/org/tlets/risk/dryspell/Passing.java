package org.tlets.risk.dryspell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.cycles.CycleSum;
import org.tlets.margins.cycles.SeasonTicks;
import org.tlets.risk.event.EventRule;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * Which of a record's steps pass a level, and the seasons, covariate and blocks that go with them.
 */
public final class Passing {
  /** A day's usual share is smoothed twice over this many days on each side. */
  private static final int SMOOTHING = 10;

  final Observations record;
  final Season season;
  final int[] blockEnds;

  /** The logit of each day's usual share, less its mean; 0 without a yearly cycle. */
  final double[] cycle;

  /** The sum of any short cycles at each step, in its standard deviations; otherwise empty. */
  final double[] heights;

  /** The same at each step of the season, in one or more years that stand for all. */
  final List<double[]> seasonHeights;

  private final double level;
  private final Covariates covariates;
  private final double middle;

  /** For the values strictly above a level. */
  public Passing(
      Observations record, double level, Season season, boolean seasonal, int[] blockEnds) {
    this.record = record;
    this.level = level;
    this.season = season;
    this.blockEnds = blockEnds;
    covariates = record.covariates();
    middle =
        covariates.first().course().weight() == 1
            ? 0
            : Arrays.stream(record.series().observedSteps())
                .mapToDouble(t -> covariates(t)[0])
                .average()
                .orElse(0);
    cycle = seasonal ? cycle() : new double[record.series().calendar().length()];
    Series series = record.series();
    if (!series.calendar().hasCycles() || series.observed() == 0) {
      heights = new double[0];
      seasonHeights = List.of(heights);
      return;
    }
    CycleSum sum = new CycleSum(series);
    heights = sum.at(IntStream.range(0, length()).map(series.calendar()::tick).toArray());
    seasonHeights = SeasonTicks.of(series, season.days()).stream().map(sum::at).toList();
  }

  /** The model that suits an event. */
  public Rates rates(EventRule event) {
    return event.consecutive() || event.least() == 1
        ? new CalibratedRates(
            new SpellChain(this, event.least()), this, event, CalibratedRates.ERROR)
        : new SeasonCounts(this, event.least());
  }

  boolean has(EventRule event, Observations.Stretch season) {
    return event.occurs(record.series().values(), season, level);
  }

  int length() {
    return record.series().values().length;
  }

  boolean isGap(int step) {
    return Double.isNaN(record.series().values()[step]);
  }

  boolean passes(int step) {
    return record.series().values()[step] > level;
  }

  int day(int step) {
    return record.series().calendar().day(step);
  }

  int block(int step) {
    int found = Arrays.binarySearch(blockEnds, step + 1);
    return found >= 0 ? found : -found - 1;
  }

  /** The number of covariates. */
  int count() {
    return covariates.count();
  }

  /** Each one at a step, on the scale of {@link #scaled}. */
  double[] covariates(int step) {
    double[] own = new double[count()];
    Arrays.setAll(own, k -> scaled(k, covariates.columns().get(k).values()[step]));
    return own;
  }

  /**
   * A climate on a scale on which the record runs from -1/2 to 1/2. Rates are fitted with all of
   * their slope, so a change that is only partly believed draws it towards the record's mean.
   */
  double[] scaled(Climate at) {
    double weight = covariates.first().course().weight();
    double[] own = new double[count()];
    Arrays.setAll(own, k -> weight * scaled(k, at.value(k)) + (1 - weight) * middle);
    return own;
  }

  private double scaled(int k, double value) {
    Covariate c = covariates.columns().get(k);
    return (value - c.lowest()) / (c.highest() - c.lowest()) - 0.5;
  }

  private double[] cycle() {
    Calendar calendar = record.series().calendar();
    double[] passed = new double[calendar.length()];
    double[] seen = new double[passed.length];
    for (int t = 0; t < length(); t++) {
      passed[day(t)] += passes(t) ? 1 : 0;
      seen[day(t)] += isGap(t) ? 0 : 1;
    }
    double[] above = calendar.sums(calendar.sums(passed, SMOOTHING), SMOOTHING);
    double[] all = calendar.sums(calendar.sums(seen, SMOOTHING), SMOOTHING);
    // Half a value on each side, as the smoothing weighs one.
    double half = SMOOTHING + 0.5;
    Arrays.setAll(above, day -> Math.log((above[day] + half) / (all[day] - above[day] + half)));
    double mean = Matrices.dot(above, seen) / Vectors.sum(seen);
    return Arrays.stream(above).map(logit -> logit - mean).toArray();
  }
}
