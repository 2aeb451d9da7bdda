package org.tlets.wire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BytesTest {
  @Test
  void placesAreThoseOfAPlainSearch() {
    byte[] bytes = new byte[50_000];
    new Random(1).nextBytes(bytes);
    for (int wanted = 0; wanted < 256; wanted++) {
      byte own = (byte) wanted;
      assertArrayEquals(
          IntStream.rangeClosed(1, bytes.length).filter(at -> bytes[at - 1] == own).toArray(),
          Bytes.places(bytes, wanted));
    }
    assertArrayEquals(new int[0], Bytes.places(new byte[0], 10));
  }
}
