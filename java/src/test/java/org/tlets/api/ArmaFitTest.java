package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.api.Records.SERIAL;
import static org.tlets.api.Records.assertRefused;
import static org.tlets.api.Records.kinds;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.tpd.model.Arma;
import org.tlets.util.work.Draws;

class ArmaFitTest {
  private static final TimeSeries AR =
      TimeSeries.of(Arma.of(1, new double[] {0.7}).frechet(6000, new Draws(1)));
  private static final Options SHORT =
      SERIAL.withMargins(Options.Margins.FRECHET).withMaxLag(4).withDebias(false);
  private static final Order AR1 = new Order(1, 0);

  private static double nll(Options options) {
    return Tlets.fit(AR, AR1, options).nll();
  }

  @Test
  void aFitHasItsModelsTpdAndStudentsIntervals() {
    ArmaFit fit = Tlets.fit(AR, AR1, SHORT);
    double phi = fit.coefficients()[0];
    assertEquals(0.7, phi, 0.1);
    assertArrayEquals(
        new double[] {phi, phi * phi, Math.pow(phi, 3), Math.pow(phi, 4)}, fit.tpd(), 1e-12);
    Interval wide = fit.intervals(0.95).get(0);
    Interval narrow = fit.intervals(0.5).get(0);
    assertEquals(2.0930240544 / 0.6876214602, (wide.upper() - phi) / (phi - narrow.lower()), 1e-8);
    assertEquals(
        2 * phi * (wide.upper() - phi), fit.tpdIntervals(0.95).get(1).upper() - phi * phi, 1e-6);
    assertTrue(fit.converged());
    assertEquals(List.of("bias"), kinds(fit.warnings()));
    assertEquals(
        List.of("blocks", "bias"), kinds(Tlets.fit(AR, AR1, SHORT.withBlocks(4)).warnings()));
    fit.coefficients()[0] = 0;
    fit.tpd()[0] = 0;
    assertEquals(phi, fit.coefficients()[0]);
    assertEquals(phi, fit.tpd()[0], 1e-12);
  }

  @Test
  void debiasingComesNearerToTheTruth() {
    ArmaFit plain = Tlets.fit(AR, AR1, SHORT);
    ArmaFit debiased = plain.debias(1);
    Interval phi = debiased.intervals(0.95).get(0);
    assertTrue(phi.estimate() < plain.coefficients()[0] - 0.01);
    assertTrue(phi.lower() < 0.7 && 0.7 < phi.upper(), phi.toString());
    assertEquals(List.of(), debiased.warnings());
    assertTrue(debiased.converged());
    assertArrayEquals(debiased.coefficients(), debiased.debias(1).coefficients());
  }

  @Test
  void byDefaultAFitAndTheChosenModelAreCorrected() {
    Options usual = SHORT.withDebias(true);
    ArmaFit fit = Tlets.fit(AR, AR1, usual);
    assertArrayEquals(Tlets.fit(AR, AR1, SHORT).debias(0).coefficients(), fit.coefficients());
    assertEquals(nll(SHORT), fit.nll());
    Selection selection = Tlets.select(AR, usual.withThreads(2));
    assertEquals(AR1, selection.best().order());
    assertEquals(fit.intervals(0.9), selection.best().intervals(0.9));
    assertEquals(fit.tpdIntervals(0.9), selection.best().tpdIntervals(0.9));
    assertTrue(kinds(selection.fits().get(4).warnings()).contains("bias"));
    assertEquals(List.of(), selection.best().warnings());
  }

  @Test
  void noiseRoundAYearlyCycleIsWhiteUnlessTheCycleIsIgnored() {
    double[] values = Samples.gaussian(7305, 0, 3);
    Arrays.setAll(values, t -> values[t] + 3 * Math.cos(2 * Math.PI * t / 365.25));
    List<LocalDate> dates = LocalDate.of(2001, 1, 1).datesUntil(LocalDate.of(2021, 1, 1)).toList();
    TimeSeries series = TimeSeries.of(dates, values);
    Options few = SERIAL.withMaxLag(4);
    ArmaFit best = Tlets.select(series, few).best();
    assertEquals("White noise", best.toString());
    assertArrayEquals(new double[4], best.tpd());
    assertEquals(List.of(), best.intervals(0.95));
    assertTrue(Tlets.select(series, few.withoutWindow()).best().tpd()[3] > 0.3);
    assertArrayEquals(
        Tlets.fitGenerator(series, few.withWindow(14)).coefficients(),
        Tlets.fitGenerator(series, few).coefficients());
  }

  @Test
  void aGeneratorAnswersForARecordThatIsUnlikeTheModel() {
    TimeSeries fading = TimeSeries.ofSeasons(Records.seasons(200, 0, 1));
    Event event = Event.inARow(4, 2);
    Options few = SERIAL.withMaxLag(4);
    Risk risk = Tlets.fit(fading, AR1, few).risk(event, Records.QUICK);
    assertEquals(
        Tlets.fitGenerator(fading, few).risk(event, Records.QUICK).probability(),
        risk.probability());
    assertTrue(kinds(risk.warnings()).contains("generator"));
    Risk plain = Tlets.fit(fading, AR1, few.withDebias(false)).risk(event, Records.QUICK);
    assertFalse(kinds(plain.warnings()).contains("generator"));
    Query steps = Records.QUICK.withSeasonLength(100);
    Risk own = Tlets.fit(AR, AR1, SHORT.withDebias(true)).risk(Event.inARow(3, 5), steps);
    assertEquals(List.of(), own.warnings());
  }

  @Test
  void aSelectionTakesTheSmallestModelNearTheBest() {
    Selection selection = Tlets.select(AR, SHORT.withWithin(0));
    assertEquals(
        "[AR(1), MA(1), MA(2), MA(3), MA(4), ARMA(1,1)]",
        selection.fits().stream().map(ArmaFit::order).toList().toString());
    assertArrayEquals(
        selection.fits().stream().mapToDouble(ArmaFit::claic).toArray(), selection.scores());
    assertEquals(Arrays.stream(selection.scores()).min().orElseThrow(), selection.best().claic());
    assertEquals(nll(SHORT), selection.fits().get(0).nll(), 1e-6);
    List<Order> orders = List.of(new Order(0, 4), new Order(0, 1), new Order(0, 4));
    Selection loose =
        Tlets.select(AR, orders, SHORT.withWithin(1e6).withCriterion(Options.Criterion.AIC));
    assertEquals(new Order(0, 1), loose.best().order());
    assertArrayEquals(
        new double[] {2 * loose.fits().get(0).nll() + 8, 2 * loose.best().nll() + 2},
        loose.scores(),
        1e-9);
    assertEquals(2, Tlets.select(AR, SHORT.withMaxLag(1)).fits().size());
  }

  @Test
  void eachOptionMakesNewOptionsAndAnotherFit() {
    Options gpd = SHORT.withMargins(Options.Margins.GPD);
    double before = nll(gpd);
    List<Options> all =
        List.of(
            SHORT,
            gpd.withShape(0),
            gpd.withQuantile(0.9),
            gpd.withMaxLag(3),
            gpd.withMargins(Options.Margins.EMPIRICAL),
            gpd);
    assertEquals(all.size(), all.stream().mapToDouble(ArmaFitTest::nll).distinct().count());
    assertEquals(before, nll(gpd.withThreads(3)));
  }

  @Test
  void badOrdersAndOptionsAreRefused() {
    assertRefused("input", "not negative", () -> Tlets.fit(AR, new Order(-1, 2), SHORT));
    assertRefused("input", "above `max_lag` = 4", () -> Tlets.fit(AR, new Order(2, 3), SHORT));
    assertRefused("limit", "AR order", () -> Tlets.fit(AR, new Order(11, 0), SHORT));
    assertRefused("limit", "MA order", () -> Tlets.fit(AR, new Order(1, 21), SHORT));
    assertRefused("input", "empty", () -> Tlets.select(AR, List.of(), SHORT));
    assertRefused(
        "limit", "`orders`", () -> Tlets.select(AR, Collections.nCopies(501, AR1), SHORT));
    assertRefused("input", "no use", () -> nll(SHORT.withWindow(0)));
    assertRefused("input", "GPD tail", () -> nll(SHORT.withShape(0)));
    assertRefused("input", "needs seasons", () -> nll(SERIAL.withWindow(14)));
    assertRefused(
        "covariate", "needs a `covariate`", () -> nll(SERIAL.withTrend(Options.Trend.SCALE)));
    assertRefused("limit", "`window`", () -> SERIAL.withWindow(184));
    assertRefused("input", "`shape`", () -> SERIAL.withShape(Double.NaN));
    assertRefused("input", "at least 2", () -> SERIAL.withBlocks(1));
    assertRefused("input", "between 0 and 1", () -> SERIAL.withQuantile(1));
    assertRefused("input", "at least 0", () -> SERIAL.withWithin(-1));
    assertRefused("input", "`threads`", () -> SERIAL.withThreads(0));
  }

  @Test
  void aMissingValueCodeGetsAWarningAndBadDataAnError() {
    double[] values = Samples.gaussian(2000, 0.5, 1);
    Arrays.fill(values, 100, 110, -9999);
    TimeSeries coded = TimeSeries.of(values);
    Selection selection = Tlets.select(coded, List.of(AR1), SERIAL);
    assertEquals("code", selection.warnings().get(0).kind());
    for (Object result :
        List.of(selection, Tlets.fit(coded, AR1, SERIAL), Tlets.fitGenerator(coded, SERIAL))) {
      assertTrue(result.toString().contains("\n" + selection.warnings().get(0)), result.toString());
    }
    assertRefused("input", "constant", () -> Tlets.select(TimeSeries.of(new double[900]), SERIAL));
  }
}
