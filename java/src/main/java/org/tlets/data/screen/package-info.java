/** What a record shows to be wrong with it: codes, gross values, changed units and biased gaps. */
package org.tlets.data.screen;
