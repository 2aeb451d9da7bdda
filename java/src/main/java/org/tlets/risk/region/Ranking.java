package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Climate;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.process.sites.Imputation;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.Site;
import org.tlets.risk.event.DayQuantile;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.risk.event.Windows;
import org.tlets.risk.question.ProcessQueries;
import org.tlets.risk.question.Question;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Words;
import org.tlets.util.work.Workers;

/**
 * Turns the sites into one series for an event. Each site's values, or their totals, go along a
 * straight line that takes its level to a common one. The value that so many sites then reach
 * passes that level just when so many pass their own. Unlike variables meet at a common level of 0,
 * each in its own standard deviations.
 */
final class Ranking {

  final Region region;

  /**
   * The numbers of the sites that have a part in the event. Everything else here is in their order.
   */
  final int[] sites;

  /** The network's own record under the event, which gives the season and the scale. */
  final Measured pooled;

  /** The number of sites that must pass; {@link Measure#MEAN_OF_SITES} for their mean. */
  final int count;

  /** For each site, the line for true values at a step. */
  final List<IntFunction<Line>> lines;

  /**
   * For each site, its recorded values as the event sees them. The mean's have their gaps filled.
   */
  final List<Measured> recorded;

  private final Network network;
  private final Definition event;
  private final Question question;
  private final List<Resolution> roundings;

  /** The common level, and what it is for true values; NaN if levels are sought. */
  private final double level;

  private final double trueLevel;

  /** Whether the sites meet as distances from their levels. */
  private final boolean apart;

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

    /** The inverse of {@link #at}. */
    double before(double value) {
      return from + (value - to) / slope;
    }

    /** The value on a line through 0, which it keeps exactly. */
    double keepingZero(double value) {
      return value == 0 ? 0 : at(value);
    }
  }

  /** Without a number of sites, all that have a level must pass it. */
  Ranking(Region region, Definition event, Question question) {
    this.region = region;
    this.event = event;
    this.question = question;
    network = region.network;
    sites = IntStream.range(0, network.size()).filter(i -> !event.of(i).isFree()).toArray();
    count = event.measure().sites() == 0 ? sites.length : event.measure().sites();
    apart =
        !network.isOfOneKind()
            || event.levels().stream().anyMatch(own -> own.isFree() || own.moving().isPresent());
    Measured all =
        ProcessQueries.measured(
            network.record(),
            network.rule(),
            event.measure(),
            apart ? Optional.empty() : event.moving(),
            question);
    pooled = apart ? all.asDistances() : all;
    recorded =
        each(
            k ->
                measured(
                    k,
                    isMean()
                        ? region.gaps().recorded(sites[k])
                        : site(k).record().series().values()));
    roundings = each(k -> site(k).rounding(network.rule().resolution()));
    level = pooled.level(event.level());
    double[] levels = new double[sites.length];
    Arrays.setAll(levels, k -> recorded.get(k).level(event.of(sites[k]).value()));
    double[] edges = new double[levels.length];
    Arrays.setAll(
        edges,
        k -> isMean() || Double.isNaN(levels[k]) ? levels[k] : roundings.get(k).edge(levels[k]));
    trueLevel = pooled.moves() ? level : mean(edges);
    Series series = network.record().series();
    boolean amounts = region.scales() || network.isDry() || Amounts.are(series);
    divides =
        pooled.moves()
            ? pooled.isRatio()
            : amounts && Arrays.stream(edges).allMatch(edge -> series.signed(edge) > 0);
    stretches = hasOwnLevels() ? stretches() : Vectors.filled(levels.length, 1);
    plainLines =
        each(k -> following(k).map(own -> moving(k, own)).orElseGet(() -> fixed(k, levels, level)));
    lines = each(k -> following(k).isPresent() ? plainLines.get(k) : fixed(k, edges, trueLevel));
    requirePassable(levels);
  }

  Site site(int k) {
    return network.sites().get(sites[k]);
  }

  boolean isMean() {
    return count == Measure.MEAN_OF_SITES;
  }

  /** What bounds the regional series. */
  Limits limits() {
    if (pooled.moves() || hasOwnLevels()) {
      return Limits.NONE;
    }
    List<Limits> own = network.sites().stream().map(Site::limits).toList();
    return new Limits(
            own.stream().mapToDouble(Limits::floor).min().orElseThrow(),
            own.stream().mapToDouble(Limits::ceiling).max().orElseThrow(),
            own.stream().mapToDouble(Limits::gauge).min().orElseThrow())
        .times(pooled.measure().width());
  }

  /** The least true value of the regional series that the sites would record as above a level. */
  double edge(double asked) {
    if (asked == level) {
      return trueLevel;
    }
    return isMean() || pooled.moves() || hasOwnLevels()
        ? asked
        : mean(roundings.stream().mapToDouble(own -> own.edge(asked)).toArray());
  }

  /** The regional series of the record as it stands, in which a gap passes no level. */
  Measured plain() {
    double[] values =
        ranked(
            each(k -> recorded.get(k).record().series().values()),
            plainLines,
            divides && !hasZeroLevel());
    double[] singles =
        pooled.measure().width() == 1
            ? values
            : ranked(
                each(k -> recorded.get(k).single().series().values()),
                each(k -> t -> Line.SAME),
                false);
    return pooled.with(singles, values, hasOwnLevels());
  }

  /** The regional series with the sites' gaps filled, had the climate always been this one. */
  double[] filled(Climate at) {
    Imputation gaps = region.gaps();
    return ranked(
        each(k -> measured(k, gaps.at(sites[k], at)).record().series().values()),
        plainLines,
        divides && !hasZeroLevel());
  }

  private boolean hasOwnLevels() {
    return apart || event.differsBySite();
  }

  /** A recorded level of 0 has no line through 0, though its edge does. */
  private boolean hasZeroLevel() {
    return !pooled.moves()
        && (level == 0 || event.levels().stream().anyMatch(own -> own.value() == 0));
  }

  /** Refuses levels of their own that too few sites could ever pass. */
  private void requirePassable(double[] levels) {
    int[] never =
        IntStream.range(0, sites.length)
            .filter(k -> levels[k] >= site(k).limits().times(pooled.measure().width()).ceiling())
            .toArray();
    if (hasOwnLevels() && sites.length - never.length < count) {
      Site first = site(never[0]);
      throw new InputException(
          "input",
          "The values of %s cannot pass %s, so the event has no chance. Give a level just short of that; for days with none at all, half of the least amount that is recorded.",
          first.name(),
          Words.number(first.record().series().signed(first.limits().ceiling()), 7));
    }
  }

  private Measured measured(int k, double[] values) {
    Observations record = site(k).record();
    return ProcessQueries.measured(
        record.with(record.series().with(values)),
        network.rule(),
        event.measure(),
        Optional.empty(),
        question);
  }

  private <T> List<T> each(IntFunction<T> task) {
    return region.workers.map(
        sites.length, k -> Network.named(site(k).name(), () -> task.apply(k)));
  }

  private Optional<DayQuantile> following(int k) {
    return event.of(sites[k]).moving().or(event::moving);
  }

  private IntFunction<Line> fixed(int k, double[] levels, double common) {
    boolean same = !apart && Arrays.stream(levels).distinct().count() == 1;
    boolean ratio = divides && Arrays.stream(levels).noneMatch(own -> own == 0);
    Line line =
        same ? Line.SAME : new Line(levels[k], common, ratio ? common / levels[k] : stretches[k]);
    return t -> line;
  }

  /**
   * A site's level is that of its own record, on the steps that any site has. The mean has one of
   * its own.
   */
  private IntFunction<Line> moving(int k, DayQuantile quantile) {
    Observations own = site(k).record();
    Observations steps = own.with(own.series().with(network.record().series().values()));
    double[] levels = pooled.addUp(quantile.from(isMean() ? region.mean() : own).levels(steps));
    double least = Measured.leastDivisor(levels);
    double sign = Math.signum(level);
    return t -> {
      double divisor = Math.max(least, Math.abs(levels[t]));
      return divides && least > 0
          ? new Line(sign < 0 ? levels[t] : divisor, level, Math.abs(level) / divisor)
          : new Line(levels[t], level, stretches[k]);
    };
  }

  /**
   * Sites that vary less are stretched to vary as the mean one does, or by 1 if they meet as
   * distances.
   */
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
    // A mean is shown as its total over its days.
    double common =
        apart
            ? 1 / Math.abs(pooled.shown(1))
            : Arrays.stream(spreads).filter(spread -> spread > 0).average().orElse(1);
    return Arrays.stream(spreads).map(spread -> spread > 0 ? common / spread : 1).toArray();
  }

  /**
   * A step with too few values to pass gets the series' lowest. A year of nothing but such steps is
   * a gap.
   */
  private double[] ranked(List<double[]> values, List<IntFunction<Line>> own, boolean throughZero) {
    double[] series = Vectors.filled(values.get(0).length, Double.NaN);
    double[] work = new double[values.size()];
    double lowest = Double.POSITIVE_INFINITY;
    for (int t = 0; t < series.length; t++) {
      Workers.checkCancelled();
      int present = 0;
      for (int k = 0; k < work.length; k++) {
        double value = values.get(k)[t];
        Line line = own.get(k).apply(t);
        work[k] =
            Double.isNaN(value)
                ? Double.NEGATIVE_INFINITY
                : throughZero ? line.keepingZero(value) : line.at(value);
        present += Double.isNaN(value) ? 0 : 1;
        lowest = Double.isFinite(work[k]) ? Math.min(lowest, work[k]) : lowest;
      }
      if (present > 0 && network.covers(t)) {
        series[t] = isMean() ? Windows.tidy(Vectors.sum(work) / work.length) : reached(work, count);
      }
    }
    int from = 0;
    for (int end : network.record().yearEnds()) {
      double floor =
          Arrays.stream(series, from, end).anyMatch(Double::isFinite) ? lowest : Double.NaN;
      IntStream.range(from, end).forEach(t -> series[t] = Math.max(series[t], floor));
      from = end;
    }
    return series;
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
