/** How the high values of a record cluster in time, which is all that the generator sees. */
package org.tlets.data.clusters;
