package org.tlets.margins;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.tlets.data.Calendar;
import org.tlets.data.Cycles;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.clusters.Ranks;
import org.tlets.data.screen.Screening;
import org.tlets.margins.cycles.Phases;
import org.tlets.util.numerics.Spans;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/**
 * A series in its own units, with the rule for its margins and the number of its blocks. The
 * margins are fitted when first needed, and then kept.
 */
public final class Dataset {
  /**
   * The Fréchet value that 45% exceed. Dry days share a score below it, which varies with the time
   * of year, and must not pass for a high value.
   */
  private static final double LEAST_HIGH = FrechetTransform.frechetOfSurvival(0.45);

  /** A resample's is drawn when first needed, since a generator's refit needs only ranks. */
  private Series series;

  private final MarginRule rule;
  private final int blocks;
  private FrechetTransform margins;
  private Ranks ranks;
  private Tails tails;
  private Series forSlope;

  /** Null unless they were given. */
  private int[] blockEnds;

  /** For a resample, the data that it was drawn from and the time there of each value. */
  private Dataset source;

  private Spans sourceTimes;
  private int[] sourceEnds;

  /** Blocks are as for {@link Series#blockEnds}. */
  public Dataset(Series series, MarginRule rule, int blocks) {
    this.series = series;
    this.rule = rule;
    this.blocks = blocks;
  }

  /** A record, under a rule. */
  public static Dataset of(Observations record, MarginRule rule, int blocks) {
    return new Dataset(Cycles.keptIn(record, rule.seasonal()), rule, blocks);
  }

  /** A series that is on Fréchet margins already, in these blocks. */
  public static Dataset ofFrechet(Series series, int[] blockEnds) {
    Dataset data =
        new Dataset(series, new MarginRule(MarginRule.Tail.FRECHET, 0.975, -1, Double.NaN), 0);
    data.blockEnds = blockEnds;
    return data;
  }

  /** The number of blocks that was asked for; 0 for the default. */
  public int blocks() {
    return blocks;
  }

  /** Refuses values that margins cannot be fitted to, and gives any warnings. */
  public List<Notice> screen() {
    return Screening.check(series(), isFrechet(), rule.quantile());
  }

  /**
   * Screens the data while some work is done on the values, as in {@link Screening#checkBeside}.
   */
  public <T> T screenBeside(Supplier<T> work, Workers workers, List<Notice> notices) {
    return Screening.checkBeside(series(), isFrechet(), rule.quantile(), work, workers, notices);
  }

  public synchronized Series series() {
    if (series == null) {
      series = source.series().at(sourceTimes.places(), sourceEnds);
    }
    return series;
  }

  public MarginRule rule() {
    return rule;
  }

  public int[] blockEnds() {
    return blockEnds == null ? series().blockEnds(blocks) : blockEnds;
  }

  /** The same data in these blocks. */
  public Dataset inBlocks(int[] ends) {
    Dataset copy = with(series());
    copy.blockEnds = ends;
    return copy;
  }

  /** Another series, to be treated as this one is. */
  public Dataset with(Series other) {
    return new Dataset(other, rule, blocks);
  }

  /** The values at these times, each with its own day and covariate, in new seasons. */
  public Dataset resample(int[] times, int[] newEnds) {
    return resample(Spans.of(times), newEnds);
  }

  /** A resample of stretches of times. */
  public Dataset resample(Spans times, int[] newEnds) {
    Dataset resample = with(null);
    resample.source = this;
    resample.sourceTimes = times;
    resample.sourceEnds = newEnds;
    return resample;
  }

  /** These data, with a series on a model's own scale, which has no short cycles. */
  public Dataset withSimulated(Series simulated) {
    return new Dataset(simulated.with(Cycles.NONE), rule.forSimulated(), blocks);
  }

  /** The series on Fréchet margins. */
  public Series frechet() {
    return isFrechet() ? series() : series().with(margins().frechet());
  }

  /** Each value, without its trend, as a probability among the other years' at that time. */
  public Series amongOtherYears() {
    Series shares = OtherYears.probabilities(fitTrend().remove(series()), rule.window());
    if (!shares.calendar().hasCycles()) {
      return shares;
    }
    Phases phases = margins().cycles().ofRecord();
    double[] own = shares.values();
    Arrays.setAll(own, t -> 1 - phases.chance(t, 1 - own[t]));
    return shares;
  }

  /** The ranks of the Fréchet values. A resample inherits its source's. */
  public synchronized Ranks ranks() {
    if (ranks == null) {
      ranks =
          source == null
              ? Ranks.of(frechet(), LEAST_HIGH)
              : source.ranks().at(sourceTimes, sourceEnds);
    }
    return ranks;
  }

  /** The margins' upper part, which is far quicker to fit than the whole. */
  public synchronized Tails tails() {
    if (tails == null) {
      Trend trend = fitTrend();
      tails = Tails.fit(thresholds(trend), trend, rule);
    }
    return tails;
  }

  private boolean isFrechet() {
    return rule.tail() == MarginRule.Tail.FRECHET;
  }

  private Trend fitTrend() {

    return source == null || rule.trend() == Trend.Kind.NONE
        ? Trend.fit(series(), rule)
        : source.tails().trend().refit(forRefit(), rule);
  }

  private Series forRefit() {
    Series own = source.forSlope();
    return own == source.series() ? series() : own.at(sourceTimes.places(), sourceEnds);
  }

  private synchronized Series forSlope() {
    if (forSlope == null) {
      forSlope = Trend.forSlope(series(), rule);
    }
    return forSlope;
  }

  private Thresholds thresholds(Trend trend) {
    Calendar calendar = rule.seasonal() ? series().calendar() : Calendar.NONE;
    Series flat = trend.remove(series());
    return new Thresholds(flat, new DailyTops(flat.values(), calendar), rule);
  }

  private synchronized FrechetTransform margins() {
    if (margins == null) {
      margins = new FrechetTransform(series(), rule, tails == null ? fitTrend() : tails.trend());
      tails = margins.tails();
    }
    return margins;
  }
}
