package org.tlets.risk.dryspell;

import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.risk.event.EventRule;

/**
 * Rates that are moved towards the record's own count of seasons with the event. A chain knows
 * nothing of years that are dry throughout, whose spells crowd into fewer seasons and last longer.
 * What the count cannot show of that error stays in the draws.
 */
final class CalibratedRates implements Rates {
  /**
   * The standard deviation of a spell's error in the log rate, and the growth of any as that falls
   * below 0.
   */
  static final double ERROR = 0.15;

  private static final double GROWTH = 0.08;

  /** It grows no further below this log rate. */
  private static final double RAREST = -8;

  private final Rates model;
  private final double offset;
  private final double left;

  CalibratedRates(Rates model, Passing passing, EventRule event, double usualError) {
    this.model = model;
    List<Observations.Stretch> seasons = passing.record.wholeSeasons(passing.season);
    double count = seasons.size() + 1.0;
    double expected = seasons.stream().mapToDouble(model::chance).sum();
    long seen = seasons.stream().filter(season -> passing.has(event, season)).count();
    double own = ofChance((expected + 0.5) / count);
    double error =
        usualError - GROWTH * Math.max(RAREST, Math.min(0, model.logRate(Climate.REFERENCE)));
    double precision =
        seasons.isEmpty()
            ? 0
            : Math.min(expected, count * Math.exp(2 * own) / Math.expm1(Math.exp(own)));
    double gain = 1 - 1 / (1 + error * error * precision);
    offset = gain * (ofChance((seen + 0.5) / count) - own);
    left = error * Math.sqrt(1 - gain);
  }

  @Override
  public double logRate(Climate at) {
    return model.logRate(at) + offset;
  }

  @Override
  public double[] logRates(Climate at) {
    double[] own = model.logRates(at);
    return IntStream.range(0, own.length)
        .mapToDouble(j -> own[j] + offset + left * PosteriorDraws.CLUSTERS.normal(j))
        .toArray();
  }

  @Override
  public double chance(Observations.Stretch season) {
    return -Math.expm1(Math.log1p(-model.chance(season)) * Math.exp(offset));
  }

  @Override
  public double expected(Climate at) {
    return model.expected(at);
  }

  private static double ofChance(double chance) {
    return Math.log(-Math.log1p(-chance));
  }
}
