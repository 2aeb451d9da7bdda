package org.tlets.risk.question;

import java.util.stream.IntStream;
import org.tlets.margins.Dataset;
import org.tlets.risk.event.EventRule;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;

/** Keeps its last value with some probability, and otherwise draws a new uniform one. */
record Sticky(double keep) implements StochasticProcess, FittedProcess {
  @Override
  public double[] parameters() {
    return new double[] {keep};
  }

  @Override
  public int burnIn() {
    return 100;
  }

  @Override
  public double[][] noise(int burnIn, int length, Draws draws) {
    double[][] noise = new double[2][burnIn + length];
    Draws[] streams = {draws.substream(0), draws.substream(1)};
    for (int i = 0; i < burnIn + length; i++) {
      for (double[] row : noise) {
        row[i < burnIn ? burnIn - 1 - i : i] = streams[i < burnIn ? 0 : 1].uniform();
      }
    }
    return noise;
  }

  @Override
  public double[] filter(double[][] noise) {
    double[] values = noise[0].clone();
    for (int t = 1; t < values.length; t++) {
      values[t] = noise[1][t] < keep ? values[t - 1] : values[t];
    }
    return values;
  }

  @Override
  public StochasticProcess process() {
    return this;
  }

  @Override
  public StochasticProcess refit(Dataset other, Draws draws) {
    double[] x = other.series().values();
    return new Sticky(
        IntStream.range(1, x.length).filter(t -> x[t] == x[t - 1]).count() / (x.length - 1.0));
  }

  /** The exact chance of an event, from the Markov chain of whether a value is above the level. */
  double risk(double chance, EventRule event, int days) {
    int least = event.least();
    double[] below = new double[least + 1];
    double[] above = new double[least + 1];
    below[0] = 1 - chance;
    above[1] = chance;
    for (int day = 1; day < days; day++) {
      double[] nextBelow = new double[least + 1];
      double[] nextAbove = new double[least + 1];
      for (int k = 0; k <= least; k++) {
        double fresh = (1 - keep) * (below[k] + above[k]);
        nextBelow[event.consecutive() && k < least ? 0 : k] +=
            keep * below[k] + fresh * (1 - chance);
        nextAbove[Math.min(least, k + 1)] += keep * above[k] + fresh * chance;
      }
      below = nextBelow;
      above = nextAbove;
    }
    return below[least] + above[least];
  }

  /** The daily chance at which one season in so many has the event. */
  double chanceFor(double period, EventRule event, int days) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < 60; step++) {
      double middle = (low + high) / 2;
      if (risk(middle, event, days) < 1 / period) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
