/** How a record changes over the years: along a line, a bend or a step, or not at all. */
package org.tlets.margins.change;
