package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.data.Observations;
import org.tlets.data.Side;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.process.sites.Column;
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
import org.tlets.risk.question.ProcessQueries;
import org.tlets.risk.question.Question;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Workers;

/** A network with its joint process, which answers every question. */
public final class Region implements FittedModel {
  /** Above this share of gaps, a record says much less than its length suggests. */
  private static final double MANY_GAPS = 0.25;

  final Network network;
  final Field field;
  final Workers workers;
  private Imputation gaps;
  private List<FieldCheck> checks;

  private List<Field.Refit> refits = List.of();
  private Observations mean;

  public Region(Network network, Field field, Workers workers) {
    this.network = network;
    this.field = field;
    this.workers = workers;
  }

  /** Fits the joint process. */
  public static Region fit(Network network, Workers workers) {
    MatchedGenerator.requireEnough(
        (int)
            IntStream.range(0, network.record().series().values().length)
                .filter(network::covers)
                .count());
    return new Region(network, Field.fit(network, workers), workers);
  }

  /** With all that has been fitted so far, on other threads. */
  public synchronized Region resumed(Workers others) {
    Region copy = new Region(network, field, others);
    copy.gaps = gaps;
    copy.refits = refits;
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

  /** They are of the wet days' extremes, and so say nothing of a dry network's answers. */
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
                  + "% of the sites' values. Short records lean on the other sites, and the record's own counts miss what the gaps hide. Drop the emptiest sites or years to check the answers."));
    }
    return warnings;
  }

  @Override
  public Observations record() {
    return network.record();
  }

  @Override
  public Measured measured(Measure measure, Question question) {
    requireOneKind();
    return ProcessQueries.measured(
        record(), network.rule(), checked(measure), Optional.empty(), question);
  }

  @Override
  public List<Side> sides() {
    return network.isOfOneKind()
        ? FittedModel.super.sides()
        : network.columns().stream().map(Column::side).toList();
  }

  @Override
  public EventQuery query(Definition event, Question question) {
    event.requireVariables(network.size());
    boolean each =
        event.levels().size() > 1
            && event.levels().stream()
                .noneMatch(own -> Double.isNaN(own.value()) && own.moving().isEmpty());
    boolean ofMean = event.measure().sites() == Measure.MEAN_OF_SITES;
    if (ofMean || (!each && event.moving().isEmpty())) {
      requireOneKind();
    }
    if (!each || event.measure().sites() != 0) {
      checked(event.measure());
      Rules.require(
          event.levels().stream().noneMatch(Definition.Level::isFree),
          "input",
          "With `sites`, every column needs a level. Give the rest theirs, or drop `sites` to ask that all named ones pass.");
    }
    Rules.require(
        !ofMean || !event.differsBySite(),
        "input",
        "The sites' mean is one series, so it takes one level. Give one, or a number of `sites`.");
    Ranking ranking = new Ranking(this, event, question);
    Measured plain = ranking.plain();
    return new EventQuery(
        plain,
        question,
        new JointEstimator(ranking, plain, question),
        ranking.limits(),
        network.rule().tail() == MarginRule.Tail.EMPIRICAL,
        "Look for a break, a trend or a cycle in the sites' records, or fit the event's own months alone.");
  }

  @Override
  public boolean scales() {
    return network.columns().stream().allMatch(own -> own.trend() == Trend.Kind.SCALE);
  }

  synchronized Imputation gaps() {
    if (gaps == null) {
      gaps = new Imputation(network, field);
    }
    return gaps;
  }

  /** The sites' mean, with their gaps filled. */
  synchronized Observations mean() {
    if (mean == null) {
      double[][] values =
          IntStream.range(0, network.size()).mapToObj(gaps()::recorded).toArray(double[][]::new);
      mean =
          record()
              .with(
                  record()
                      .series()
                      .with(
                          Arrays.stream(
                                  Matrices.combineRows(values, Vectors.filled(values.length, 1)))
                              .map(sum -> Windows.tidy(sum / values.length))
                              .toArray()));
    }
    return mean;
  }

  /** The first so many of the field's refits, which are always the same ones. */
  synchronized List<Field.Refit> refits(int count) {
    if (refits.size() < count) {
      refits = field.refits(network, count, workers);
    }
    return refits.subList(0, count);
  }

  /** Refuses one level, or a mean, for columns that measure different things. */
  private void requireOneKind() {
    Column first = network.columns().get(0);
    for (Column other : network.columns()) {
      if (other.side() != first.side() || other.kind() != first.kind()) {
        throw new InputException(
            "units",
            "%s and %s %s, so no one level or mean suits both. Give season_risk() or risk_ratio() a level for each by name%s.",
            first.name(),
            other.name(),
            other.kind() == first.kind()
                ? "have their extremes on other sides"
                : "differ in their unit, or by their names or values measure different things",
            other.kind() == first.kind()
                ? ""
                : "; or, if they are on one scale, fit them with one `unit`");
      }
    }
  }

  private Measure checked(Measure measure) {
    if (measure.sites() == 0) {
      throw new InputException(
          "input",
          "Say how many of the %d sites must pass their level with `sites`, or ask about their average with `sites = \"mean\"`. Levels that are named by column must all be passed.",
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
}
