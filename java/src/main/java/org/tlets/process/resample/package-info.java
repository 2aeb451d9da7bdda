/** Fitting any process again to resampled or simulated data. */
package org.tlets.process.resample;
