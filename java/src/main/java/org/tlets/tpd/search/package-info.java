/** Finding the parameters at which an objective in the TPDs is least. */
package org.tlets.tpd.search;
