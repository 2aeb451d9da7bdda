package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KeptFitsTest {
  @BeforeEach
  @AfterEach
  void forget() {
    KeptFits.forget();
  }

  private static Request request(String layout, double... values) {
    return new Request("risk", layout, values);
  }

  private static Request key(int number, int length) {
    return request("").and("x", new double[length]).and("par", number);
  }

  private static void put(int number, int length, long mostValues) {
    KeptFits.put(new KeptFits.Entry(key(number, length), "fit " + number), mostValues);
  }

  private static List<Integer> takeAll(int length) {
    return IntStream.range(0, 10)
        .filter(number -> KeptFits.take(key(number, length), String.class).isPresent())
        .boxed()
        .toList();
  }

  @Test
  void aFitIsTakenOutOnceAndOnlyByItsOwnArguments() {
    put(1, 3, 100);
    assertEquals(Optional.empty(), KeptFits.take(key(2, 3), String.class));
    assertEquals(Optional.empty(), KeptFits.take(key(1, 3).and("window", 14), String.class));
    assertEquals(Optional.of("fit 1"), KeptFits.take(key(1, 3), String.class));
    assertEquals(Optional.empty(), KeptFits.take(key(1, 3), String.class));
  }

  @Test
  void theOldestMakeRoomAndOneThatIsPutAgainIsNew() {
    for (int number : new int[] {0, 1, 2, 3, 0, 4, 4}) {
      put(number, 3, 100);
    }
    assertEquals(KeptFits.MOST_FITS, KeptFits.count());
    assertEquals(List.of(0, 2, 3, 4), takeAll(3));
  }

  @Test
  void theirValuesStayWithinTheBound() {
    for (int number = 0; number < 3; number++) {
      put(number, 50, 100);
    }
    put(9, 101, 100);
    assertEquals(List.of(), takeAll(101));
    assertEquals(List.of(1, 2), takeAll(50));
  }

  @Test
  void keysDifferByAnyNumberOrChoiceThatTheyHold() {
    String names = "x trend window";
    Request key = request("x:2,trend=shift,seed:1", 1, Double.NaN, 7).only(names);
    assertTrue(key.isSame(request("window:0,trend=shift,x:2", 1, Double.NaN).only(names)));
    for (Request other :
        List.of(
            request("x:2,trend=shift", Math.nextUp(1.0), Double.NaN),
            request("x:2,trend=scale", 1, Double.NaN),
            request("x:2", 1, Double.NaN),
            request("x:2,trend=shift,window:1", 1, Double.NaN, 14))) {
      assertFalse(key.isSame(other.only(names)));
      assertFalse(other.only(names).isSame(key));
    }
  }
}
