package org.tlets.rbridge;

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

  /** Where lines end, if no other control character than a tab occurs; else nothing. */
  public static int[] plainEnds(byte[] bytes) {
    for (byte letter : bytes) {
      if ((letter & 0xE0) == 0 && letter != '\n' && letter != '\t') {
        return new int[0];
      }
    }
    return places(bytes, '\n');
  }

  /** The number of fields in every line; or 0 if it varies, or a line ends within quotes. */
  public static int evenFields(byte[] bytes, int separator) {
    int usual = 0;
    int fields = 1;
    boolean quoted = false;
    for (byte letter : bytes) {
      if (letter == '\n') {
        if (quoted || (usual > 0 && fields != usual)) {
          return 0;
        }
        usual = fields;
        fields = 1;
      } else if (letter == '"') {
        quoted = !quoted;
      } else if (letter == separator && !quoted) {
        fields++;
      }
    }
    return usual;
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
