package org.tlets;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/** Simulated data for tests. */
public final class Samples {
  public static final MarginRule FRECHET =
      new MarginRule(MarginRule.Tail.FRECHET, 0.975, -1, Double.NaN);
  public static final MarginRule RANKS =
      new MarginRule(MarginRule.Tail.EMPIRICAL, 0.975, -1, Double.NaN);
  public static final MarginRule GPD = new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN);
  public static final Workers SERIAL = Workers.serial();

  private Samples() {}

  /** 2,000 values of an ARMA(1,1) on Fréchet margins, under either censoring. */
  public static Analysis analysis(
      double phi, double theta, boolean euclidean, int lags, long seed) {
    Series series = Series.of(Arma.of(1, new double[] {phi, theta}).frechet(2000, new Draws(seed)));
    Recipe recipe =
        new Recipe(
            FRECHET,
            new PairRule(euclidean, 0.95, 0),
            0,
            Recipe.Method.PROXY,
            Recipe.Estimator.PROXY);
    return Analysis.of(series, recipe, Vectors.filled(lags, 1), SERIAL);
  }

  /** Radial censoring at 0.95, on data that are already on Fréchet margins. */
  public static Recipe recipe(Recipe.Method method, Recipe.Estimator estimator) {
    return new Recipe(FRECHET, new PairRule(false, 0.95, 0), 0, method, estimator);
  }

  /** A Gaussian AR(1) of variance 1, made without the engine. */
  public static double[] gaussian(int length, double phi, long seed) {
    Random random = new Random(seed);
    double[] values = new double[length];
    double last = random.nextGaussian();
    for (int t = 0; t < length; t++) {
      last = phi * last + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      values[t] = last;
    }
    return values;
  }

  /** Values cut into seasons of one length. */
  public static Series seasons(double[] values, int length) {
    int[] ends = IntStream.rangeClosed(1, values.length / length).map(s -> s * length).toArray();
    int[] days = IntStream.range(0, values.length).map(t -> t % length).toArray();
    return new Series(values, ends, new Calendar(days, length, false));
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  public static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
  }

  public static void assertRefused(String text, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(text), message);
  }
}
