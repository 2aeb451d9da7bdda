/**
 * Running work: threads, progress, cancellation and random streams, and how it refuses or warns.
 */
package org.tlets.util.work;
