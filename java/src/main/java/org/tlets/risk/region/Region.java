package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.process.sites.Field;
import org.tlets.process.sites.FieldCheck;
import org.tlets.process.sites.Imputation;
import org.tlets.process.sites.Network;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.risk.event.Windows;
import org.tlets.risk.question.EventQuery;
import org.tlets.risk.question.FittedModel;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.question.ProcessQueries;
import org.tlets.risk.question.Question;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/**
 * A network with its joint process, as questions see it. Each event has a regional series: the
 * sites' mean, or at each step the value that so many of them reach.
 */
public final class Region implements FittedModel {
  /** Above this share of gaps, much of a regional series is the model's own. */
  private static final double MANY_GAPS = 0.25;

  final Network network;
  final Field field;
  final Workers workers;
  private Imputation gaps;
  private List<FieldCheck> checks;

  /** The regional series that was last asked about. */
  private ProcessModel last;

  public Region(Network network, Field field, Workers workers) {
    this.network = network;
    this.field = field;
    this.workers = workers;
  }

  /** Fits the joint process, and makes sure that each site can be simulated on every step. */
  public static Region fit(Network network, Workers workers) {
    MatchedGenerator.requireEnough(
        (int)
            IntStream.range(0, network.record().series().values().length)
                .filter(network::covers)
                .count());
    int[] days =
        IntStream.range(0, network.record().series().values().length)
            .filter(network::covers)
            .map(network.calendar()::day)
            .distinct()
            .toArray();
    network
        .sites()
        .forEach(
            site -> Network.named(site.name(), () -> site.steady(new double[days.length], days)));
    return new Region(network, Field.fit(network, workers), workers);
  }

  /** With all that has been fitted so far, on other threads. */
  public synchronized Region resumed(Workers others) {
    Region copy = new Region(network, field, others);
    copy.gaps = gaps;
    copy.last = last;
    return copy;
  }

  public Network network() {
    return network;
  }

  public Field field() {
    return field;
  }

  public Workers workers() {
    return workers;
  }

  /** A dry network's process is that of its wet days, which only fills gaps. */
  public synchronized List<FieldCheck> checks() {
    if (checks == null) {
      checks = network.isDry() ? List.of() : FieldCheck.of(network, field, workers);
    }
    return checks;
  }

  /** What a user must know about the fit. */
  public List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>(network.notices());
    if (network.gapShare() > MANY_GAPS) {
      warnings.add(
          new Notice(
              "gaps",
              "Gaps make up "
                  + Math.round(100 * network.gapShare())
                  + "% of the sites' values. Answers fill them from the other sites, and their intervals do not allow for that. Drop the emptiest sites or years to check them."));
    }
    return warnings;
  }

  @Override
  public Observations record() {
    return network.record();
  }

  @Override
  public Measured measured(Measure measure, Question question) {
    return ProcessQueries.measured(
        record(), network.rule(), checked(measure), Optional.empty(), question);
  }

  @Override
  public EventQuery query(Definition event, Question question) {
    event.requireVariables(network.size());
    return checked(event.measure()).sites() == Measure.MEAN_OF_SITES
        ? ofMean(event, question)
        : ofCount(event, question);
  }

  synchronized Imputation gaps() {
    if (gaps == null) {
      gaps = new Imputation(network, field);
    }
    return gaps;
  }

  private Measure checked(Measure measure) {
    if (measure.sites() == 0) {
      throw new InputException(
          "input",
          "Say how many of the %d sites must pass their level with `sites`, or ask about their average with `sites = \"mean\"`.",
          network.size());
    }
    if (measure.sites() > network.size()) {
      throw new InputException(
          "input",
          "`sites` is %d, but the fit has only %d. Ask for fewer.",
          measure.sites(),
          network.size());
    }
    return measure;
  }

  /** The mean is a record like any other, once its gaps are filled. */
  private EventQuery ofMean(Definition event, Question question) {
    if (event.differsBySite()) {
      throw new InputException(
          "input",
          "The sites' mean is one series, so it takes one level. Give one, or a number of `sites`.");
    }
    Imputation filled = gaps();
    double[][] values = workers.map(network.size(), filled::recorded).toArray(new double[0][]);
    double[] mean = Matrices.combineRows(values, Vectors.filled(values.length, 1));
    Arrays.setAll(mean, t -> Windows.tidy(mean[t] / values.length));
    Series series = record().series().with(mean);
    Observations own = record().with(series, record().season());
    own =
        series.negated() && Amounts.piled(series)
            ? own.with(series.negate(), own.season()).asDry()
            : own;
    ProcessModel model = model(own, network.rule().quantile(), network.rule().trend(), Double.NaN);
    return model.query(
        new Definition(
            event.measure().withSites(0), event.level(), event.moving(), event.of(0).side()),
        question);
  }

  private EventQuery ofCount(Definition event, Question question) {
    Ranking ranking = new Ranking(this, event, question);
    Measured plain = ranking.plain();
    Measured whole = plain.asRecord(ranking.filled());
    Observations own = whole.record();
    Trend.Kind trend = network.rule().trend();
    ProcessModel model =
        model(
            own,
            ProcessQueries.tailQuantile(network.rule().quantile(), own.series().observed(), 0),
            trend == Trend.Kind.SCALE && !ranking.keepsZero() ? Trend.Kind.SHIFT : trend,
            ranking.isExact() ? 0 : Double.NaN);
    boolean counted = network.isDry() && !ranking.keepsZero();
    EventQuery query = ProcessQueries.of(model, whole, counted, question);
    boolean few = !own.isLower() && JeffreysEstimator.isNeeded(own, model.data().rule());
    return query.with(
        plain,
        new RegionalEstimator(
            ranking, few ? new JeffreysEstimator(whole, question) : query.estimator(), question));
  }

  private synchronized ProcessModel model(
      Observations record, double quantile, Trend.Kind trend, double resolution) {
    MarginRule own = network.rule();
    MarginRule rule =
        new MarginRule(
            own.tail() == MarginRule.Tail.FRECHET ? MarginRule.Tail.GPD : own.tail(),
            quantile,
            own.window(),
            own.shape(),
            trend,
            own.seasonalScale(),
            resolution);
    last =
        last != null && last.isOf(record, rule)
            ? last.resumed(record, workers)
            : ProcessModel.lazily(record, rule, network.blocks(), workers, Region::generator);
    return last;
  }

  private static MatchedGenerator generator(Dataset series) {
    try {
      return MatchedGenerator.of(series);
    } catch (InputException e) {
      throw new InputException(
          e.kind(),
          "The sites' regional series cannot be fitted; with `months` or a total, ask about more steps. %s",
          e.getMessage());
    }
  }

  @Override
  public boolean scales() {
    return network.rule().trend() == Trend.Kind.SCALE;
  }
}
