package org.tlets.climate;

import java.util.List;
import org.tlets.margins.Dataset;
import org.tlets.record.Resolution;
import org.tlets.record.Series;
import org.tlets.work.Notice;

/** A record's margins as its questions use them. Levels are true values, before any rounding. */
public interface MarginModel {
  /** As {@link Exceedance#chancesAbove}, for the best fit. */
  double[] chancesAbove(double level, int[] days, double at);

  /** As {@link Exceedance#endpoint}, for the best fit. */
  double endpoint(int[] days, double at);

  /** Each day's chance of passing the level that about this share of a season's values pass. */
  double[] profile(double share, int[] days, double at);

  /** The margins with their doubt, for levels near the one that this share of the values pass. */
  Outlook outlook(double share, int[] days, double at);

  /** The record's true values, without their trend. */
  Series steady();

  /** As {@link #outlook}, for those values. */
  Outlook steadyOutlook(double share);

  /** The true values, without their trend, that have these Fréchet values on these days. */
  double[] steadyValues(double[] frechet, int[] days);

  /** A true value without its trend, as it would be on a day at a value of the covariate. */
  double restore(double steady, int day, double at);

  /** All of the record's values on Fréchet margins. */
  double[] frechet();

  Resolution resolution();

  /** The values that show how the season's extremes cluster, in the record's blocks. */
  Dataset clustering();

  /** The series as it would have been, had the covariate always had this value. */
  Series at(double covariate);

  /** Fréchet values of one or more series like the record, on these days, as it would hold them. */
  double[] inOwnUnits(double[] frechet, int[] days);

  /** What a user must know about these margins. */
  List<Notice> doubts();
}
