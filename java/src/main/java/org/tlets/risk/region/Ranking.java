package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.Trend;
import org.tlets.process.sites.Imputation;
import org.tlets.process.sites.Network;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.ProcessQueries;
import org.tlets.risk.question.Question;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Turns the sites into one series for an event. Each site's values, or their totals, go along a
 * straight line that takes its level to a common one. The value that so many sites then reach
 * passes that level just when so many pass their own.
 */
final class Ranking {
  final Region region;

  /** The network's own record under the event, which gives the season and the scale. */
  final Measured pooled;

  /** The number of sites that must pass. */
  final int count;

  /** For each site, the line for true values at a step. */
  final List<IntFunction<Line>> lines;

  /** For each site, its recorded values as the event sees them. */
  final List<Measured> recorded;

  private final Network network;
  private final Definition event;
  private final Question question;
  private final List<Resolution> roundings;

  /** The common level, and what it is for true values; NaN if levels are sought. */
  private final double level;

  private final double trueLevel;

  /** Whether sites are scaled by their levels, as amounts are, and not shifted by them. */
  private final boolean divides;

  /** What each site's distances from its level are multiplied by. */
  private final double[] stretches;

  private final List<IntFunction<Line>> plainLines;

  /**
   * A straight line through a point. It takes a value equal to a site's level exactly to the common
   * one.
   */
  record Line(double from, double to, double slope) {
    static final Line SAME = new Line(0, 0, 1);

    double at(double value) {
      return to + slope * (value - from);
    }

    /** The value on a line through 0, which it keeps exactly. */
    double keepingZero(double value) {
      return value == 0 ? 0 : at(value);
    }
  }

  Ranking(Region region, Definition event, Question question) {
    this.region = region;
    this.event = event;
    this.question = question;
    network = region.network;
    count = event.measure().sites();
    pooled =
        ProcessQueries.measured(
            network.record(), network.rule(), event.measure(), event.moving(), question);
    recorded = each(i -> measured(network.sites().get(i).record().series().values()));
    roundings = each(i -> network.sites().get(i).rounding(network.rule().resolution()));
    level = pooled.level(event.level());
    double[] levels = new double[network.size()];
    Arrays.setAll(levels, i -> pooled.level(event.of(i).value()));
    double[] edges = new double[levels.length];
    Arrays.setAll(
        edges,
        i -> isExact() && !Double.isNaN(level) ? roundings.get(i).edge(levels[i]) : levels[i]);
    trueLevel = mean(edges);
    Series series = network.record().series();
    boolean amounts =
        network.rule().trend() == Trend.Kind.SCALE || network.isDry() || Amounts.are(series);
    divides =
        pooled.moves()
            ? pooled.isRatio()
            : amounts && Arrays.stream(edges).allMatch(edge -> series.signed(edge) > 0);
    stretches = event.differsBySite() ? stretches() : Vectors.filled(levels.length, 1);
    plainLines = pooled.moves() ? each(this::moving) : fixed(levels, level);
    lines = pooled.moves() ? plainLines : fixed(edges, trueLevel);
  }

  /** Whether the {@link #filled} values have had their rounding undone. */
  boolean isExact() {
    return pooled.measure().width() == 1 && !pooled.moves();
  }

  /** Whether a site's 0 is the regional series' too. */
  boolean keepsZero() {
    return divides || (!pooled.moves() && lines.get(0).apply(0).equals(Line.SAME));
  }

  /** The least true value of the regional series that the sites would record as above a level. */
  double edge(double asked) {
    return asked == level
        ? trueLevel
        : mean(roundings.stream().mapToDouble(own -> own.edge(asked)).toArray());
  }

  /** The regional series of the record as it stands, in which a gap passes no level. */
  Measured plain() {
    double[] values =
        ranked(
            each(i -> recorded.get(i).record().series().values()),
            plainLines,
            divides && !hasZeroLevel());
    double[] singles =
        pooled.measure().width() == 1
            ? values
            : ranked(
                each(i -> recorded.get(i).single().series().values()),
                each(i -> t -> Line.SAME),
                false);
    return pooled.with(singles, values, event.differsBySite());
  }

  /** The regional series with the sites' gaps filled. */
  double[] filled() {
    Imputation gaps = region.gaps();
    return ranked(
        each(
            i ->
                measured(
                        isExact()
                            ? gaps.exact(i, roundings.get(i).unrounded().values())
                            : gaps.recorded(i))
                    .record()
                    .series()
                    .values()),
        lines,
        divides);
  }

  /** A recorded level of 0 has no line through 0, though its edge does. */
  private boolean hasZeroLevel() {
    return !pooled.moves()
        && (level == 0 || event.levels().stream().anyMatch(own -> own.value() == 0));
  }

  private Measured measured(double[] values) {
    Observations record = network.record();
    return ProcessQueries.measured(
        record.with(record.series().with(values), record.season()),
        network.rule(),
        event.measure(),
        Optional.empty(),
        question);
  }

  private <T> List<T> each(IntFunction<T> task) {
    return region.workers.map(
        network.size(), i -> Network.named(network.sites().get(i).name(), () -> task.apply(i)));
  }

  private List<IntFunction<Line>> fixed(double[] levels, double common) {
    boolean same = Arrays.stream(levels).distinct().count() == 1;
    boolean ratio = divides && Arrays.stream(levels).noneMatch(own -> own == 0);
    return each(
        i -> {
          Line line =
              same
                  ? Line.SAME
                  : new Line(levels[i], common, ratio ? common / levels[i] : stretches[i]);
          return t -> line;
        });
  }

  /** A site's level is that of its own record, on the steps that any site has. */
  private IntFunction<Line> moving(int site) {
    double[] levels =
        pooled.addUp(
            event
                .moving()
                .orElseThrow()
                .from(network.sites().get(site).record())
                .levels(network.record()));
    double least = Measured.leastDivisor(levels);
    double sign = Math.signum(level);
    return t -> {
      double divisor = Math.max(least, Math.abs(levels[t]));
      return divides && least > 0
          ? new Line(sign < 0 ? levels[t] : divisor, level, Math.abs(level) / divisor)
          : new Line(levels[t], level, 1);
    };
  }

  /** Sites that vary less are stretched to vary as the mean one does. */
  private double[] stretches() {
    double[] spreads =
        recorded.stream()
            .mapToDouble(
                own ->
                    Math.sqrt(
                        Spread.variance(
                            Arrays.stream(own.record().series().values())
                                .filter(Double::isFinite)
                                .toArray())))
            .toArray();
    double mean = Arrays.stream(spreads).filter(spread -> spread > 0).average().orElse(1);
    return Arrays.stream(spreads).map(spread -> spread > 0 ? mean / spread : 1).toArray();
  }

  /** A step with too few values to pass gets the series' lowest. */
  private double[] ranked(List<double[]> values, List<IntFunction<Line>> own, boolean throughZero) {
    double[] series = Vectors.filled(values.get(0).length, Double.NaN);
    double[] work = new double[values.size()];
    double lowest = Double.POSITIVE_INFINITY;
    for (int t = 0; t < series.length; t++) {
      Workers.checkCancelled();
      boolean any = false;
      for (int site = 0; site < work.length; site++) {
        double value = values.get(site)[t];
        Line line = own.get(site).apply(t);
        work[site] =
            Double.isNaN(value)
                ? Double.NEGATIVE_INFINITY
                : throughZero ? line.keepingZero(value) : line.at(value);
        any |= !Double.isNaN(value);
        lowest = Double.isFinite(work[site]) ? Math.min(lowest, work[site]) : lowest;
      }
      series[t] = any && network.covers(t) ? reached(work, count) : Double.NaN;
    }
    double floor = lowest;
    return Arrays.stream(series).map(value -> Math.max(value, floor)).toArray();
  }

  /** The value that so many of these reach. They are shuffled. */
  static double reached(double[] values, int count) {
    return Quantiles.select(values, values.length - count);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).distinct().count() == 1
        ? values[0]
        : Vectors.sum(values) / values.length;
  }
}
