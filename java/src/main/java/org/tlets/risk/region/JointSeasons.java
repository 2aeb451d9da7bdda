package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.process.sites.Field;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.Site;
import org.tlets.risk.event.EventRule;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Simulates seasons of the joint process in the sites' units, and finds each one's regional event.
 */
final class JointSeasons {
  /**
   * A site's values are tabulated on each day at so many scores, from this one on in these steps.
   */
  private static final int KNOTS = 71;

  private static final float LOWEST = -3.5f;
  private static final float STEP = 0.125f;

  /** A batch has up to so many seasons, and holds about so many values. */
  private static final int MOST_LANES = 128;

  private static final int BATCH_VALUES = 2_000_000;

  /** A season's gaps are tried in this range of simulations, and all seasons' in about so many. */
  private static final int LEAST_TRIES = 16;

  private static final int ALL_TRIES = 2000;

  /** What gaps hide of a rare event is judged on the highest of them, one in so many. */
  private static final int RAREST = 6;

  private static final Hidden NONE = (site, step) -> false;

  private final Ranking ranking;
  private final Network network;
  private final int width;

  /** The day of the margins of each of a season's steps, or -1 if it does not count. */
  private final int[] days;

  /** For each, a step of the record whose lines hold there. */
  private final int[] likeSteps;

  /** Entry [site][day][knot]: values without their trend. */
  private final List<float[][]> tables;

  JointSeasons(Ranking ranking) {
    this.ranking = ranking;
    network = ranking.region.network;
    width = ranking.pooled.measure().width();
    int[] own = ranking.pooled.steps().days();
    int length = IntStream.range(0, own.length).filter(t -> own[t] >= 0).max().orElseThrow() + 1;
    days =
        Arrays.stream(own, 0, length)
            .map(day -> network.rule().seasonal() ? day : Math.min(day, 0))
            .toArray();
    Series series = ranking.pooled.record().series();
    int[] byDay = new int[series.calendar().length()];
    IntStream.range(0, series.values().length)
        .filter(t -> !Double.isNaN(series.values()[t]))
        .forEach(t -> byDay[series.calendar().day(t)] = t);
    likeSteps = Arrays.stream(own, 0, length).map(day -> byDay[Math.max(0, day)]).toArray();
    tables =
        ranking.region.workers.map(
            network.size(),
            i -> Network.named(network.sites().get(i).name(), () -> table(network.sites().get(i))));
  }

  /** The number of values in a season. */
  double size() {
    return (double) days.length * network.size();
  }

  /**
   * Some simulated seasons.
   *
   * @param highest the highest level at which each has the event, in ascending order; minus
   *     infinity if that is not above the floor
   * @param steps their mean number of steps above the floor
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  record Seasons(double[] highest, double steps) {}

  /** So many seasons in each climate. A floor saves most of the sorting. */
  List<Seasons> at(List<Climate> at, double floor, int seasons, Draws draws) {
    int lanes = lanes(at.size());
    int batches = (seasons + lanes - 1) / lanes;
    Workers workers = ranking.region.workers;
    List<View> views = at.stream().map(c -> new View(c, floor, NONE)).toList();
    workers.plan(batches);
    List<List<Seasons>> parts =
        workers.map(
            batches,
            batch -> {
              List<Seasons> part =
                  simulate(views, Math.min(lanes, seasons - batch * lanes), draws.substream(batch));
              workers.step();
              return part;
            });
    return IntStream.range(0, at.size())
        .mapToObj(
            c ->
                new Seasons(
                    parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.get(c).highest))
                        .sorted()
                        .toArray(),
                    parts.stream()
                            .mapToDouble(part -> part.get(c).steps * part.get(c).highest.length)
                            .sum()
                        / seasons))
        .toList();
  }

  /**
   * Entry [season of the record][level]: the share of the events that the gaps of single sites
   * leave to be seen.
   */
  List<double[]> visible(List<Observations.Stretch> seasons, double[] levels, Draws draws) {
    int lanes = Math.min(lanes(2), Math.max(LEAST_TRIES, ALL_TRIES / seasons.size()));
    int span = ranking.pooled.steps().days().length;
    return ranking.region.workers.map(
        seasons.size(),
        s -> {
          Observations.Stretch season = seasons.get(s);
          if (IntStream.range(season.from(), season.to()).noneMatch(network::isPatchy)) {
            return Vectors.filled(levels.length, 1);
          }
          // A record may start in the middle of its first season.
          int first = season.from() == 0 ? Math.min(0, season.to() - span) : season.from();
          double[] pooled = ranking.pooled.record().series().values();
          // The regional series' own count allows for the steps that it lacks, so both views lack
          // them.
          Hidden lacking =
              (site, step) -> {
                int t = first + step;
                return t < 0 || t >= season.to() || !network.covers(t) || Double.isNaN(pooled[t]);
              };
          Hidden hidden =
              (site, step) ->
                  lacking.at(site, step)
                      || Double.isNaN(
                          ranking.recorded.get(site).record().series().values()[first + step]);
          List<Seasons> both =
              simulate(
                  List.of(
                      new View(Climate.REFERENCE, Double.NEGATIVE_INFINITY, lacking),
                      new View(Climate.REFERENCE, Double.NEGATIVE_INFINITY, hidden)),
                  lanes,
                  draws.substream(s));
          double common = Math.nextDown(both.get(0).highest[lanes - 1 - lanes / RAREST]);
          return Arrays.stream(levels)
              .map(level -> Math.min(level, common))
              .map(
                  level ->
                      above(both.get(1).highest, level)
                          / Math.max(1, above(both.get(0).highest, level)))
              .toArray();
        });
  }

  private static double above(double[] values, double level) {
    return (double) Arrays.stream(values).filter(value -> value > level).count();
  }

  /** Whether a site's value, or its total, is a gap at a step of the season. */
  private interface Hidden {
    boolean at(int site, int step);
  }

  /**
   * One way to see simulated seasons: at a value of the covariate, above a floor, and with some
   * gaps.
   */
  private record View(Climate at, double floor, Hidden hidden) {}

  private int lanes(int views) {
    return (int)
        Math.max(
            1,
            Math.min(
                MOST_LANES,
                BATCH_VALUES / (views * (days.length + (long) width * network.size()))));
  }

  /** One for each view. */
  private List<Seasons> simulate(List<View> views, int lanes, Draws draws) {
    Field.Run run = ranking.region.field.new Run(lanes, draws);
    run.restart();
    List<Watch> watches = views.stream().map(view -> new Watch(view, lanes)).toList();
    float[][] steady = new float[network.size()][lanes];
    for (int step = 0, inARow = 0; step < days.length; step++) {
      float[][] scores = run.step();
      inARow = days[step] < 0 ? 0 : inARow + 1;
      if (inARow > 0) {
        for (int site = 0; site < steady.length; site++) {
          lookUp(scores[site], tables.get(site)[days[step]], steady[site]);
        }
        for (Watch watch : watches) {
          watch.take(steady, step, inARow);
        }
      }
    }
    return watches.stream().map(Watch::seasons).toList();
  }

  private static void lookUp(float[] scores, float[] table, float[] values) {
    for (int lane = 0; lane < scores.length; lane++) {
      float place = (scores[lane] - LOWEST) * (1 / STEP);
      int knot = Math.max(0, Math.min(KNOTS - 2, (int) place));
      float value = table[knot] + (place - knot) * (table[knot + 1] - table[knot]);
      values[lane] = value < table[0] ? table[0] : value;
    }
  }

  private float[][] table(Site site) {
    int[] distinct = Arrays.stream(days).filter(day -> day >= 0).distinct().toArray();
    double[] scores = new double[distinct.length * KNOTS];
    Arrays.setAll(scores, k -> LOWEST + STEP * (k % KNOTS));
    double[] values =
        site.steady(
            scores, IntStream.range(0, scores.length).map(k -> distinct[k / KNOTS]).toArray());
    float[][] table = new float[network.calendar().length()][];
    for (int d = 0; d < distinct.length; d++) {
      table[distinct[d]] = knots(Arrays.copyOfRange(values, d * KNOTS, (d + 1) * KNOTS));
    }
    return table;
  }

  /**
   * The last knot of a pile, as of dry days, dips below it, so that the line leaves it where the
   * values do.
   */
  private static float[] knots(double[] values) {
    float[] knots = new float[KNOTS];
    for (int k = 0; k < KNOTS; k++) {
      boolean last = k > 0 && k + 2 < KNOTS && values[k] == values[0] && values[k + 1] > values[k];
      knots[k] =
          (float) (last ? Math.min(values[k], 2 * values[k + 1] - values[k + 2]) : values[k]);
    }
    return knots;
  }

  /** Builds the regional series of a batch under one view. */
  private final class Watch {
    /** Entry [lane][step]. */
    final double[][] series;

    private final View view;

    /** Entry [site][lane] on the regional scale, and each lane's number above the floor. */
    private final double[][] values;

    private final int[] passing;
    private final double[] work = new double[network.size()];

    /** For totals: entry [site][lane] of the sums, and of each of the values in them. */
    private final double[][] sums;

    private final float[][][] recent;

    Watch(View view, int lanes) {
      this.view = view;
      series = new double[lanes][];
      Arrays.setAll(series, lane -> Vectors.filled(days.length, Double.NaN));
      values = new double[network.size()][lanes];
      passing = new int[lanes];
      sums = new double[network.size()][lanes];
      recent = new float[width][network.size()][lanes];
    }

    /** Takes the values of a step, which is so many in a row that count. */
    void take(float[][] steady, int step, int inARow) {
      Arrays.fill(passing, 0);
      for (int site = 0; site < steady.length; site++) {
        add(site, steady[site], step, inARow);
        if (inARow >= width) {
          place(site, step - width + 1);
        }
      }
      for (int lane = 0; lane < passing.length && inARow >= width; lane++) {
        series[lane][step] =
            passing[lane] < ranking.count ? Double.NEGATIVE_INFINITY : reached(lane);
      }
    }

    Seasons seasons() {
      Observations.Stretch all = new Observations.Stretch(0, days.length);
      EventRule event = ranking.pooled.measure().event();
      return new Seasons(
          Arrays.stream(series)
              .mapToDouble(own -> event.highest(own, all))
              .map(level -> Double.isNaN(level) ? Double.NEGATIVE_INFINITY : level)
              .sorted()
              .toArray(),
          Arrays.stream(series).mapToDouble(own -> above(own, view.floor)).average().orElseThrow());
    }

    private void place(int site, int first) {
      double[] own = values[site];
      if (view.hidden.at(site, first)) {
        Arrays.fill(own, Double.NEGATIVE_INFINITY);
        return;
      }
      Ranking.Line line = ranking.lines.get(site).apply(likeSteps[first]);
      double[] sum = sums[site];
      for (int lane = 0; lane < own.length; lane++) {
        own[lane] = line.at(sum[lane]);
      }
      for (int lane = 0; lane < own.length; lane++) {
        passing[lane] += own[lane] > view.floor ? 1 : 0;
      }
    }

    private double reached(int lane) {
      for (int site = 0; site < work.length; site++) {
        work[site] = values[site][lane];
      }
      return Ranking.reached(work, ranking.count);
    }

    private void add(int site, float[] steady, int step, int inARow) {
      Site own = network.sites().get(site);
      float shift = (float) own.restore(0, days[step], view.at);
      float factor =
          (float) (own.restore(1, days[step], view.at) - own.restore(0, days[step], view.at));
      double[] sum = sums[site];
      float[] oldest = recent[step % width][site];
      double kept = inARow > 1 && width > 1 ? 1 : 0;
      double dropped = inARow > width ? kept : 0;
      for (int lane = 0; lane < sum.length; lane++) {
        float value = shift + factor * steady[lane];
        sum[lane] = kept * sum[lane] - dropped * oldest[lane] + value;
        oldest[lane] = value;
      }
    }
  }
}
