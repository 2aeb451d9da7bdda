package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.util.work.Workers;

class MaxLinearSearchTest {
  @ParameterizedTest
  @CsvSource({"3, 2", "5, 2", "6, 3", "7, 4"})
  void theTpdOfAModelIsMetExactlyByUnitRows(int variables, int factors) {
    Random random = new Random(variables);
    double[][] rows = new double[variables][];
    Arrays.setAll(rows, i -> random.doubles(factors).map(u -> u * u * u).toArray());
    DoubleStream.Builder cosines = DoubleStream.builder();
    for (int j = 0; j < variables; j++) {
      for (int i = j + 1; i < variables; i++) {
        cosines.add(
            MatrixUtils.createRealVector(rows[i]).cosine(MatrixUtils.createRealVector(rows[j])));
      }
    }
    double[] tpd = cosines.build().toArray();
    Estimate fit =
        MaxLinearSearch.fit(
            KnownTpd.squares(tpd), new MaxLinearMap(variables, factors), Workers.serial());
    assertArrayEquals(tpd, fit.tpd(), 1e-5);
    assertEquals(variables * factors, fit.par().length);
    for (int i = 0; i < variables; i++) {
      assertEquals(
          1,
          Arrays.stream(fit.par(), i * factors, (i + 1) * factors).map(a -> a * Math.abs(a)).sum(),
          1e-4);
    }
  }

  @Test
  void independentVariablesGetAFactorEachInTheirOrder() {
    // The last two are the same variable, so they are the last to anchor a factor.
    Estimate fit =
        MaxLinearSearch.fit(
            KnownTpd.squares(0, 0, 0, 0, 0, 1), new MaxLinearMap(4, 3), Workers.serial());
    assertArrayEquals(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1}, fit.par(), 1e-3);
  }

  @Test
  void theFirstFactorGoesToTheVariableLeastLikeTheOthers() {
    Estimate fit =
        MaxLinearSearch.fit(KnownTpd.squares(1, 0, 0), new MaxLinearMap(3, 2), Workers.serial());
    assertArrayEquals(new double[] {0, 1, 0, 1, 1, 0}, fit.par(), 1e-3);
  }
}
