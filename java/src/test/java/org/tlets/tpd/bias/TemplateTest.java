package org.tlets.tpd.bias;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;

class TemplateTest {
  private static Template of(Series series) {
    Series frechet = FrechetTransform.transform(series, Samples.RANKS);
    return new Template(series, frechet, Samples.RANKS, Template.length(series));
  }

  @Test
  void aSimulationGetsTheRecordsGapsAndDryDays() {
    double[] rain =
        Arrays.stream(Samples.gaussian(1000, 0, 1)).map(x -> Math.max(0, x - 0.4)).toArray();
    Arrays.fill(rain, 100, 150, Double.NaN);
    double[] own = FrechetTransform.transform(Series.of(rain), Samples.RANKS).values();
    double[] treated = of(Series.of(rain)).treat(Samples.gaussian(1000, 0.5, 2)).values();
    assertEquals(Double.NaN, treated[149]);
    Arrays.sort(own);
    Arrays.sort(treated);
    assertArrayEquals(own, treated, 1e-12);
  }

  @Test
  void aLongRecordIsStoodForByItsFirstPart() {
    assertEquals(1, of(Series.of(Samples.gaussian(30_000, 0, 1))).share());
    assertEquals(0.5, of(Series.of(Samples.gaussian(60_000, 0, 1))).share());
    assertEquals(50_000, Template.length(Series.of(new double[500_000])));
    assertEquals(100_001, Template.length(Samples.seasons(new double[200_000], 5000)));
  }
}
