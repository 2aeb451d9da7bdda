/** Arithmetic that knows nothing of extremes: sorting, sample quantiles, matrices and series. */
package org.tlets.util.numerics;
