package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Series;
import org.tlets.process.sites.Field;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Rules;

/**
 * The pairs of levels that two variables pass at one step, once in so many seasons. They are
 * counted in seasons of the joint process at the record's end, and are in the user's units and
 * signs.
 *
 * @param period the number of seasons
 * @param first levels of the first variable, towards its extremes
 * @param second those of the second, away from its extremes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record JointPeriods(double period, double[] first, double[] second) {

  /** Each variable is cut at so many levels, whose scores run from the lowest to the highest. */
  private static final int CUTS = 64;

  private static final double LOWEST = -1;
  private static final double HIGHEST = 5;

  private static final int LANES = 128;

  /** Each period is spanned so many times over, in at least so many batches. */
  private static final int SPANS = 60;

  private static final int LEAST_BATCHES = 40;

  /** One for each period. */
  public static List<JointPeriods> of(Region region, double[] periods, int seasonLength) {
    Rules.require(
        region.network.size() == 2,
        "input",
        "Joint return periods are drawn for two variables. Fit two, or plot the pairs with `what = \"pairs\"`.");
    Rules.require(
        periods.length > 0 && Arrays.stream(periods).allMatch(period -> period > 1),
        "input",
        "`period` must be numbers of seasons above 1, such as c(10, 100).");
    double longest = Arrays.stream(periods).max().orElseThrow();
    Defaults.checkLimit(
        longest, "joint_period", "The longest `period`", "Ask season_risk() about rarer events.");
    SeasonValues season =
        new SeasonValues(
            region,
            new int[] {0, 1},
            region.record().seasonOf(seasonLength, region.network.rule().seasonal()),
            true);
    SeasonValues.In now = season.new In(Climate.REFERENCE);
    double[] cuts =
        IntStream.range(0, CUTS)
            .mapToDouble(
                k ->
                    IntStream.range(0, season.days.length)
                        .filter(step -> season.days[step] >= 0)
                        .mapToDouble(
                            step ->
                                now.value(
                                    0,
                                    step,
                                    k == 0 ? -HIGHEST : LOWEST + (HIGHEST - LOWEST) * k / CUTS))
                        .summaryStatistics()
                        .getMax())
            .distinct()
            .toArray();
    int batches = Math.max(LEAST_BATCHES, (int) (SPANS * longest / LANES));
    region.workers.plan(batches);
    double[][] seasons =
        region.workers.map(batches, batch -> batch(region, season, now, cuts, batch)).stream()
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    List<double[]> sorted =
        IntStream.rangeClosed(0, cuts.length)
            .mapToObj(k -> IndexSort.sorted(Matrices.column(seasons, k)))
            .toList();
    return Arrays.stream(periods)
        .mapToObj(
            period ->
                curve(
                    region,
                    period,
                    cuts,
                    sorted.stream()
                        .mapToDouble(own -> own[(int) (own.length * (1 - 1 / period))])
                        .toArray()))
        .toList();
  }

  /**
   * Entry [season] has the second's highest value on the steps at which the first reaches each cut,
   * and then the first's highest.
   */
  private static double[][] batch(
      Region region, SeasonValues season, SeasonValues.In now, double[] cuts, int batch) {
    double[][] highest = new double[LANES][];
    Arrays.setAll(highest, lane -> Vectors.filled(cuts.length + 1, Double.NEGATIVE_INFINITY));
    Field.Run run = region.field.new Run(LANES, new Draws(4).substream(batch));
    run.restart();
    float[][] values = new float[2][LANES];
    for (int step = 0; step < season.days.length; step++) {
      float[][] scores = run.step(region.network.part(season.days[step]));
      for (int k = 0; k < 2 && season.days[step] >= 0; k++) {
        now.fill(k, step, scores[k], 0, values[k]);
      }
      for (int lane = 0; lane < LANES && season.days[step] >= 0; lane++) {
        double[] own = highest[lane];
        own[cuts.length] = Math.max(own[cuts.length], values[0][lane]);
        for (int k = 0; k < cuts.length && values[0][lane] >= (float) cuts[k]; k++) {
          own[k] = Math.max(own[k], values[1][lane]);
        }
      }
    }
    region.workers.step();
    return highest;
  }

  /** It ends at the first's own return level, where the second may be anything. */
  private static JointPeriods curve(Region region, double period, double[] cuts, double[] levels) {
    int count = (int) Arrays.stream(levels, 0, cuts.length).filter(Double::isFinite).count();
    Series first = region.network.sites().get(0).record().series();
    Series second = region.network.sites().get(1).record().series();
    DoubleUnaryOperator least =
        own ->
            Math.min(
                own, Arrays.stream(second.values()).filter(Double::isFinite).min().orElseThrow());
    return new JointPeriods(
        period,
        DoubleStream.concat(
                Arrays.stream(cuts, 0, count),
                DoubleStream.of(levels[cuts.length], levels[cuts.length]))
            .map(first::signed)
            .toArray(),
        DoubleStream.concat(
                Arrays.stream(levels, 0, count),
                DoubleStream.of(levels[count - 1], least.applyAsDouble(levels[count - 1])))
            .map(second::signed)
            .toArray());
  }
}
