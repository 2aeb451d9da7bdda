package org.tlets.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.tlets.data.Amounts;
import org.tlets.data.Calendar;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Side;
import org.tlets.margins.DefaultWindow;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.yearly.YearlyFamily;
import org.tlets.process.sites.Column;
import org.tlets.process.sites.Network;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Words;
import org.tlets.util.work.Workers;

/**
 * How a record is to be fitted: the options that were given, under R's names. One that was not has
 * the default of defaults.properties, or one that the record decides. All rules about them are
 * here.
 *
 * @param given each a Double, a String for a choice, or for the weights a list of Doubles
 */
public record Settings(Map<String, Object> given) {
  public static final Settings DEFAULTS = new Settings(Map.of());

  /** Every option's name, between spaces. */
  public static final String NAMES =
      "margins tail_quantile window shape trend scale resolution side blocks max_lag quantile censoring weights density_floor method estimator penalty criterion within debias screen course quantity";

  /** The `window` of margins that are the same on all days. */
  public static final String NO_WINDOW = "none";

  static final String TREND_ALONE =
      "`trend` needs a `covariate` that is not FALSE, or dates. Add one, or drop `trend`.";

  /** The largest weight lies between this and its inverse. */
  private static final double GREATEST_WEIGHT = 1e6;

  /** The forms of the GPD's scale. */
  private enum Scale {
    CONSTANT,
    SEASONAL
  }

  /** What a change with time may be: whatever a dated record shows, a straight line, or none. */
  private enum Change {
    ANY,
    LINE,
    NONE
  }

  private enum Censoring {
    RADIAL,
    EUCLIDEAN
  }

  private enum Penalty {
    CALIBRATED,
    PUBLISHED
  }

  public Settings {
    given = Collections.unmodifiableMap(new TreeMap<>(given));
  }

  /** With a number, which must lie in its range. */
  public Settings with(String name, double value) {
    switch (name) {
      case "tail_quantile", "quantile" -> Rules.probability(value, "quantile");
      case "window" -> Rules.count(value, name, 0, name);
      case "max_lag", "threads" -> Rules.count(value, name, 1, name);
      case "blocks" -> Rules.count(value, name, 2, name);
      case "shape" -> Rules.within(value, name, -1, 10);
      case "density_floor" -> Rules.within(value, name, 0, 0.001);
      case "resolution", "within", "debias", "screen" ->
          Rules.within(value, name, 0, Double.POSITIVE_INFINITY);
      default -> throw new InputException("protocol", "The setting `%s` takes no number.", name);
    }
    return put(name, value);
  }

  /** With a choice by name. */
  public Settings with(String name, String choice) {
    return put(name, choice.toLowerCase(Locale.ROOT));
  }

  /** With a weight for each lag, or for each pair of variables. */
  public Settings withWeights(double[] weights) {
    return put("weights", Arrays.stream(weights).boxed().toList());
  }

  /** Other settings, but for these names, as far as they are given here. */
  public Settings withAllBut(Settings others, String... names) {
    Map<String, Object> all = new TreeMap<>(others.given);
    Arrays.stream(names).filter(given::containsKey).forEach(name -> all.put(name, given.get(name)));
    return new Settings(all);
  }

  public int maxLag() {
    return (int) number("max_lag", Double.NaN);
  }

  public boolean debias() {
    return number("debias", Double.NaN) != 0;
  }

  public boolean isLower() {
    return choice("side", Side.values()) == Side.LOWER;
  }

  public boolean screens() {
    return number("screen", Double.NaN) != 0;
  }

  public Quantity quantity() {
    return choice("quantity", Quantity.values());
  }

  boolean isFrechet() {
    return choice("margins", MarginRule.Tail.values()) == MarginRule.Tail.FRECHET;
  }

  boolean allowsCycles() {
    return !isFrechet() && !NO_WINDOW.equals(given.get("window"));
  }

  /** Whether a record with no covariate is searched for a change. */
  boolean seeksChange() {
    return !isFrechet() && choice("course", Change.values()) != Change.NONE;
  }

  /** Whether a change with time may be other than a line. */
  boolean bends() {
    return choice("course", Change.values()) != Change.LINE;
  }

  /** The form of the trend in one or more series on a record's steps. Amounts scale. */
  Trend.Kind trend(Observations record, double[][] values) {
    if (!record.covariates().exist()) {
      return Trend.Kind.NONE;
    }
    if (given.containsKey("trend")) {
      return choice("trend", Trend.Kind.values());
    }
    return Arrays.stream(values).map(record.series()::with).allMatch(Amounts::are)
        ? Trend.Kind.SCALE
        : Trend.Kind.SHIFT;
  }

  /** What is fitted to one value a year. Amounts scale, and so does a lognormal. */
  public YearlyModel.Form yearly(YearlyFamily family, Quantity quantity) {
    boolean logs = family == YearlyFamily.LOGNORMAL;
    boolean scales =
        given.containsKey("trend")
            ? choice("trend", Trend.Kind.values()) == Trend.Kind.SCALE
            : logs || quantity == Quantity.AMOUNT;
    Rules.require(
        scales || !logs,
        "covariate",
        "A lognormal's trend multiplies its values, and cannot shift them. Drop `trend`, or choose another `family`.");
    Rules.require(
        family == YearlyFamily.GEV || !given.containsKey("shape"),
        "input",
        "`shape` belongs to a GEV. Drop it, or use `family = \"gev\"`.");
    return new YearlyModel.Form(
        family, number("shape", Double.NaN), scales, number("resolution", Double.NaN));
  }

  public int blocks() {
    return (int) number("blocks", 0);
  }

  public Workers workers() {
    return new Workers((int) number("threads", Runtime.getRuntime().availableProcessors()));
  }

  /** Refuses settings that contradict each other. */
  public void check(boolean trended) {
    MarginRule.Tail tail = choice("margins", MarginRule.Tail.values());
    boolean windowed = given.get("window") instanceof Double;
    if (tail == MarginRule.Tail.FRECHET) {
      refuseOnFrechet(windowed, "window");
      refuseOnFrechet(trended, "covariate");
      refuseOnFrechet(given.containsKey("resolution"), "resolution");
      refuseOnFrechet(isLower(), "side");
    }
    boolean gpd = tail == MarginRule.Tail.GPD;
    Rules.require(
        gpd || !given.containsKey("shape"),
        "input",
        "`shape` belongs to a GPD tail. Drop it, or use `margins = \"gpd\"`.");
    Rules.require(
        trended || seeksChange() || !given.containsKey("trend"), "covariate", TREND_ALONE);
    seasonalScale(gpd && (windowed || !given.containsKey("window")), false);
  }

  /**
   * The rule for the margins of one or more series on a record's steps.
   *
   * @param generator whether they are a generator's, whose GPD scale follows the season by default
   */
  public MarginRule margins(Observations record, double[][] values, boolean generator) {
    check(record.covariates().exist());
    Trend.Kind trend = trend(record, values);
    MarginRule.Tail tail = choice("margins", MarginRule.Tail.values());
    int window =
        !given.containsKey("window")
            ? DefaultWindow.of(record.series(), values, tail, generator)
            : NO_WINDOW.equals(given.get("window")) ? -1 : (int) number("window", -1);
    Rules.require(
        window < 0 || record.series().calendar() != Calendar.NONE,
        "input",
        "`window` needs seasons or dates. Supply `time`; a single series may instead be a matrix with one season per column. If `time` counts days since some date, convert it with as.Date(time, origin = ).");
    return new MarginRule(
        tail,
        number("tail_quantile", Double.NaN),
        window,
        number("shape", Double.NaN),
        trend,
        seasonalScale(window >= 0 && tail == MarginRule.Tail.GPD, generator),
        number("resolution", Double.NaN));
  }

  /** The study of a series. */
  public Study study(Observations record, boolean generator, Workers workers) {
    return study(record, new double[][] {record.series().values()}, generator, workers);
  }

  /** The study of one or more series on a record's steps. The groups of several are their pairs. */
  public Study study(Observations record, double[][] values, boolean generator, Workers workers) {
    PairRule pairs =
        new PairRule(
            choice("censoring", Censoring.values()) == Censoring.EUCLIDEAN,
            number("quantile", Double.NaN),
            number("density_floor", Double.NaN));
    Recipe recipe =
        new Recipe(
            margins(record, values, generator),
            pairs,
            blocks(),
            choice("method", Recipe.Method.values()),
            choice("estimator", Recipe.Estimator.values()));
    ModelRanking.Rule rule =
        new ModelRanking.Rule(
            choice("criterion", ModelRanking.Criterion.values()),
            number("within", Double.NaN),
            choice("penalty", Penalty.values()) == Penalty.PUBLISHED);
    Study.Bias bias =
        !debias()
            ? Study.Bias.IGNORED
            : given.containsKey("criterion") ? Study.Bias.CORRECTED : Study.Bias.TESTED;
    return new Study(
        isLower() ? Amounts.lowerSide(record) : record,
        recipe,
        weights(values.length),
        rule,
        bias,
        workers);
  }

  /** Several sites on a record's steps, each with its margins. */
  public Network network(
      Observations record, List<Column> columns, double[][] values, Workers workers) {
    return new Network(record, columns, values, margins(record, values, true), blocks(), workers);
  }

  /** One for each lag of a series, or for each pair of several variables. */
  public double[] weights(int variables) {
    int count = variables > 1 ? variables * (variables - 1) / 2 : maxLag();
    if (!(given.get("weights") instanceof List<?> list)) {
      return Vectors.filled(count, 1);
    }
    double[] weights = new double[list.size()];
    double least = 0;
    double most = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = (Double) list.get(k);
      least = Math.min(least, weights[k]);
      most = Math.max(most, weights[k]);
    }
    if (weights.length != count
        || least < 0
        || !(most >= 1 / GREATEST_WEIGHT && most <= GREATEST_WEIGHT)) {
      throw new InputException(
          "input",
          "`weights` must be %d numbers, one for each %s. None may be negative, and the largest must lie between 1e-6 and 1e6.",
          count,
          variables > 1 ? "pair of variables" : "lag up to `max_lag`");
    }
    return weights;
  }

  /** The options that were given, as in "max_lag = 10, window = none". */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    given.forEach(
        (name, value) ->
            text.add(
                name
                    + " = "
                    + (value instanceof Double number ? Words.number(number, 15) : value)));
    return text.toString();
  }

  private boolean seasonalScale(boolean possible, boolean byDefault) {
    if (!given.containsKey("scale")) {
      return possible && byDefault;
    }
    boolean wanted = choice("scale", Scale.values()) == Scale.SEASONAL;
    Rules.require(
        possible || !wanted,
        "input",
        "A seasonal `scale` needs a GPD tail, dates or seasons, and a `window` that is not FALSE. Supply those, or drop `scale`.");
    return wanted;
  }

  private static void refuseOnFrechet(boolean used, String name) {
    Rules.require(
        !used, "input", "`" + name + "` has no use with data already on Frechet margins. Drop it.");
  }

  private Settings put(String name, Object value) {
    Map<String, Object> changed = new TreeMap<>(given);
    changed.put(name, value);
    return new Settings(changed);
  }

  /** The last resort serves an option that has no default. */
  private double number(String name, double otherwise) {
    if (given.get(name) instanceof String choice) {
      throw new InputException(
          "protocol", "The setting `%s` takes a number, not %s.", name, choice);
    }
    return given.get(name) instanceof Double value
        ? value
        : Defaults.text(name) == null ? otherwise : Defaults.number(name);
  }

  private <T extends Enum<T>> T choice(String name, T[] constants) {
    return Rules.choice(
        String.valueOf(given.getOrDefault(name, Defaults.text(name))), name, constants);
  }
}
