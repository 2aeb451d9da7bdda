package org.tlets.season;

/**
 * How much a question simulates.
 *
 * @param seasons the seasons of the fit itself
 * @param replicates the block-bootstrap replicates behind the interval
 * @param plain whether each replicate takes its GPD at the peak of the likelihood, and simulates as
 *     many seasons as the fit
 */
public record Effort(int seasons, int replicates, boolean plain) {}
