package org.tlets.wire;

import java.util.Arrays;

/** Searches the pieces of a long file for R, whose own search takes most of the time to read it. */
public final class Bytes {
  private Bytes() {}

  /** Where a byte stands among some, counting from 1. */
  public static int[] places(byte[] bytes, int wanted) {
    int[] places = new int[16];
    int count = 0;
    for (int at = next(bytes, 0, (byte) wanted);
        at < bytes.length;
        at = next(bytes, at + 1, (byte) wanted)) {
      if (count == places.length) {
        places = Arrays.copyOf(places, 4 * count);
      }
      places[count++] = at + 1;
    }
    return Arrays.copyOf(places, count);
  }

  private static int next(byte[] bytes, int from, byte wanted) {
    for (int at = from; at < bytes.length; at++) {
      if (bytes[at] == wanted) {
        return at;
      }
    }
    return bytes.length;
  }
}
