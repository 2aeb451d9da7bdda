package org.tlets.risk.question;

/**
 * The chance that a season has an event, with draws from its uncertainty.
 *
 * @param probability the estimate
 * @param draws of equal weight, and in the same order for every climate
 * @param expected the mean number of a season's values above the level
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record RiskEstimate(double probability, double[] draws, double expected) {}
