/**
 * Questions to a fitted process of any family, each answered whole: estimate, interval and doubts.
 */
package org.tlets.question;
