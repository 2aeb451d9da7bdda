package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BitsTest {
  @Test
  void eachBitComesFromItsPosition() {
    long[] words = new Random(1).longs(4).toArray();
    for (int position = 0; position < 192; position++) {
      for (int i = 0; i < 64; i++) {
        int at = position + i;
        assertEquals((words[at / 64] >> (at % 64)) & 1, (Bits.from(words, position) >> i) & 1);
      }
    }
  }
}
