/**
 * Corrects the bias of TPD estimates by indirect inference, and chooses a model with it in mind.
 */
package org.tlets.tpd.bias;
