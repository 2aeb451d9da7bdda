package org.tlets.tpd.bias;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Cycles;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.MarginRule;
import org.tlets.margins.RankScores;
import org.tlets.util.numerics.Spans;

/**
 * All of a record that shapes an estimate, apart from its dependence: its seasons, gaps, margins
 * and dry days. A long record is stood for by its first part.
 */
final class Template {
  /** A simulation has at least so many values, and this share of the record's. */
  private static final int LEAST_VALUES = 30_000;

  private static final double LEAST_SHARE = 0.1;

  /**
   * Seasonal ranks from fewer years than this would absorb more of the clusters than the record's.
   */
  private static final int LEAST_YEARS = 20;

  /** The least value is a pile, like dry days, if it holds this share of the values. */
  private static final double PILE = 0.02;

  private final Series layout;
  private final Spans seasons;
  private final MarginRule rule;
  private final double share;
  private final RankScores scores = new RankScores();

  /** For each day, the pile's Fréchet value, and the one below which a value falls into it. */
  private final double[] piles;

  private final double[] pileEnds;

  /** For a series in its own units, and the same on Fréchet margins. */
  Template(Series series, Series frechet, MarginRule rule, int length) {
    this.rule = rule.forSimulated();
    layout = first(series.with(Cycles.NONE), length);
    seasons = trimmed(layout);
    share = layout.observed() / (double) series.observed();
    piles = new double[series.calendar().length()];
    pileEnds = new double[piles.length];
    findPile(series, frechet);
  }

  /** How many of a series' steps a simulation needs. */
  static int length(Series series) {
    double[] values = series.values();
    double wanted = Math.max(LEAST_VALUES, LEAST_SHARE * series.observed());
    int years = series.calendar().length() == 1 ? LEAST_YEARS : 0;
    int t = 0;
    for (int seen = 0, last = 0; t < values.length && (seen < wanted || years < LEAST_YEARS); t++) {
      if (!Double.isNaN(values[t])) {
        seen++;
        years += series.calendar().day(t) < last ? 1 : 0;
        last = series.calendar().day(t);
      }
    }
    return t;
  }

  Series layout() {
    return layout;
  }

  /** Each season from its first value to its last, so that padding with gaps changes no result. */
  Spans seasons() {
    return seasons;
  }

  double share() {
    return share;
  }

  /** Takes a value for each step to Fréchet margins, as the record went. It overwrites them. */
  Series treat(double[] simulated) {
    double[] own = layout.values();
    for (int t = 0; t < own.length; t++) {
      simulated[t] = Double.isNaN(own[t]) ? Double.NaN : simulated[t];
    }
    Series frechet = FrechetTransform.transform(layout.with(simulated), rule, scores);
    double[] values = frechet.values();
    for (int t = 0; t < values.length; t++) {
      int day = layout.calendar().day(t);
      values[t] = values[t] < pileEnds[day] ? piles[day] : values[t];
    }
    return frechet;
  }

  /**
   * Tied values share their mean rank, so a pile at the bottom reaches to twice its probability.
   */
  private void findPile(Series series, Series frechet) {
    double[] values = series.values();
    double least = Double.POSITIVE_INFINITY;
    int count = 0;
    for (double value : values) {
      count = value < least ? 1 : value == least ? count + 1 : count;
      least = value < least ? value : least;
    }
    boolean piled = count > PILE * series.observed();
    for (int t = 0; t < values.length && piled; t++) {
      int day = series.calendar().day(t);
      if (values[t] == least && piles[day] == 0) {
        piles[day] = frechet.values()[t];
        double reach = 2 * Math.exp(-1 / (piles[day] * piles[day]));
        pileEnds[day] = FrechetTransform.frechetOfSurvival(1 - reach);
      }
    }
  }

  private static Spans trimmed(Series series) {
    IntStream.Builder starts = IntStream.builder();
    IntStream.Builder ends = IntStream.builder();
    int from = 0;
    for (int end : series.seasonEnds()) {
      int to = end;
      while (from < to && Double.isNaN(series.values()[from])) {
        from++;
      }
      while (from < to && Double.isNaN(series.values()[to - 1])) {
        to--;
      }
      if (from < to) {
        starts.add(from);
        ends.add(to);
      }
      from = end;
    }
    return new Spans(starts.build().toArray(), ends.build().toArray());
  }

  private static Series first(Series series, int length) {
    if (length == series.values().length) {
      return series;
    }
    int[] ends =
        IntStream.concat(
                Arrays.stream(series.seasonEnds()).filter(end -> end < length),
                IntStream.of(length))
            .toArray();
    return series.at(IntStream.range(0, length).toArray(), ends);
  }
}
