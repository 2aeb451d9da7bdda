package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.api.Records.SERIAL;
import static org.tlets.api.Records.assertRefused;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class TletsTest {
  @Test
  void codesAreSetAsideAndSimulationsKeepTheirRows() {
    List<LocalDate> dates = LocalDate.of(1991, 1, 1).datesUntil(LocalDate.of(2011, 1, 1)).toList();
    Random random = new Random(1);
    double[] values =
        dates.stream()
            .mapToDouble(day -> day.getMonthValue() < 5 ? -999 : random.nextGaussian())
            .toArray();
    GeneratorFit fit = Tlets.fitGenerator(TimeSeries.of(dates, values), Options.defaults());
    assertEquals("code", fit.warnings().get(0).kind());
    double[] simulated = fit.simulate(1, 1).get(0);
    for (int row = 0; row < values.length; row++) {
      assertEquals(values[row] == -999, Double.isNaN(simulated[row]));
    }
  }

  private static final double[] AR = Tlets.simulate(new double[] {0.6}, new double[0], 20_000, 1);

  @Test
  void aSimulationHasFrechetMarginsAndFollowsItsSeed() {
    assertEquals(1 - Math.exp(-0.25), Arrays.stream(AR).filter(z -> z > 2).count() / 2e4, 0.01);
    assertArrayEquals(AR, Tlets.simulate(new double[] {0.6}, new double[0], 20_000, 1));
    assertRefused(
        "model", "not stationary", () -> Tlets.simulate(new double[] {1}, new double[0], 9, 1));
    assertRefused(
        "input",
        "`ma` must be one finite",
        () -> Tlets.simulate(new double[0], new double[] {Double.NaN}, 9, 1));
    assertRefused(
        "input", "`n` must be", () -> Tlets.simulate(new double[0], new double[0], -1, 1));
  }

  @Test
  void theTpdOfAnAr1IsItsCoefficientsPower() {
    assertArrayEquals(
        new double[] {0.6, 0.36}, Tlets.tpd(new double[] {0.6}, new double[0], 2), 1e-12);
    Tpd tpd = Tlets.estimateTpd(TimeSeries.of(AR), SERIAL.withMaxLag(3));
    assertArrayEquals(new double[] {0.6, 0.36, 0.216}, tpd.values(), 0.05);
    Interval first = tpd.intervals(0.99).get(0);
    assertTrue(first.lower() < 0.6 && 0.6 < first.upper(), first.toString());
    assertTrue(tpd.toString().startsWith("TPD by lag: 0."));
    Tpd plain = Tlets.estimateTpd(TimeSeries.of(AR), SERIAL.withMaxLag(3).withDebias(false));
    assertTrue(plain.values()[2] > tpd.values()[2]);
    assertEquals(Double.NaN, plain.intervals(0.95).get(0).lower());
    assertEquals(List.of(), plain.warnings());
  }

  @Test
  void aMovingMaximumOfTwoHasAnIndexOfAHalf() {
    double[] z = Samples.gaussian(40_001, 0, 3);
    TimeSeries series =
        TimeSeries.of(
            IntStream.range(0, 40_000).mapToDouble(t -> Math.max(z[t], z[t + 1])).toArray());
    ExtremalIndex index = Tlets.extremalIndex(series, SERIAL.withQuantile(0.98), Query.of(1));
    assertEquals(0.5, index.index().estimate(), 0.02);
    assertEquals(800, index.exceedances(), 2);
    assertEquals("Extremal index: " + index.index(), index.toString());
    assertEquals(List.of(), index.warnings());
  }

  @Test
  void aFitSimulatesInTheUnitsAndTheOrderOfItsRows() {
    double[] values = Records.flat(Records.seasons(40, 20, 1));
    List<LocalDate> dates = new ArrayList<>(Records.winters(40));
    Collections.reverse(dates);
    values[3] = Double.NaN;
    TimeSeries series = TimeSeries.of(dates, values).withTimeCovariate();
    for (List<double[]> all :
        List.of(
            Tlets.fitGenerator(series, SERIAL).simulate(2, 1),
            Tlets.fit(series, new Order(1, 0), SERIAL).simulate(2, 1))) {
      assertEquals(2, all.size());
      assertEquals(Double.NaN, all.get(1)[3]);
      assertEquals(20, Samples.mean(Arrays.copyOfRange(all.get(1), 1900, 2000)), 1.5);
      assertNotEquals(all.get(0)[9], all.get(1)[9]);
    }
  }
}
