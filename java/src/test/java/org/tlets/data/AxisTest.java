package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxisTest {
  private static Axis axis(double... times) {
    return Axis.regular(times, new Timescale(Timescale.Unit.STEP, 0, new int[0]));
  }

  @Test
  void shuffledTimesWithGapsLieOnTheGridOfTheCommonestGap() {
    Axis axis = axis(16, 10, 31, 13, 25, 19);
    assertEquals(10, axis.origin());
    assertEquals(3, axis.step());
    assertArrayEquals(new double[] {2, 0, 7, 1, 5, 3}, axis.slots());
    assertArrayEquals(new int[0], axis.off());
    assertEquals(7, axis.span());
    assertArrayEquals(new double[] {16, 10, 31, 13, 25, 19}, axis.inYears());
  }

  @Test
  void ofGapsThatAreEquallyCommonTheShortestIsTheStep() {
    assertEquals(2, axis(0, 4, 8, 10, 12).step());
    assertEquals(4, axis(0, 4, 8, 12, 14, 16).step());
  }

  @Test
  void aSingleTimeHasAStepOfOne() {
    Axis axis = axis(7);
    assertEquals(7, axis.origin());
    assertEquals(1, axis.step());
    assertEquals(0, axis.span());
  }

  @Test
  void anOddFirstTimeIsTheOnlyOneOffTheGrid() {
    assertArrayEquals(new int[] {0}, axis(7, 20, 30, 40, 50).off());
  }

  @Test
  void theGridIsAnchoredInTheMiddleOfItsUsualSteps() {
    assertArrayEquals(new int[] {0, 1, 7, 8}, axis(3, 13, 30, 40, 50, 60, 70, 84, 94).off());
  }

  @Test
  void aTimeMayMissTheGridByAThousandthOfAStep() {
    assertArrayEquals(new int[0], axis(0, 10, 20, 30, 40.009).off());
    assertArrayEquals(new int[] {4}, axis(0, 10, 20, 30, 40.011).off());
  }

  @Test
  void aSecondTimeInOneSlotIsOff() {
    assertArrayEquals(new int[] {3}, axis(0, 10, 20, 20.001, 30, 40).off());
    Axis repeated = axis(0, 0, 0, 0, 5, 10);
    assertEquals(5, repeated.step());
    assertArrayEquals(new int[] {1, 2, 3}, repeated.off());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1, 1e9})
  void gapsThatAgreeToFiveDigitsAreOneStepAtTheirMean(double unit) {
    double[] alike = {0, 4, 8, 10.00001, 12.00003, 14.00006};
    assertEquals(
        2.00002 * unit,
        axis(Arrays.stream(alike).map(t -> t * unit).toArray()).step(),
        1e-12 * unit);
    double[] unlike = {0, 4, 8, 10.0001, 12.0003, 14.0006};
    assertEquals(
        4 * unit, axis(Arrays.stream(unlike).map(t -> t * unit).toArray()).step(), 1e-12 * unit);
  }

  @Test
  void repeatsAreTheLaterRowsInOrder() {
    assertArrayEquals(new int[] {2, 4, 5}, Axis.repeats(new double[] {9, 1, 9, 4, 1, 9}));
    assertArrayEquals(new int[] {2}, Axis.repeats(new double[] {1, 2, 2}));
    assertArrayEquals(new int[0], Axis.repeats(new double[] {1, 2, 3}));
  }

  @Test
  void aSlotHasItsDatesPlace() {
    Axis weekly = Axis.regular(Dates.spaced(Dates.day("2001-12-20"), 7, 3), Timescale.DAYS);
    assertEquals(new Timescale.Place(2002, 2), weekly.place(2));
    assertEquals(2002 + 2.5 / 365, weekly.inYears()[2], 1e-12);
  }

  @Test
  void rowsThatAreAlsoOffComeFirst() {
    assertArrayEquals(new int[] {3, 0}, axis(7, 20, 30, 40, 50).alsoOff(new int[] {3}).off());
  }
}
