/** The one margin model of all answers in the data's units, with its posterior. */
package org.tlets.margins.model;
