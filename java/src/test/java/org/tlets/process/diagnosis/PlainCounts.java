package org.tlets.process.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.process.resample.Simulation;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;

/** Clusters in one unbroken series without ties, counted on a string with an x for a high value. */
final class PlainCounts {
  private final String marks;

  PlainCounts(double[] values, double quantile) {
    double level =
        Arrays.stream(values).sorted().toArray()[(int) Math.round(quantile * values.length)];
    StringBuilder text = new StringBuilder();
    for (double value : values) {
      text.append(value >= level ? 'x' : '.');
    }
    marks = text.toString();
  }

  /** The same for each of some simulations, on the substreams that the engine gives them. */
  static List<PlainCounts> simulated(
      StochasticProcess process, Series layout, int count, long seed, double quantile) {
    return IntStream.range(0, count)
        .mapToObj(s -> Simulation.inSeasons(process, layout, new Draws(seed).substream(s)))
        .map(series -> new PlainCounts(series.values(), quantile))
        .toList();
  }

  /** The spells of at least this length whose start is seen. */
  double spells(int least) {
    String start = "." + "x".repeat(least);
    int count = 0;
    for (int at = marks.indexOf(start); at >= 0; at = marks.indexOf(start, at + 1)) {
      count++;
    }
    return count;
  }

  /** Of the stretches of 60 steps that start every 4, the share with so many high values. */
  double busy(int least) {
    int busy = 0;
    int all = 0;
    for (int from = 0; from + 60 <= marks.length(); from += 4) {
      busy += high(from, from + 60) >= least ? 1 : 0;
      all++;
    }
    return busy / (double) all;
  }

  /** The share of the pairs at a lag that are both high, over the share of high values. */
  double chi(int lag) {
    int size = marks.length();
    double both =
        IntStream.range(lag, size)
            .filter(t -> marks.charAt(t) == 'x' && marks.charAt(t - lag) == 'x')
            .count();
    return both / (size - lag) * size / high(0, size);
  }

  private int high(int from, int to) {
    int count = 0;
    for (int t = from; t < to; t++) {
      count += marks.charAt(t) == 'x' ? 1 : 0;
    }
    return count;
  }
}
