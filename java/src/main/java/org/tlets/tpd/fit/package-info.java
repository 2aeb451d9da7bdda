/**
 * The paper's fits: from a record and a recipe to an estimate, its criteria, and a choice of order.
 */
package org.tlets.tpd.fit;
