/**
 * Whole analyses, from a record and its settings to a fit with its warnings and verdict. The API
 * and the R bridge both call these.
 */
package org.tlets.study;
