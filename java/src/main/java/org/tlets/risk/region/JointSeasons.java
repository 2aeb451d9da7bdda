package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Series;
import org.tlets.process.sites.Field;
import org.tlets.process.sites.Network;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Simulates seasons of the joint process in the sites' units, and finds each one's regional event.
 */
final class JointSeasons {

  /** A batch has up to so many seasons, and its totals hold about so many values. */
  private static final int MOST_LANES = 128;

  private static final int BATCH_VALUES = 1_000_000;

  /** So many views share one run of the process. */
  private static final int MOST_VIEWS = 8;

  /** The ruler has so many marks, from this score on in these steps. */
  private static final int MARKS = 77;

  private static final float LOWEST = -3.5f;
  private static final float STEP = 0.125f;

  final SeasonValues values;
  private final Ranking ranking;
  private final int width;
  private final int lanes;

  /** For each of a season's steps, one of the record whose lines hold there. */
  private final int[] likeSteps;

  JointSeasons(Ranking ranking, boolean predictive) {
    this.ranking = ranking;
    values = new SeasonValues(ranking.region, ranking.sites, ranking.pooled.steps(), predictive);
    width = ranking.pooled.measure().width();
    lanes = Math.max(1, Math.min(MOST_LANES, BATCH_VALUES / width / ranking.sites.length));
    Series series = ranking.pooled.record().series();
    int[] byDay = new int[series.calendar().length()];
    IntStream.range(0, series.values().length)
        .filter(t -> !Double.isNaN(series.values()[t]))
        .forEach(t -> byDay[series.calendar().day(t)] = t);
    likeSteps =
        Arrays.stream(ranking.pooled.steps().days(), 0, values.days.length)
            .map(day -> byDay[Math.max(0, day)])
            .toArray();
  }

  /** The number of scores in a season. */
  double size() {
    return (double) values.days.length * ranking.region.network.size();
  }

  /** A site's line at a step of the season. */
  Ranking.Line line(int site, int step) {
    return ranking.lines.get(site).apply(likeSteps[step]);
  }

  /** Whether a site's value, or its total, is a gap at a step of the season. */
  interface Hidden {
    Hidden NONE = (site, step) -> false;

    boolean at(int site, int step);
  }

  /**
   * One way to see simulated seasons: in a climate, with all scores lifted towards the extremes,
   * and with some gaps.
   */
  record View(Climate at, float lift, Hidden hidden) {
    View(Climate at) {
      this(at, 0, Hidden.NONE);
    }
  }

  /**
   * Some simulated seasons.
   *
   * @param highest the highest level at which each has the event, in ascending order
   * @param steps their mean number of steps above a mark
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  record Seasons(double[] highest, double steps) {}

  /**
   * So many seasons of a field under each view. With the same draws, all fields and views meet the
   * same noise.
   */
  List<Seasons> simulate(
      Field field, List<View> views, double mark, int seasons, Draws draws, Workers workers) {
    int batches = (seasons + lanes - 1) / lanes;
    List<Seasons> all = new ArrayList<>();
    workers.plan((long) batches * ((views.size() + MOST_VIEWS - 1) / MOST_VIEWS));
    for (int from = 0; from < views.size(); from += MOST_VIEWS) {
      List<View> some = views.subList(from, Math.min(views.size(), from + MOST_VIEWS));
      List<SeasonValues.In> climates = workers.map(some.size(), v -> values.new In(some.get(v).at));
      List<List<Seasons>> parts =
          workers.map(
              batches,
              batch -> {
                int size = Math.min(lanes, seasons - batch * lanes);
                Field.Run run = field.new Run(size, draws.substream(batch));
                run.restart();
                List<Seasons> part =
                    watch(
                            step -> run.step(ranking.region.network.part(values.days[step])),
                            some,
                            climates,
                            size,
                            mark)
                        .stream()
                        .map(own -> new Seasons(doubles(own.highest), (double) own.above / seasons))
                        .toList();
                workers.step();
                return part;
              });
      IntStream.range(0, some.size())
          .mapToObj(
              v ->
                  new Seasons(
                      parts.stream()
                          .flatMapToDouble(part -> Arrays.stream(part.get(v).highest))
                          .sorted()
                          .toArray(),
                      parts.stream().mapToDouble(part -> part.get(v).steps).sum()))
          .forEach(all::add);
    }
    return all;
  }

  /**
   * From a score to the event's level in a season in which all sites have that score throughout.
   */
  Ruler ruler(Climate at) {
    Network network = ranking.region.network;
    double[] marks = IntStream.range(0, MARKS).mapToDouble(k -> LOWEST + k * STEP).toArray();
    float[][] scores = new float[network.size()][MARKS];
    for (int site = 0; site < scores.length; site++) {
      for (int k = 0; k < MARKS; k++) {
        scores[site][k] = (float) marks[k] * network.sites().get(site).turn();
      }
    }
    return new Ruler(
        marks,
        doubles(
            watch(
                    step -> scores,
                    List.of(new View(at)),
                    List.of(values.new In(at)),
                    MARKS,
                    Double.POSITIVE_INFINITY)
                .get(0)
                .highest));
  }

  private List<Watch> watch(
      IntFunction<float[][]> next,
      List<View> views,
      List<SeasonValues.In> climates,
      int size,
      double mark) {
    List<Watch> watches = views.stream().map(view -> new Watch(ranking, size, mark)).toList();
    for (int step = 0, inARow = 0; step < values.days.length; step++) {
      float[][] scores = next.apply(step);
      inARow = values.days[step] < 0 ? 0 : inARow + 1;
      for (int v = 0; v < views.size() && inARow > 0; v++) {
        take(watches.get(v), views.get(v), climates.get(v), scores, step, inARow);
      }
    }
    return watches;
  }

  private void take(
      Watch watch, View view, SeasonValues.In climate, float[][] scores, int step, int inARow) {
    int first = step - width + 1;
    for (int k = 0; k < ranking.sites.length; k++) {
      climate.fill(k, step, scores[ranking.sites[k]], view.lift, watch.row(k));
      watch.addUp(k, inARow);
      if (inARow >= width && view.hidden.at(k, first)) {
        Arrays.fill(watch.row(k), -Float.MAX_VALUE);
      } else if (inARow >= width) {
        watch.place(k, line(k, first));
      }
    }
    if (inARow >= width) {
      watch.close(inARow);
    }
  }

  private static double[] doubles(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(k -> values[k]).toArray();
  }
}
