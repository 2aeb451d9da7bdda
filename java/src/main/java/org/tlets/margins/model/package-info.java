/**
 * Margins for answers in the data's units, where the year's extremes fall, with their uncertainty.
 */
package org.tlets.margins.model;
