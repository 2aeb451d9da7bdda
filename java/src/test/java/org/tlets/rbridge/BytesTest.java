package org.tlets.rbridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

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

  @Test
  void onlyPlainTextHasPlainEnds() {
    assertArrayEquals(new int[] {5, 7}, Bytes.plainEnds("é\ta\nb\nc".getBytes(UTF_8)));
    for (char control : new char[] {0, '\r', 26}) {
      assertArrayEquals(new int[0], Bytes.plainEnds(("a\n" + control).getBytes(UTF_8)));
    }
  }

  @Test
  void fieldsAreEvenIfEveryLineHasAsManyOutsideQuotes() {
    assertEquals(3, fields("a,b,c\n\"d,e\",,\"\"\n"));
    assertEquals(1, fields("a;b\n\n"));
    assertEquals(0, fields("a,b\nc,d,e\nf,g\n"));
    assertEquals(0, fields("a,\"b\nc\",d\n"));
  }

  private static int fields(String text) {
    return Bytes.evenFields(text.getBytes(UTF_8), ',');
  }
}
