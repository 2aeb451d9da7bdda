package org.tlets.api;

import java.util.Locale;
import org.tlets.api.internal.Door;
import org.tlets.fit.Recipe;
import org.tlets.fit.Selection;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.numerics.Vectors;
import org.tlets.pairs.PairRule;
import org.tlets.record.Calendar;
import org.tlets.record.Observations;
import org.tlets.work.Defaults;
import org.tlets.work.Workers;

/** The values of some {@link Options}, which change them only before they are shown to anyone. */
final class Choices {
  MarginRule.Tail tail = MarginRule.Tail.valueOf(upper("tail"));
  double tailQuantile = Defaults.number("tailQuantile");
  int window = -1;
  double shape = Double.NaN;
  double resolution = Double.NaN;
  Trend.Kind trend = Trend.Kind.NONE;
  int blocks;
  int maxLag = (int) Defaults.number("maxLag");
  double quantile = Defaults.number("quantile");
  Selection.Criterion criterion = Selection.Criterion.valueOf(upper("criterion"));
  double within = Defaults.number("within");
  int threads = Runtime.getRuntime().availableProcessors();

  Choices() {}

  Choices(Choices other) {
    tail = other.tail;
    tailQuantile = other.tailQuantile;
    window = other.window;
    shape = other.shape;
    resolution = other.resolution;
    trend = other.trend;
    blocks = other.blocks;
    maxLag = other.maxLag;
    quantile = other.quantile;
    criterion = other.criterion;
    within = other.within;
    threads = other.threads;
  }

  /** Refuses choices that do not suit each other, or the record. */
  Door.Study study(Observations record, boolean generator) {
    PairRule pairs = new PairRule(false, quantile, 0);
    Recipe recipe =
        new Recipe(
            margins(record, generator), pairs, blocks, Recipe.Method.PROXY, Recipe.Estimator.PROXY);
    return new Door.Study(
        record,
        recipe,
        Vectors.filled(maxLag, 1),
        new Selection.Rule(criterion, within, false),
        new Workers(threads));
  }

  private MarginRule margins(Observations record, boolean generator) {
    boolean gpd = tail == MarginRule.Tail.GPD;
    boolean seasonal = window >= 0;
    boolean trended = record.covariate().exists();
    Checks.require(
        tail != MarginRule.Tail.FRECHET || !(seasonal || trended),
        "input",
        "A `window` or a `covariate` has no use with data already on Frechet margins. Drop it.");
    Checks.require(
        gpd || Double.isNaN(shape),
        "input",
        "`shape` belongs to a GPD tail. Drop it, or use GPD margins.");
    Checks.require(
        !seasonal || record.series().calendar() != Calendar.NONE,
        "input",
        "`window` needs seasons or dates. Supply dates, or use TimeSeries.ofSeasons().");
    Checks.require(
        trended || trend == Trend.Kind.NONE,
        "covariate",
        "`trend` needs a `covariate`. Give the series one, or drop `trend`.");
    Trend.Kind kind = trended && trend == Trend.Kind.NONE ? Trend.Kind.SHIFT : trend;
    return new MarginRule(
        tail, tailQuantile, window, shape, kind, generator && seasonal && gpd, resolution);
  }

  private static String upper(String name) {
    return Defaults.text(name).toUpperCase(Locale.ROOT);
  }
}
