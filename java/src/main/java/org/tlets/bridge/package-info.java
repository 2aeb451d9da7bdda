/** Decoding R's calls, running them as jobs, and encoding their results. It computes nothing. */
package org.tlets.bridge;
