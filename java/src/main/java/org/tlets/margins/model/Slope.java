package org.tlets.margins.model;

/** A trend's slope along one axis, through the season. */
interface Slope {

  double slope(int day);

  /** The mean slope of some days, whose weights sum to 1, and its standard error. */
  double[] slope(int[] days, double[] weights);

  boolean differsBySeason();
}
