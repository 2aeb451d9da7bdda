/** Makes the archive of loaded classes that lets a later Java start the engine quickly. */
package org.tlets.start;
