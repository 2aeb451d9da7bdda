/** Models without data: what a process is, the TLETS processes, and their maps to a TPD. */
package org.tlets.tpd.model;
