package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.tlets.data.Amounts;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Words;

/**
 * Refuses a network of rain gauges or thermometers in which one plainly has another unit. Rivers
 * differ too much to tell.
 */
public final class OddUnit {

  /** It takes so many sites to show what is usual. */
  private static final int LEAST_SITES = 3;

  /** A gauge's heavy rain is this factor from the usual, while most are within that one. */
  private static final double FAR = 6;

  private static final double NEAR = 2;

  /**
   * A thermometer reads so many degrees off, and its spread is off by this factor, as between
   * Celsius and Fahrenheit.
   */
  private static final double DEGREES = 20;

  private static final double STRETCHED = 1.5;

  /** No climate is this far off, though kelvins are. */
  private static final double KELVINS = 150;

  private OddUnit() {}

  /** For sites that measure the same, with what starts a refusal of each. */
  public static void check(List<Series> sites, IntFunction<String> places) {
    if (sites.size() < LEAST_SITES) {
      return;
    }
    double[][] marks =
        sites.stream()
            .map(own -> Quantiles.of(own.values(), 0.01, 0.5, 0.99))
            .toArray(double[][]::new);
    double[] spreads = Arrays.stream(marks).mapToDouble(own -> own[2] - own[0]).toArray();
    double usual = Quantiles.median(spreads);
    double middle = Quantiles.median(Matrices.column(marks, 1));
    double[] factors =
        Arrays.stream(spreads).map(own -> Math.max(own / usual, usual / own)).toArray();
    boolean rain =
        sites.stream().allMatch(Amounts::piled)
            && 3 * Arrays.stream(factors).filter(own -> own < NEAR).count() >= 2L * factors.length
            && Arrays.stream(factors).noneMatch(own -> own >= NEAR * NEAR && own <= FAR);
    boolean heat = sites.get(0).quantity() == Quantity.TEMPERATURE;
    for (int i = 0; i < marks.length; i++) {
      double apart = Math.abs(marks[i][1] - middle);
      boolean odd =
          heat
              ? apart > KELVINS || (apart > DEGREES && factors[i] > STRETCHED)
              : rain && factors[i] > FAR;
      if (odd && Double.isFinite(factors[i])) {
        int mark = heat ? 1 : 2;
        throw new InputException(
            "units",
            "%sIts %s is %s, where the other sites' is about %s, as if it had another unit. Convert it, or name its own in `unit`. If it is right, pass `screen = FALSE`.",
            places.apply(i),
            heat ? "median" : "0.99 quantile",
            Words.number(marks[i][mark], 3),
            Words.number(Quantiles.median(Matrices.column(marks, mark)), 3));
      }
    }
  }
}
