package org.tlets.data;

/** Which of a variable's values are its extremes. */
public enum Side {
  UPPER,
  LOWER;

  public static Side of(Observations record) {
    return record.isLower() ? LOWER : UPPER;
  }
}
