package org.tlets.process.sites;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;

/**
 * A long stretch of simulated steps that is like a record: in its seasons, its gaps and its dry
 * days. It is made of runs, each of which follows the record from some year on. Those of a group
 * are at the same time of year, so that they can be simulated side by side.
 */
final class Replica {

  /** There are about so many runs, of about so many values in all, and within these lengths. */
  private static final int LANES = 64;

  private static final int VALUES = 800_000;
  private static final int SHORTEST = 800;
  private static final int LONGEST = 2000;

  /** A season that is longer than a run is spread over up to so many groups. */
  private static final int MOST_GROUPS = 8;

  /** Where a run or a season ends, and the part of the season of each step. */
  final int[] ends;

  final int[] parts;
  private final int length;
  private final int groups;
  private final int lanes;

  /** Entry [site][step]: the score below which it is dry, or NaN for a gap. */
  private final float[][] edges;

  /** For some of a network's sites. */
  Replica(Network network, int[] sites) {
    Series record = network.record().series();
    int steps = record.values().length;
    length = Math.max(SHORTEST, Math.min(LONGEST, VALUES / LANES / sites.length));
    int season =
        network.rule().seasonal() ? Math.min(steps, network.record().season().days().length) : 0;
    groups = Math.min(MOST_GROUPS, 1 + season / length);
    lanes = LANES / groups;
    int[] like = new int[groups * lanes * length];
    parts = new int[like.length];
    for (int run = 0; run < groups * lanes; run++) {
      int first = run / lanes * season / groups;
      int step = (int) ((first + (long) (run % lanes) * Math.max(length, steps / lanes)) % steps);
      for (int t = 0; t < length; t++, step = (step + 1) % steps) {
        int leader = (first + t) % steps;
        step =
            t == 0 || isApart(network.partAt(step), network.partAt(leader))
                ? next(network.calendar(), step, leader, steps)
                : step;
        like[run * length + t] = step;
        parts[run * length + t] = network.partAt(leader);
      }
    }
    ends =
        IntStream.rangeClosed(1, like.length)
            .filter(
                s ->
                    s % length == 0
                        || like[s] != like[s - 1] + 1
                        || Arrays.binarySearch(record.seasonEnds(), like[s]) >= 0)
            .toArray();
    edges = new float[sites.length][like.length];
    for (int i = 0; i < sites.length; i++) {
      for (int s = 0; s < like.length; s++) {
        edges[i][s] = network.edge(sites[i], like[s]);
      }
    }
  }

  /**
   * Entry [site][step] of a field's scores, as the record would show them. The noise is always the
   * same.
   */
  float[][] simulate(Field field) {
    float[][] joined = new float[edges.length][parts.length];
    for (int before = 0; before < groups * lanes; before += lanes) {
      field.fill(
          joined, before, lanes, Arrays.copyOfRange(parts, before * length, (before + 1) * length));
    }
    for (int site = 0; site < joined.length; site++) {
      for (int s = 0; s < parts.length; s++) {
        joined[site][s] = Scores.seen(joined[site][s], edges[site][s]);
      }
    }
    return joined;
  }

  private static boolean isApart(int part, int other) {
    return Math.floorMod(part - other + 1, Field.PARTS) > 2;
  }

  /** The first step from one on that has another's day. */
  private static int next(Calendar calendar, int from, int other, int steps) {
    int step = from;
    while (calendar.day(step) != calendar.day(other)) {
      step = (step + 1) % steps;
    }
    return step;
  }
}
