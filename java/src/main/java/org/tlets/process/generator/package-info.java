/** The generator: a process whose dependence can fade, and its fit to a record's clusters. */
package org.tlets.process.generator;
