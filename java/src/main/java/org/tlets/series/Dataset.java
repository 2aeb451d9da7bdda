package org.tlets.series;

import java.util.Arrays;
import org.tlets.work.Vectors;

/**
 * A series in its own units, with the rule for its margins and the number of its blocks. The
 * margins are fitted when first needed, and then kept.
 */
public final class Dataset {
  /**
   * The Fréchet value that 45% exceed. Dry days share a score below it, which varies with the time
   * of year, and must not pass for a high value.
   */
  private static final double LEAST_HIGH = Margins.frechetOfSurvival(0.45);

  private final Series series;
  private final MarginRule rule;
  private final int blocks;
  private Margins margins;
  private Ranks ranks;

  /** For a resample, the data that it was drawn from and the time there of each value. */
  private Dataset source;

  private int[] sourceTimes;

  /** Blocks are as for {@link Series#blockEnds}. */
  public Dataset(Series series, MarginRule rule, int blocks) {
    this.series = series;
    this.rule = rule;
    this.blocks = blocks;
  }

  public Series series() {
    return series;
  }

  public MarginRule rule() {
    return rule;
  }

  public int[] blockEnds() {
    return series.blockEnds(blocks);
  }

  /** Another series, to be treated as this one is. */
  public Dataset with(Series other) {
    return new Dataset(other, rule, blocks);
  }

  /** The values at these times, each with its own day, in new seasons. */
  public Dataset resample(int[] times, int[] newEnds) {
    Dataset resample = with(series.at(times, newEnds));
    resample.source = this;
    resample.sourceTimes = times;
    return resample;
  }

  /** The same for a series on a model's own scale. */
  public Dataset withSimulated(Series simulated) {
    return new Dataset(simulated, rule.forSimulated(), blocks);
  }

  /** The series on Fréchet margins. */
  public Series frechet() {
    return isFrechet() ? series : series.with(margins().frechet());
  }

  /** The ranks of the Fréchet values. A resample inherits its source's. */
  public synchronized Ranks ranks() {
    if (ranks == null) {
      ranks =
          source == null
              ? Ranks.of(frechet(), LEAST_HIGH)
              : source.ranks().at(sourceTimes, series.seasonEnds());
    }
    return ranks;
  }

  /** The chance that a value exceeds the level, on each of these days of the season. */
  public double[] chancesAbove(double level, int[] days) {
    // Just above the level, so that values tied with it do not count as exceeding it.
    double[] levels = Vectors.filled(days.length, Math.nextUp(level));
    double[] frechet = isFrechet() ? levels : margins().toFrechet(levels, days);
    Arrays.setAll(frechet, i -> frechet[i] <= 0 ? 1 : -Math.expm1(-1 / (frechet[i] * frechet[i])));
    return frechet;
  }

  /** Fréchet values on these days of the season, in the data's units. */
  public double[] inOwnUnits(double[] frechet, int[] days) {
    return isFrechet() ? frechet : margins().fromFrechet(frechet, days);
  }

  private boolean isFrechet() {
    return rule.tail() == MarginRule.Tail.FRECHET;
  }

  private synchronized Margins margins() {
    if (margins == null) {
      margins = new Margins(series, rule);
    }
    return margins;
  }
}
