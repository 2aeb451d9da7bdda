package org.tlets.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The state of the world that an answer holds for: a value for each of a record's covariates, in
 * their order. Below the questions, the values are less their {@link Covariate#reference}.
 *
 * @param values one for each covariate
 */
public record Climate(List<Double> values) {
  /** The climate of a record's end, however many covariates it has. */
  public static final Climate REFERENCE = new Climate(List.of());

  public Climate {
    values = List.copyOf(values);
  }

  public static Climate of(double... values) {
    return new Climate(Arrays.stream(values).boxed().toList());
  }

  /** One climate for each of these values of a single covariate. */
  public static List<Climate> each(double... values) {
    return Arrays.stream(values).mapToObj(Climate::of).toList();
  }

  /** The climate in the middle of some. */
  public static Climate mean(List<Climate> all) {
    double[] sums = new double[all.stream().mapToInt(one -> one.values.size()).max().orElse(0)];
    for (Climate one : all) {
      Arrays.setAll(sums, k -> sums[k] + one.value(k));
    }
    return of(Arrays.stream(sums).map(sum -> sum / all.size()).toArray());
  }

  /** The value of covariate k, from 0. */
  public double value(int k) {
    return values.isEmpty() ? 0 : values.get(k);
  }

  /** The same, with another value of covariate k. */
  public Climate with(int k, double value) {
    List<Double> changed = new ArrayList<>(values);
    changed.set(k, value);
    return new Climate(changed);
  }

  /** With another's value in place of each that is NaN. */
  public Climate filledFrom(Climate other) {
    return of(
        IntStream.range(0, values.size())
            .mapToDouble(k -> Double.isNaN(value(k)) ? other.value(k) : value(k))
            .toArray());
  }

  public double[] numbers() {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The value that an answer reports for the first covariate; NaN for a fit without a trend. */
  public double shown() {
    return values.isEmpty() ? Double.NaN : value(0);
  }
}
