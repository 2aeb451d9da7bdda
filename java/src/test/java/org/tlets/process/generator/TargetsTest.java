package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.data.clusters.Clusters;
import org.tlets.data.clusters.Ranks;

/** The targets and their weights against plain counts, in seasons with gaps. */
class TargetsTest {
  private static final double[] SHARES = {0.2, 0.1, 0.05, 0.025, 0.01};
  private static final int[][] BANDS = {
    {1},
    {2},
    {3},
    {4, 5},
    {6, 7, 8},
    {10, 12, 14},
    {17, 20, 24},
    {28, 33, 39},
    {46, 54, 64},
    {75, 88, 104},
    {125, 150, 180}
  };

  /** A proportion, and the number of independent trials behind it. */
  private record Target(double count, double total, double trials) {}

  private record Plain(byte[] grades, int season, int level) {
    IntStream starts(int width) {
      return IntStream.range(0, grades.length).filter(t -> t % season + width <= season);
    }

    int above(int from, int width, int grade) {
      int count = 0;
      for (int t = from; t < from + width; t++) {
        count += grades[t] > grade ? 1 : 0;
      }
      return count;
    }

    double share() {
      return above(0, grades.length, level) / (double) above(0, grades.length, -1);
    }

    double pairs(int[] lags, int grade) {
      return Arrays.stream(lags)
          .mapToLong(
              h -> starts(h + 1).filter(t -> grades[t] > grade && grades[t + h] > grade).count())
          .sum();
    }

    List<Target> targets() {
      double size = 1;
      int[] spans = {1, 1, 1, 2, 4, 6};
      for (int b = 0; b < spans.length; b++) {
        size +=
            2
                * spans[b]
                * Math.max(0, pairs(BANDS[b], level) / pairs(BANDS[b], -1) / share() - share());
      }
      List<Target> targets = new ArrayList<>();
      for (int[] band : BANDS) {
        double total = pairs(band, -1) * share();
        targets.add(new Target(pairs(band, level), total, total / band.length / Math.sqrt(size)));
      }
      for (int run : new int[] {2, 3, 5, 8, 13, 21}) {
        int[] whole = starts(run + 1).filter(t -> above(t, run + 1, -1) == run + 1).toArray();
        long spells =
            Arrays.stream(whole)
                .filter(t -> grades[t] <= level && above(t + 1, run, level) == run)
                .count();
        targets.add(new Target(spells, whole.length * share(), whole.length * share()));
      }
      for (int width : new int[] {16, 64}) {
        int[] counts =
            starts(width)
                .filter(t -> t % season % 4 == 0 && above(t, width, -1) >= 0.9 * width)
                .map(t -> above(t, width, level))
                .toArray();
        double usual = width * SHARES[level];
        for (double least :
            new double[] {
              1, Math.min(0.7 * width, 2.5 * usual + 1), Math.min(0.9 * width, 5 * usual + 2)
            }) {
          long busy = Arrays.stream(counts).filter(count -> count >= least - 1e-9).count();
          targets.add(new Target(busy, counts.length, 8.0 * counts.length / width));
        }
      }
      return targets;
    }
  }

  /** Seasons of 50 are too short for the longest lags and stretches. */
  @ParameterizedTest
  @ValueSource(ints = {50, 500})
  void valuesAndWeightsAreThePlainOnes(int season) {
    Random random = new Random(1);
    byte[] grades = new byte[2000];
    for (int t = 1; t < grades.length; t++) {
      grades[t] =
          random.nextInt(8) > 0 ? grades[t - 1] : (byte) Math.max(0, random.nextInt(12) - 6);
    }
    random.ints(30, 0, grades.length).forEach(t -> grades[t] = -1);
    Targets targets =
        new Targets(new Clusters(grades, Samples.seasons(new double[2000], season).seasonEnds()));
    double[] weights = targets.weights(Ranks.of(Series.of(Samples.gaussian(1000, 0, 1)), -9));
    int at = 0;
    for (int level = 0; level < 5; level++) {
      double emphasis = 2;
      for (Target target : new Plain(grades, season, level).targets()) {
        double proportion = target.total() == 0 ? 0 : Math.min(1, target.count() / target.total());
        double variance = 1 / (4 * target.trials()) + 1e-4;
        assertEquals(Math.asin(Math.sqrt(proportion)), targets.values[at], 1e-12, "target " + at);
        assertEquals(
            emphasis * (level == 0 ? 0.5 : 1) / variance, weights[at], 1e-8, "weight " + at);
        emphasis = 1;
        at++;
      }
    }
    assertEquals(Targets.SIZE, at);
  }

  @Test
  void levelsThatTiesHideHaveNoWeight() {
    // 93% of the values are tied, which hides the 0.8 and 0.9 quantiles.
    Ranks ranks =
        Ranks.of(
            Series.of(
                Arrays.stream(Samples.gaussian(3000, 0.5, 1)).map(v -> Math.max(v, 1.5)).toArray()),
            0);
    double[] weights = new Targets(ranks.clusters()).weights(ranks);
    for (int i = 0; i < weights.length; i++) {
      assertEquals(i >= 2 * 23, weights[i] > 0);
    }
  }
}
