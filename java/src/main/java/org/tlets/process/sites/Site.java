package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.margins.Trend;
import org.tlets.margins.cycles.Phases;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.RegionalTail;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.margins.model.Swings;
import org.tlets.util.numerics.Normal;
import org.tlets.util.work.Notice;

/**
 * One site of a network: what turns the joint process's scores into its values. Those face the
 * extremes, which are the high ones.
 */
public final class Site {

  private final SiteRecord own;

  /** Null for values that were given on known margins. */
  private final RegionalTail tail;

  private final DryTrend drying;

  /** The mean score of its own steps, as the other sites show it. */
  private final double offset;

  /** The share of its slopes that is the region's. */
  private final double leaning;

  /** Its steps' scores, with NaN in the gaps and {@link Scores#DRY} on a pile at zero. */
  final float[] scores;

  private final Map<Boolean, ValueTable> tables = new ConcurrentHashMap<>();

  Site(SiteRecord own, RegionalTail tail, DryTrend drying, double offset, double leaning) {
    this.own = own;
    this.tail = tail;
    this.drying = drying;
    this.offset = offset;
    this.leaning = leaning;
    scores = new float[own.scores.length];
    for (int t = 0; t < scores.length; t++) {
      scores[t] = own.isDry(t) ? Scores.DRY : own.scores[t] + (float) offset;
    }
  }

  public String name() {
    return own.column.name();
  }

  public Column column() {
    return own.column;
  }

  public Observations record() {
    return own.record;
  }

  /** -1 if its scores are those of the other side, as for dry days; otherwise 1. */
  public int turn() {
    return own.turn;
  }

  /** What bounds its values. */
  public Limits limits() {
    Limits fitted = own.limits;
    return own.turn > 0
        ? fitted
        : new Limits(-fitted.ceiling(), 0 - fitted.floor(), Double.POSITIVE_INFINITY);
  }

  public double leaning() {
    return leaning;
  }

  List<Notice> notices() {
    return own.notices;
  }

  /** A step's score; that of the middle of the pile if it is dry. */
  float score(int step) {
    return own.scores[step] + (float) offset;
  }

  /** The score up to which a day is dry; {@link Scores#DRY} if it never is. */
  public float edge(int day) {
    return own.edges[day] == Scores.DRY ? Scores.DRY : own.edges[day] + (float) offset;
  }

  /** The step that the latest values were rounded to; 0 for exact ones. */
  public double resolution() {
    List<Resolution.Era> eras = own.margins.resolution().eras();
    return eras.get(eras.size() - 1).step();
  }

  /**
   * The trend's mean slope over the season for a covariate, in the user's sign; 0 without a trend.
   */
  public double slope(int covariate) {
    return own.margins instanceof SeasonalMargins margins
        ? margins
            .trend()
            .shown(
                IntStream.range(0, margins.trend().days())
                    .mapToDouble(day -> margins.trend().slope(covariate, day))
                    .average()
                    .orElse(0))
        : 0;
  }

  /**
   * The true level that this share of a season's values pass at the record's end, in the user's
   * sign.
   */
  public double level(double share) {
    int[] days = record().season().length() > 0 ? record().season().days() : new int[1];
    MarginPosterior posterior = own.margins.posterior(share, days, Climate.REFERENCE);
    double steady =
        own.margins
            .steadyPosterior(share)
            .level(MarginPosterior.BEST, Normal.cdf(offset - Scores.exceeded(share)));
    double level =
        posterior
            .trend(MarginPosterior.BEST)
            .restore(tail == null ? steady : tail.moved(steady, true), 1);
    return record().series().signed(own.turn * own.limits.hold(level));
  }

  /** The rounding of its values. */
  public Resolution rounding(double step) {
    return own.turn > 0 ? own.margins.resolution() : new Resolution(record().series(), step);
  }

  /**
   * Where the steps of a season on these days stand in its short cycles, in some years that stand
   * for all.
   */
  public List<Phases> phases(int[] days) {
    return own.margins.cycles().ofSeasons(days);
  }

  /**
   * The true values, without their trend, of the scores on each day.
   *
   * @param predictive whether the tail is the mean over its uncertainty
   */
  public ValueTable table(boolean predictive) {
    return tables.computeIfAbsent(
        predictive,
        key ->
            Network.named(
                name(),
                () ->
                    new ValueTable(
                        own.days,
                        own.edges.length,
                        this::edge,
                        (all, days) -> steady(toFrechet(all), days, predictive))));
  }

  /** Such a value in a climate, facing the extremes. It is a straight line in that value. */
  public double restore(double steady, int day, Climate at) {
    return own.turn * own.margins.restore(steady, day, at) + 0.0;
  }

  /** How its dry days grow more or fewer with the climate. */
  public DryTrend drying() {
    return drying;
  }

  /**
   * The uncertainty in the share of its scores' side that passes a level, if the best estimate is
   * this.
   */
  public RegionalTail.Errors errors(double share, boolean predictive) {
    return tail == null
        ? new RegionalTail.Errors(new double[RegionalTail.QUANTILES], 0)
        : tail.errors(share, predictive);
  }

  /**
   * The standard error of a value without its trend once it is moved to a climate, along each axis
   * of the covariates.
   */
  public double[] trendErrors(double steady, Climate at, int[] days, double[] weights) {
    double size = own.column.trend() == Trend.Kind.SCALE ? steady : 1;
    return own.margins instanceof SeasonalMargins margins
        ? Arrays.stream(margins.trend().errors(at, days, weights))
            .map(error -> size * error)
            .toArray()
        : new double[0];
  }

  /** How far each block lies above a score, as {@link Swings#of} has it. */
  public double[] swings(double score, int[] blockEnds) {
    return Swings.of(t -> scores[t], score, blockEnds);
  }

  /** Its values, had the climate always been this one, with the gaps filled from these scores. */
  double[] filledAt(double[] filling, Climate at) {
    int[] days = own.daysOf(filling.length);
    double[] values = own.margins.at(at).values().clone();
    double[] steady = ofSteps(filling, days, t -> at);
    Arrays.setAll(
        values,
        t ->
            own.turn
                    * (Double.isNaN(values[t])
                        ? own.limits.hold(own.margins.restore(steady[t], days[t], at))
                        : values[t])
                + 0.0);
    return values;
  }

  /** Scores of one or more series like the record, end to end, as it would hold them. */
  double[] recorded(double[] all) {
    int[] days = own.daysOf(all.length);
    double[] values =
        own.margins.asRecorded(
            ofSteps(all, days, t -> record().covariates().at(t % scores.length)), days);
    Arrays.setAll(values, t -> own.turn * own.limits.hold(values[t]) + 0.0);
    return values;
  }

  /** The true values without their trend, at the phases of the record's own steps. */
  private double[] ofSteps(double[] all, int[] days, IntFunction<Climate> climates) {
    double[] moved = all;
    if (drying.exists()) {
      moved = new double[all.length];
      Arrays.setAll(
          moved,
          t ->
              DryTrend.moved(
                  (float) all[t], edge(days[t]), (float) drying.lift(climates.apply(t))));
    }
    return steady(own.margins.cycles().ofRecord().restore(toFrechet(moved)), days, true);
  }

  private double[] toFrechet(double[] all) {
    return Arrays.stream(all).map(score -> Scores.toFrechet(score - offset)).toArray();
  }

  private double[] steady(double[] frechet, int[] days, boolean predictive) {
    double[] values = own.margins.steadyValues(frechet, days);
    Arrays.setAll(values, t -> tail == null ? values[t] : tail.moved(values[t], predictive));
    return values;
  }
}
