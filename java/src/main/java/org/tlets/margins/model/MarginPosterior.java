package org.tlets.margins.model;

import java.util.Arrays;
import org.tlets.margins.Trend;

/** The share of a season's values above a level: in the best fit, and in each posterior draw. */
public interface MarginPosterior {
  /** Stands for the best fit, in place of one of the {@link PosteriorDraws#DRAWS}. */
  int BEST = -1;

  double share(int draw, double level);

  /** That of each of the {@link PosteriorDraws#DRAWS}. */
  default double[] shares(double level) {
    double[] shares = new double[PosteriorDraws.DRAWS];
    Arrays.setAll(shares, j -> share(j, level));
    return shares;
  }

  /** What moves a value without its trend to this posterior's covariate, in one unit. */
  default Trend trend(int draw) {
    return Trend.NONE;
  }

  /** The inverse of {@link #share}. */
  double level(int draw, double share);

  /** The draws' weights for an interval, which leave room for an unusual tail. They sum to 1. */
  double[] weights();

  /** Those for an estimate, which lean towards the shapes that are usual. */
  double[] likelyWeights();

  /**
   * Each block's part in the errors that {@link PosteriorDraws#RATE} and then {@link
   * PosteriorDraws#SCALE} stand for, in any unit. An error that the margins do not have gets no
   * row.
   */
  double[][] residuals();
}
