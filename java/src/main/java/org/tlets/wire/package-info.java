/** The named numbers, choices and messages that pass between R and the engine. */
package org.tlets.wire;
