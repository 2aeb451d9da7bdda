/**
 * Events at ordinary levels, such as dry spells, which are fitted at the level asked and need no
 * tail.
 */
package org.tlets.risk.dryspell;
