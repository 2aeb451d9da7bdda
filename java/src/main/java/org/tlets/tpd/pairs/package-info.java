/** The censored pairs of a record, which are all that the proxy-likelihood sees. */
package org.tlets.tpd.pairs;
