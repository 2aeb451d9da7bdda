/** Answers about events that many sites have together. */
package org.tlets.risk.region;
