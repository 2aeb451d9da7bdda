package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.util.work.Notice;

class GrossValuesTest {
  /** Values from 10 to 30, with both ends taken. */
  private static double[] bounded() {
    double[] x = new SplittableRandom(1).doubles(3000, 10, 30).toArray();
    x[5] = 10;
    x[50] = 30;
    return x;
  }

  private static String only(double[] x) {
    List<Notice> notices = GrossValues.find(x, Places.shares(x.length));
    assertEquals(List.of("gross"), notices.stream().map(Notice::kind).toList());
    return notices.get(0).message();
  }

  @ParameterizedTest
  @CsvSource({
    "310.123456789, 'The value 310.123456789 is far above all others, which reach 30,'",
    "-31.5, 'The value -31.5 is far below all others, which reach 10,'",
    "77, The value 77 "
  })
  void oneGrossValueIsNamedInFull(double value, String words) {
    double[] x = bounded();
    x[700] = value;
    assertTrue(only(x).startsWith(words), only(x));
  }

  @Test
  void aValueThatIsOnlyTwiceAsFarOutPasses() {
    double[] x = bounded();
    x[700] = 42;
    assertEquals(List.of(), GrossValues.find(x));
  }

  @Test
  void severalAreCountedAndPlacedAndNoneHidesBehindAnother() {
    double[] x = bounded();
    Arrays.fill(x, 600, 630, 130);
    x[1500] = 5000;
    assertEquals(
        "31 values, up to 5000, are far above the rest, which reach 30, even for a tail like"
            + " theirs. They lie from 20% to 50% of the way through the record, and may be slips or"
            + " in another unit. If so, correct them, or set the values above 40 to NA.",
        only(x));
  }

  @Test
  void aRunInIsNoFaultUnlessItIsRough() {
    double[] x = bounded();
    System.arraycopy(new double[] {-90, -40, -10, 5}, 0, x, 0, 4);
    assertEquals(List.of(), GrossValues.find(x));
    x[1] = -95;
    assertTrue(only(x).contains("values, up to -95"));
  }

  @Test
  void aGreatEventIsNoFaultIfItRecedes() {
    double[] x = bounded();
    System.arraycopy(new double[] {400, 90, 70, 55, 42, 33, 25}, 0, x, 700, 7);
    assertEquals(List.of(), GrossValues.find(x));
    x[2000] = 350;
    assertTrue(only(x).startsWith("2 values, up to 400"), only(x));
    x[2000] = 20;
    System.arraycopy(new double[] {290, 280, 270, 260, 25, 20}, 0, x, 700, 6);
    x[706] = 15;
    assertTrue(only(x).startsWith("4 values, up to 290"), only(x));
  }

  @Test
  void smallCountsHaveNoTailToJudgeBy() {
    double[] x = IntStream.range(0, 900).mapToDouble(t -> t % 3 == 0 ? 1 : 0).toArray();
    x[300] = 4;
    assertEquals(List.of(), GrossValues.find(x));
    x[300] = 6;
    assertTrue(only(x).startsWith("The value 6 "));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1, 2})
  void aTrueHeavyTailPasses(double shape) {
    SplittableRandom random = new SplittableRandom(2);
    for (int run = 0; run < 200; run++) {
      double[] x = random.doubles(1000).map(u -> Math.pow(u, -shape)).toArray();
      assertEquals(List.of(), GrossValues.find(x));
    }
  }

  @Test
  void soDoesOneThatACycleHides() {
    SplittableRandom random = new SplittableRandom(4);
    int suspected = 0;
    for (int run = 0; run < 500; run++) {
      double[] x = random.doubles(2000).map(u -> Math.pow(u, -0.4)).toArray();
      Arrays.setAll(x, t -> x[t] + 10 * Math.cos(t / 58.0));
      suspected += GrossValues.find(x).size();
    }
    assertTrue(suspected <= 3, suspected + " of 500");
  }

  @Test
  void andOneInLongClusters() {
    SplittableRandom random = new SplittableRandom(5);
    int suspected = 0;
    for (int run = 0; run < 1000; run++) {
      double[] x = random.doubles(2000).map(u -> Math.pow(u, -0.5)).toArray();
      x[0] = 40;
      Arrays.setAll(x, t -> t == 0 ? x[0] : x[t] + 0.95 * x[t - 1]);
      suspected += GrossValues.find(x).size();
    }
    assertTrue(suspected <= 5, suspected + " of 1000");
  }

  /** Under the model, the chance given to the largest of a sample is uniform. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1})
  void theChanceIsCalibrated(double shape) {
    SplittableRandom random = new SplittableRandom(3);
    int small = 0;
    for (int run = 0; run < 2000; run++) {
      double[] y = random.doubles(61).map(u -> Math.pow(u, -shape) - 1).sorted().toArray();
      small += GrossValues.chanceOfReaching(Arrays.copyOf(y, 60), y[60]) < 0.1 ? 1 : 0;
    }
    assertEquals(0.1, small / 2000.0, 0.025);
  }
}
