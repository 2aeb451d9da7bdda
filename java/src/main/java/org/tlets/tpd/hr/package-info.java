/** The bivariate Hüsler-Reiss distribution, and the kernel that sums its log-density over pairs. */
package org.tlets.tpd.hr;
