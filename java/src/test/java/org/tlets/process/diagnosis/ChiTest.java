package org.tlets.process.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.tpd.model.Arma;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

class ChiTest {
  private static final Arma MODEL = Arma.of(1, new double[] {0.7});
  private static final double[] QUANTILES = {0.8, 0.9, 0.95, 0.975, 0.99};

  private static List<Chi> of(Series series, int... lags) {
    return Chi.of(
        MODEL, new Dataset(series, Samples.FRECHET, 0), lags, 9, new Draws(3), Samples.SERIAL);
  }

  @Test
  void eachLevelAndLagIsCountedPlainlyInTheRecordAndTheSimulations() {
    Series series = Series.of(MODEL.frechet(2000, new Draws(5)));
    List<Chi> all = of(series, 1, 4);
    assertEquals(10, all.size());
    for (int i = 0; i < 10; i++) {
      double quantile = QUANTILES[i / 2];
      int lag = i % 2 == 0 ? 1 : 4;
      Chi chi = all.get(i);
      assertEquals(quantile, chi.quantile());
      assertEquals(lag, chi.lag());
      assertEquals(new PlainCounts(series.values(), quantile).chi(lag), chi.observed(), 1e-12);
      double[] model =
          PlainCounts.simulated(MODEL, series, 9, 3, quantile).stream()
              .mapToDouble(c -> c.chi(lag))
              .sorted()
              .toArray();
      assertEquals(Samples.mean(model), chi.model().mean(), 1e-12);
      assertEquals(0.8 * model[0] + 0.2 * model[1], chi.model().bounds().lower(), 1e-12);
      assertEquals(0.2 * model[7] + 0.8 * model[8], chi.model().bounds().upper(), 1e-12);
    }
  }

  @Test
  void aLagLongerThanASeasonAndALevelLostInATieAreLeftOut() {
    double[] values = MODEL.frechet(2000, new Draws(5));
    double cap = Quantiles.of(values, 0.96)[0];
    Series capped = Samples.seasons(Arrays.stream(values).map(x -> Math.min(x, cap)).toArray(), 10);
    assertEquals(
        List.of("0.8 at 9", "0.9 at 9", "0.95 at 9"),
        of(capped, 10, 9).stream().map(chi -> chi.quantile() + " at " + chi.lag()).toList());
  }
}
