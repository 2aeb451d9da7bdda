package org.tlets.util.work;

/**
 * A warning about the user's input or an answer.
 *
 * @param kind a word, which becomes part of the R condition's class
 * @param message the cause and the remedy
 */
public record Notice(String kind, String message) {}
