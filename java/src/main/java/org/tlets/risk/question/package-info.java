/**
 * Questions to a fitted process of any family, each answered whole: estimate, interval and
 * warnings.
 */
package org.tlets.risk.question;
