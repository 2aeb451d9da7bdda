/** The conventions of the authors' R scripts, where they differ from the package's own. */
package org.tlets.rbridge.script;
