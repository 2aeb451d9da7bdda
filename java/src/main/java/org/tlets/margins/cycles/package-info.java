/** Cycles within the year: days, weeks and tides, found and taken out of the margins. */
package org.tlets.margins.cycles;
