package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Season;
import org.tlets.margins.cycles.Phases;
import org.tlets.process.sites.DryTrend;
import org.tlets.process.sites.Scores;
import org.tlets.process.sites.Site;
import org.tlets.process.sites.ValueTable;
import org.tlets.util.numerics.Normal;
import org.tlets.util.work.Workers;

/**
 * Turns the joint process's scores into some sites' true values through a season, facing the
 * extremes.
 */
final class SeasonValues {

  /** A short cycle's effect is tabulated at so many scores, from this one on in these steps. */
  private static final int KNOTS = 29;

  private static final float LOWEST = -4;
  private static final float STEP = 0.375f;

  /** The day of the margins of each of a season's steps, or -1 if it does not count. */
  final int[] days;

  final List<Site> sites;
  final List<ValueTable> tables;

  /**
   * Entry [site][year][step][knot]: the score among its day's, of one at that step's phase. A site
   * with no short cycle has no year.
   */
  private final List<float[][][]> phases;

  /** For the sites of a region that have these numbers. */
  SeasonValues(Region region, int[] numbers, Season season, boolean predictive) {
    int[] own = season.days();
    int length = IntStream.range(0, own.length).filter(t -> own[t] >= 0).max().orElseThrow() + 1;
    days =
        Arrays.stream(own, 0, length)
            .map(day -> region.network.rule().seasonal() ? day : Math.min(day, 0))
            .toArray();
    sites = Arrays.stream(numbers).mapToObj(region.network.sites()::get).toList();
    tables = region.workers.map(numbers.length, k -> sites.get(k).table(predictive));
    phases =
        region.workers.map(
            numbers.length,
            k ->
                sites.get(k).phases(own).stream()
                    .filter(Phases::exist)
                    .map(this::knots)
                    .toArray(float[][][]::new));
  }

  private float[][] knots(Phases year) {
    float[][] knots = new float[days.length][KNOTS];
    for (int k = 0; k < KNOTS; k++) {
      Workers.checkCancelled();
      double score = LOWEST + k * STEP;
      double logit = Math.log(Normal.cdf(-score) / Normal.cdf(score));
      for (int step = 0; step < days.length; step++) {
        knots[step][k] =
            days[step] < 0
                ? 0
                : (float) Scores.exceeded(1 / (1 + Math.exp(-year.inDay(step, logit))));
      }
    }
    return knots;
  }

  /** The values in one climate. */
  final class In {

    /** Entry [site][step]: a value is the shift, and the factor times the one without a trend. */
    private final float[][] shifts = new float[sites.size()][days.length];

    private final float[][] factors = new float[sites.size()][days.length];
    private final double[] dryings;

    In(Climate at) {
      dryings = sites.stream().mapToDouble(site -> site.drying().lift(at)).toArray();
      for (int k = 0; k < shifts.length; k++) {
        for (int step = 0; step < days.length; step++) {
          int day = Math.max(0, days[step]);
          double shift = sites.get(k).restore(0, day, at);
          shifts[k][step] = (float) shift;
          factors[k][step] = (float) (sites.get(k).restore(1, day, at) - shift);
        }
      }
    }

    /**
     * Fills in a site's values at a step. The lanes take the short cycles' years in turn.
     *
     * @param lift what is added to the scores, towards the extremes
     */
    void fill(int k, int step, float[] scores, float lift, float[] values) {
      float added = sites.get(k).turn() * lift;
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] = scores[lane] + added;
      }
      float edge = sites.get(k).edge(days[step]);
      for (int lane = 0; lane < values.length && dryings[k] != 0; lane++) {
        values[lane] = DryTrend.moved(values[lane], edge, (float) dryings[k]);
      }
      float[][][] years = phases.get(k);
      for (int lane = 0; lane < values.length && years.length > 0; lane++) {
        float[] row = years[lane % years.length][step];
        float place = (values[lane] - LOWEST) / STEP;
        int knot = Math.max(0, Math.min(KNOTS - 2, (int) place));
        values[lane] = row[knot] + (place - knot) * (row[knot + 1] - row[knot]);
      }
      tables.get(k).lookUp(values, days[step], values);
      float shift = shifts[k][step];
      float factor = factors[k][step];
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] = shift + factor * values[lane];
      }
    }

    /** The value without a trend that becomes this one at a step. */
    double steady(int k, int step, double value) {
      return (value - shifts[k][step]) / factors[k][step];
    }

    /** The value of a score towards the extremes, whatever the phase. */
    double value(int k, int step, double score) {
      return shifts[k][step]
          + factors[k][step] * tables.get(k).value(sites.get(k).turn() * score, days[step]);
    }
  }
}
