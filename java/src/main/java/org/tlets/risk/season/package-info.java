/**
 * Simulates the seasons of any process under given margins, and counts or measures what they hold.
 */
package org.tlets.risk.season;
