/** A record as it was observed: its values, times, seasons and covariate, and their screening. */
package org.tlets.record;
