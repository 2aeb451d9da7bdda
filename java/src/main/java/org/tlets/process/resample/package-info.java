/** Fitting again to resampled or simulated data: bootstraps and comparison. */
package org.tlets.process.resample;
