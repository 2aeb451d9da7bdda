package org.tlets.margins.model;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.Samples;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Normal;

/** Simulated years of 365 days, whose true margins are known. */
final class Years {
  static final int[] DAYS = IntStream.range(0, 365).toArray();

  /** A value from a standard normal one, its day, and how far through the record it is. */
  interface Maker {
    double value(double z, int day, double share);
  }

  private Years() {}

  static double wave(int day, int peak) {
    return Math.cos(2 * Math.PI * (day - peak) / 365);
  }

  /** The covariate runs from 0 to 1, so that its reference is 1. */
  static Observations record(int years, double phi, long seed, Maker maker) {
    double[] z = Samples.gaussian(365 * years, phi, seed);
    double[] shares = IntStream.range(0, z.length).mapToDouble(t -> t / (z.length - 1.0)).toArray();
    double[] values =
        IntStream.range(0, z.length)
            .mapToDouble(t -> maker.value(z[t], t % 365, shares[t]))
            .toArray();
    return Observations.ofSeasons(values, Samples.seasons(values, 365).seasonEnds())
        .with(Covariates.of(Covariate.of(Covariate.UNNAMED, shares, values)));
  }

  static MarginRule rule(Trend.Kind trend) {
    return new MarginRule(MarginRule.Tail.GPD, 0.975, 14, Double.NaN, trend, true);
  }

  static SeasonalMargins fit(Observations record, Trend.Kind trend) {
    return new SeasonalMargins(
        trend == Trend.Kind.NONE ? record.with(Covariates.NONE) : record,
        rule(trend),
        record.blockEnds(0));
  }

  static double melt(int day) {
    return Math.exp(4 * (wave(day, 140) - 1));
  }

  static double river(double z, int day, double share) {
    return Math.exp(2.5 * melt(day) + (0.15 + 0.35 * melt(day)) * z);
  }

  static double riverChance(double level, int day) {
    return Normal.cdf((2.5 * melt(day) - Math.log(level)) / (0.15 + 0.35 * melt(day)));
  }

  /** The weighted mean and standard deviation of a number in each draw. */
  static double[] moments(double[] weights, IntToDoubleFunction number) {
    double mean =
        IntStream.range(0, weights.length)
            .mapToDouble(j -> weights[j] * number.applyAsDouble(j))
            .sum();
    double variance =
        IntStream.range(0, weights.length)
            .mapToDouble(j -> weights[j] * Math.pow(number.applyAsDouble(j) - mean, 2))
            .sum();
    return new double[] {mean, Math.sqrt(variance)};
  }
}
