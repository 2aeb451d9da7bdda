package org.tlets.tpd.pairs;

/**
 * Which pairs enter a likelihood, and how.
 *
 * @param euclidean Euclidean censoring, rather than radial
 * @param quantile of the norms (radial), or of the Fréchet(2) distribution (Euclidean)
 * @param densityFloor the least density that a pair counts with; 0 for none
 */
public record PairRule(boolean euclidean, double quantile, double densityFloor) {}
