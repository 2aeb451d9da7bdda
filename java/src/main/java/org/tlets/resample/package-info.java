/** Fitting again to resampled or simulated data: bootstraps, bias correction and comparison. */
package org.tlets.resample;
