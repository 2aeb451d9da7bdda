/** The proxy-likelihood as a function of each group's TPD, exact or tabulated. */
package org.tlets.tpd.likelihood;
