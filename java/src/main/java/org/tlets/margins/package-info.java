/**
 * The distribution of a single value: its trend, thresholds and tail, and the paper's transform to
 * Fréchet margins.
 */
package org.tlets.margins;
