package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Side;
import org.tlets.margins.MarginRule;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** Networks from a plain t process, which shares no code with {@link Field}. */
public final class PlainSites {
  public static final MarginRule PLAIN = new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN);
  public static final int STEPS = 100;

  private PlainSites() {}

  /** Entry [site][step]: all pairs have one correlation, and all series one AR(1) coefficient. */
  public static double[][] values(
      int sites, int seasons, double correlation, double ar, int freedom, long seed) {
    Random random = new Random(seed);
    double[][] values = new double[sites][seasons * STEPS];
    double[] states = new double[sites + 1];
    for (int t = 0; t < values[0].length; t++) {
      double memory = t % STEPS == 0 ? 0 : ar;
      Arrays.setAll(
          states, i -> memory * states[i] + Math.sqrt(1 - memory * memory) * random.nextGaussian());
      double square =
          freedom == 0
              ? 1
              : DoubleStream.generate(random::nextGaussian).limit(freedom).map(z -> z * z).sum()
                  / freedom;
      for (int i = 0; i < sites; i++) {
        values[i][t] =
            (Math.sqrt(correlation) * states[sites] + Math.sqrt(1 - correlation) * states[i])
                / Math.sqrt(square);
      }
    }
    return values;
  }

  /** Like rain: dry on half of the days, and rounded to a tenth. */
  public static double[][] rain(int sites, int seasons, long seed) {
    double[][] values = values(sites, seasons, 0.6, 0.5, 0, seed);
    for (int i = 0; i < sites; i++) {
      double[] own = values[i];
      double size = 4 + i;
      Arrays.setAll(own, t -> Math.rint(10 * size * Math.pow(Math.max(0, own[t]), 1.5)) / 10);
    }
    return values;
  }

  public static Observations steps(double[][] values) {
    return Observations.ofSeasons(
        values[0],
        IntStream.rangeClosed(1, values[0].length / STEPS).map(s -> s * STEPS).toArray());
  }

  public static Network network(double[][] values) {
    return network(steps(values), values, false, PLAIN);
  }

  public static Network network(
      Observations steps, double[][] values, boolean lower, MarginRule rule) {
    List<Column> columns =
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    new Column(
                        "s" + i,
                        lower ? Side.LOWER : Side.UPPER,
                        rule.trend(),
                        Quantity.UNKNOWN,
                        0))
            .toList();
    return new Network(steps, columns, values, rule, 0, new Workers(2));
  }

  /** The steps of some values, with a covariate that runs from 0 to 1. */
  public static Observations timed(double[][] values) {
    double[] time =
        IntStream.range(0, values[0].length)
            .mapToDouble(t -> t / (double) values[0].length)
            .toArray();
    return steps(values).with(Covariates.of(Covariate.of(Covariate.UNNAMED, time, time)));
  }

  /** These first terms, and 0 for the rest. */
  public static Terms terms(double... first) {
    return new Terms(Arrays.copyOf(first, Term.values().length));
  }

  /** With one correlation, and the same memory in all three parts. */
  public static Field field(int sites, double correlation, double ar, double weight) {
    double[][] matrix = new double[sites][];
    Arrays.setAll(
        matrix,
        i -> IntStream.range(0, sites).mapToDouble(j -> i == j ? 1 : correlation).toArray());
    return new Field(matrix, terms(weight, ar, 0, ar, 0, ar, 0, 30), new double[sites]);
  }

  public static double correlation(double[] x, double[] y) {

    double meanX = Vectors.sum(x) / x.length;
    double meanY = Vectors.sum(y) / y.length;
    double[] a = Arrays.stream(x).map(v -> v - meanX).toArray();
    double[] b = Arrays.stream(y).map(v -> v - meanY).toArray();
    return Matrices.dot(a, b) / Math.sqrt(Matrices.dot(a, a) * Matrices.dot(b, b));
  }

  /** The seasons with so many steps in a row on which so many sites' totals pass their levels. */
  public static int count(double[][] values, double[] levels, int sites, int width, int inARow) {
    int seasons = 0;
    for (int from = 0; from < values[0].length; from += STEPS) {
      int longest = 0;
      for (int t = from, run = 0; t + width <= from + STEPS; t++) {
        int passing = 0;
        for (int i = 0; i < values.length; i++) {
          passing += Arrays.stream(values[i], t, t + width).sum() > levels[i] + 1e-9 ? 1 : 0;
        }
        run = passing >= sites ? run + 1 : 0;
        longest = Math.max(longest, run);
      }
      seasons += longest >= inARow ? 1 : 0;
    }
    return seasons;
  }
}
