/** How the high values of a record cluster in time, counted without any model. */
package org.tlets.data.clusters;
