package org.tlets.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.tlets.data.LaidRows;
import org.tlets.data.clusters.IndexEstimate;
import org.tlets.process.sites.Network;
import org.tlets.risk.question.IndexQuestion;
import org.tlets.risk.question.Question;
import org.tlets.risk.region.Region;
import org.tlets.study.Columns;
import org.tlets.study.Generators;
import org.tlets.study.LagTpds;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.study.Study;
import org.tlets.study.TletsFit;
import org.tlets.study.TletsSelection;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Workers;

/**
 * Fits models to a {@link TimeSeries}. The paper's TLETS models describe its tail pairwise
 * dependence (TPD). For risks and return levels in the data's units, prefer the generator.
 *
 * <p>The TLETS fits use the Hüsler-Reiss proxy-likelihood of Troy P. Wixson and Daniel Cooley, "A
 * Proxy-likelihood Estimator for Multivariate Extremes Models with Intractable Likelihoods".
 */
public final class Tlets {
  private Tlets() {}

  /**
   * Fits a TLETS model of one order.
   *
   * @param series the data
   * @param order the model's order, whose sum may not exceed the longest lag
   * @param options how to fit
   * @return the fit
   */
  public static ArmaFit fit(TimeSeries series, Order order, Options options) {
    ArmaOrder checked = Checks.given(order, "order").checked(settingsOf(options).maxLag());
    List<Notice> notices = new ArrayList<>();
    Prepared prepared = options.prepare(series, false, notices);
    Study study = options.study(prepared, false);
    return new ArmaFit(
        Checks.guarded(notices, () -> TletsFit.of(study, checked, new double[0], 0, notices)),
        TimeSeries.laidAs(prepared.rows()),
        notices);
  }

  /**
   * Chooses among the paper's 22 models: AR(1), MA(1) to MA(20), and ARMA(1,1); and, unless the
   * fits are to stay plain, white noise. With fewer than 20 lags, it takes those that fit.
   *
   * @param series the data
   * @param options how to fit and to choose
   * @return the fits and the choice
   */
  public static Selection select(TimeSeries series, Options options) {
    Settings settings = settingsOf(options);
    return selectAmong(series, ArmaOrder.library(settings.maxLag(), settings.debias()), options);
  }

  /**
   * Chooses among models of the given orders.
   *
   * @param series the data
   * @param orders from 1 to 500 orders; one that is repeated is fitted once
   * @param options how to fit and to choose
   * @return the fits and the choice
   */
  public static Selection select(TimeSeries series, List<Order> orders, Options options) {
    double[] p = Checks.given(orders, "orders").stream().mapToDouble(Order::p).toArray();
    double[] q = orders.stream().mapToDouble(Order::q).toArray();
    return selectAmong(
        series,
        Checks.guarded(() -> TletsSelection.checked(p, q, settingsOf(options).maxLag())),
        options);
  }

  /**
   * Fits the generator, whose dependence can fade as the level rises.
   *
   * @param series the data: 400 values at least, and better some thousands
   * @param options how to fit the margins
   * @return the fit
   */
  public static GeneratorFit fitGenerator(TimeSeries series, Options options) {
    List<Notice> notices = new ArrayList<>();
    Prepared prepared = Checks.given(options, "options").prepare(series, true, notices);
    Study study = options.study(prepared, true);
    return new GeneratorFit(
        Checks.guarded(notices, () -> Generators.fit(study, notices)),
        TimeSeries.laidAs(prepared.rows()),
        notices);
  }

  /**
   * Fits a distribution to one value a year.
   *
   * @param series from {@link TimeSeries#ofYears}, with any covariates or runs
   * @param family the distribution
   * @param options the side, the trend, the unit, a GEV's shape, the resolution and the screen
   * @return the fit
   */
  public static YearlyFit fitYearly(TimeSeries series, YearlyFit.Family family, Options options) {
    return YearlyFit.of(series, family, Optional.empty(), settingsOf(options));
  }

  /**
   * The same, with the floods of years before the gauge.
   *
   * @param series from {@link TimeSeries#ofYears}, with any covariates by year
   * @param family the distribution
   * @param history those floods
   * @param options as without them
   * @return the fit
   */
  public static YearlyFit fitYearly(
      TimeSeries series, YearlyFit.Family family, YearlyFit.History history, Options options) {
    return YearlyFit.of(
        series, family, Optional.of(Checks.given(history, "history")), settingsOf(options));
  }

  /**
   * Fits one value a year at several sites, which are pooled as far as they are alike.
   *
   * @param sites from 2 to 500 series by name, from {@link TimeSeries#ofYears}, with the same years
   *     and any covariates. Each has NaN in its own gaps. The map's order is kept.
   * @param family the distribution
   * @param options as for one series
   * @return the fit
   */
  public static PooledFit fitYearly(
      Map<String, TimeSeries> sites, YearlyFit.Family family, Options options) {
    return PooledFit.of(sites, family, settingsOf(options));
  }

  /**
   * Fits each of several sites' margins, and a joint process whose dependence can fade as the level
   * rises.
   *
   * @param sites from 2 to 300 series by name, with the same dates or seasons and any covariate.
   *     Each has its own gaps, and every two must overlap. The map's order is kept.
   * @param options how to fit each site's margins
   * @return the fit
   */
  public static SitesFit fitSites(Map<String, TimeSeries> sites, Options options) {
    return fitSites(sites, options, Map.of());
  }

  /**
   * Fits several variables together, of which some have a side or a trend of their own. Ask about
   * them with {@link Event.Measure#beyondEach}.
   *
   * @param sites as for {@link #fitSites(Map, Options)}
   * @param options how to fit each one's margins
   * @param own by name, options whose side and trend replace those
   * @return the fit
   */
  public static SitesFit fitSites(
      Map<String, TimeSeries> sites, Options options, Map<String, Options> own) {
    Checks.require(
        Checks.given(sites, "sites").size() > 1,
        "input",
        "Give two sites or more, or use fitGenerator().");
    Checks.limit(sites.size(), "sites", "The number of sites");
    Settings settings = settingsOf(options);
    LaidRows rows = SiteRows.of(sites);
    double[][] values = sites.values().stream().map(TimeSeries::values).toArray(double[][]::new);
    Workers workers = settings.workers();
    List<String> names = List.copyOf(sites.keySet());
    List<Notice> notices = new ArrayList<>();
    Checks.require(
        names.containsAll(Checks.given(own, "own").keySet()),
        "input",
        "`own` names a site that is not among `sites`.");
    Columns columns =
        Columns.ofSites(
            names.stream()
                .map(
                    name ->
                        settingsOf(own.getOrDefault(name, options))
                            .withAllBut(settings, "side", "trend"))
                .toList(),
            names,
            Collections.nCopies(names.size(), ""),
            new int[names.size()]);
    IntFunction<String> at = i -> "At site " + names.get(i) + ": ";
    BiConsumer<Integer, List<Notice>> warn =
        (i, found) ->
            found.forEach(one -> notices.add(new Notice(one.kind(), at.apply(i) + one.message())));
    return Checks.guarded(
        notices,
        () -> {
          Prepared all = new Prepared(columns, rows, values, true, at, warn);
          Network network =
              settings.network(all.record(), all.columns(names::get), all.values(), workers);
          return new SitesFit(Region.fit(network, workers), all.rows(), notices);
        });
  }

  /**
   * Estimates the TPD at each lag, without a model.
   *
   * @param series the data
   * @param options how to form the pairs, and whether to correct the bias
   * @return the estimate
   */
  public static Tpd estimateTpd(TimeSeries series, Options options) {
    List<Notice> notices = new ArrayList<>();
    Study study = Checks.given(options, "options").study(series, false, notices);
    return new Tpd(
        Checks.guarded(notices, () -> LagTpds.of(study, study.analysis(notices), notices)),
        notices);
  }

  /**
   * Estimates the extremal index, one over the mean size of a cluster, by the conditional
   * exceedance rate.
   *
   * @param series the data
   * @param options the margins and blocks, and the level in {@link Options#withQuantile}
   * @param query the seed, the confidence level, and the replicates, which here are 999 by default
   * @return the index
   */
  public static ExtremalIndex extremalIndex(TimeSeries series, Options options, Query query) {
    List<Notice> notices = new ArrayList<>();
    Study study = Checks.given(options, "options").study(series, false, notices);
    Question asked = Query.questionOf(query);
    int count =
        query
            .settings
            .given()
            .getOrDefault("replicates", Defaults.number("index_replicates"))
            .intValue();
    IndexQuestion question =
        new IndexQuestion(
            IndexEstimate.Method.ACER,
            -1,
            Double.NaN,
            study.recipe().pairs().quantile(),
            count,
            asked.level());
    return new ExtremalIndex(
        Checks.guarded(
            notices, () -> question.of(study.withTail(), new Draws(asked.seed()), notices)),
        notices);
  }

  /**
   * The TPD of a TLETS model.
   *
   * @param ar as for {@link #simulate}
   * @param ma as for {@link #simulate}
   * @param maxLag the longest lag, up to 10,000
   * @return its value at each lag, from lag 1
   */
  public static double[] tpd(double[] ar, double[] ma, int maxLag) {
    return Checks.guarded(() -> model(ar, ma).tpd(Rules.count(maxLag, "max_lag", 0, "tpd_lags")));
  }

  /**
   * Simulates a TLETS model.
   *
   * @param ar up to 1,000 AR coefficients, signed as in R's arima, of a stationary model
   * @param ma as many MA coefficients
   * @param length up to 50 million values
   * @param seed decides all random numbers
   * @return the series, on Fréchet(2) margins
   */
  public static double[] simulate(double[] ar, double[] ma, int length, long seed) {
    return Checks.guarded(
        () -> model(ar, ma).frechet(Rules.count(length, "n", 0, "length"), new Draws(seed)));
  }

  private static Selection selectAmong(TimeSeries series, List<ArmaOrder> orders, Options options) {
    List<Notice> notices = new ArrayList<>();
    Prepared prepared = options.prepare(series, false, notices);
    Study study = options.study(prepared, false);
    return new Selection(
        Checks.guarded(notices, () -> TletsSelection.of(study, orders, notices)),
        TimeSeries.laidAs(prepared.rows()),
        notices);
  }

  private static Settings settingsOf(Options options) {
    return Checks.given(options, "options").settings;
  }

  private static Arma model(double[] ar, double[] ma) {
    return Arma.checked(Checks.given(ar, "ar").clone(), Checks.given(ma, "ma").clone());
  }
}
