/** The distribution of a single value: its trend, each day's threshold, and the tail above that. */
package org.tlets.margins;
