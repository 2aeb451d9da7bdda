/** Checks of a fit against its own record, and the verdict that sums them up. */
package org.tlets.process.diagnosis;
