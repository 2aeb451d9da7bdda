/** Margins for answers in the data's units, where the year's extremes fall, with their doubt. */
package org.tlets.climate;
