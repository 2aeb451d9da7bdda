package org.tlets.margins.model;

import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.cycles.ShortCycles;
import org.tlets.util.work.Notice;

/**
 * The one model of a record's margins that every answer uses. Levels are true values, before any
 * rounding.
 */
public interface MarginModel {
  /**
   * Fits a rule to a record that is in its years. Blocks are as for {@link Observations#blockEnds}.
   */
  static MarginModel of(Observations record, MarginRule rule, int blocks) {
    return rule.tail() == MarginRule.Tail.FRECHET
        ? new FrechetMargins(Dataset.of(record, rule, blocks))
        : new SeasonalMargins(record, rule, record.blockEnds(blocks));
  }

  /**
   * The best fit's chance that a value exceeds the level, on each of these days of the season. A
   * day of -1 is a step that is never observed, and has no chance.
   */
  double[] chancesAbove(double level, int[] days, Climate at);

  /** The highest level that the best fit can reach on these days; often infinite. */
  double endpoint(int[] days, Climate at);

  /** Each day's chance of passing the level that about this share of a season's values pass. */
  double[] profile(double share, int[] days, Climate at);

  /**
   * The margins with their uncertainty, for levels near the one that this share of the values pass.
   */
  MarginPosterior posterior(double share, int[] days, Climate at);

  /** The record's true values, without their trend. */
  Series steady();

  /** As {@link #posterior}, for those values. */
  MarginPosterior steadyPosterior(double share);

  /** The true values, without their trend, that have these Fréchet values on these days. */
  double[] steadyValues(double[] frechet, int[] days);

  /** A true value without its trend, as it would be on a day in a climate. */
  double restore(double steady, int day, Climate at);

  /** All of the record's values on Fréchet margins. */
  double[] frechet();

  /**
   * How a day's chance is shared among the phases of shorter cycles. The methods that take days
   * answer for all phases together, but for {@link #inOwnUnits}.
   */
  default ShortCycles cycles() {
    return ShortCycles.NONE;
  }

  Resolution resolution();

  /** The values that show how the season's extremes cluster, in the record's blocks. */
  Dataset clustering();

  /** The series as it would have been, had the climate always been this one. */
  Series at(Climate climate);

  /** Fréchet values of one or more series like the record, on these days, as it would hold them. */
  double[] inOwnUnits(double[] frechet, int[] days);

  /** The same for true values without their trend. */
  double[] asRecorded(double[] steady, int[] days);

  /** What a user must know about these margins. */
  List<Notice> warnings();
}
