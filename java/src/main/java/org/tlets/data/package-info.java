/** A record as it was observed: its values, times, seasons and covariate. */
package org.tlets.data;
