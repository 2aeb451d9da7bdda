package org.tlets.process.sites;

import java.util.Arrays;

/**
 * A number for each {@link Term}.
 *
 * @param values in their order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Terms(double... values) {

  /**
   * The first so many are those of a t copula with its memories. If the rest are 0, that is all
   * there is.
   */
  private static final int PLAIN = 8;

  @SuppressWarnings("EnumOrdinal") // The values are stored in that order.
  public double get(Term term) {
    return values[term.ordinal()];
  }

  /** With the other sign for one. */
  Terms opposite(Term one) {
    return new Terms(
        Arrays.stream(Term.values())
            .mapToDouble(term -> term == one ? -get(term) : get(term))
            .toArray());
  }

  public double[] plain() {
    return Arrays.copyOf(values, PLAIN);
  }

  public double[] refinements() {
    return Arrays.copyOfRange(values, PLAIN, values.length);
  }
}
