/**
 * Fits through the TPD that can be repeated on other data, and the test of a change between two.
 */
package org.tlets.tpd.inference;
