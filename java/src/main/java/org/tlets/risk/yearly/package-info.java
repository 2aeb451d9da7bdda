/** Answers to the questions from a model of one value a year, which needs no process. */
package org.tlets.risk.yearly;
