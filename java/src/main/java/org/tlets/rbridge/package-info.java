/**
 * Decodes R's calls, runs them as jobs, and encodes their results. It is private to the R package,
 * and changes with it.
 */
package org.tlets.rbridge;
