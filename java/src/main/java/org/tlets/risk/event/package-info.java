/** What makes a stretch of values extreme, in a record or in a simulation. It knows no model. */
package org.tlets.risk.event;
