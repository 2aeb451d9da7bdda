/** Intervals: from an estimate with its standard error, or its replicates, to two ends. */
package org.tlets.util.interval;
