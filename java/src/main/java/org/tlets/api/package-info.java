/**
 * The Java interface of tlets: how extremes cluster in time, and what risks follow from that. Start
 * at {@link org.tlets.api.Tlets}.
 *
 * <p>Every object here is immutable, and may be shared between threads. Arrays are copied on the
 * way in and out. A null, or input that cannot be used or that passes a limit, gets a {@link
 * org.tlets.api.TletsException}; input that is merely doubtful gets a {@link org.tlets.api.Warning}
 * in the result. Interrupting the calling thread ends its work with a {@link
 * java.util.concurrent.CancellationException}.
 *
 * <p>Messages name options as the R package does: {@code max_lag} is {@code withMaxLag}, {@code
 * margins} is {@code withMargins}, and so on. NA is NaN. {@code quantile} is {@link
 * org.tlets.api.Options#withQuantile} for pairs, and "in fit_margins()" it is {@link
 * org.tlets.api.Options#withTailQuantile}. {@code covariate} is {@link
 * org.tlets.api.TimeSeries#withCovariate}, and {@code covariate = "time"} is {@link
 * org.tlets.api.TimeSeries#withTimeCovariate}.
 */
package org.tlets.api;
