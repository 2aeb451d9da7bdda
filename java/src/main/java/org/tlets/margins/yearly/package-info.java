/** The distribution of one value a year: its likelihood, its best fit and its posterior. */
package org.tlets.margins.yearly;
