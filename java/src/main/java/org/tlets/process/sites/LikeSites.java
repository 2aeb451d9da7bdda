package org.tlets.process.sites;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.Side;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.model.RegionalTail;
import org.tlets.margins.model.RegionalTrends;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.margins.model.Swings;
import org.tlets.util.work.Workers;

/**
 * The margins of sites that measure the same thing, each leaning on the others' slopes and tails.
 */
public final class LikeSites {

  /** How far years go together is read above this score. */
  private static final double HIGH = 1.28;

  final List<SiteRecord> records;
  private final int[] members;

  /** Null without a trend. */
  private final RegionalTrends trends;

  private final List<RegionalTail> tails;
  private final List<DryTrend> dryings;

  /** For some of a network's columns, with their values in the user's sign. */
  LikeSites(Network network, int[] members, double[][] values, Workers workers) {
    this.members = members;
    Observations region = network.record();
    Column first = network.columns().get(members[0]);
    MarginRule rule = network.rule().with(first.trend());
    int blocks = network.blocks();
    Series steps =
        (region.series().negated() ? region.series().negate() : region.series())
            .as(first.quantity());
    boolean lower = first.side() == Side.LOWER;
    boolean dry =
        lower && Arrays.stream(members).anyMatch(i -> Amounts.piled(Series.of(values[i])));
    List<Observations> fitted =
        Arrays.stream(members)
            .mapToObj(i -> steps.with(values[i]))
            .map(own -> region.with(lower && !dry ? own.negate() : own, region.season()))
            .toList();
    trends =
        first.trend() == Trend.Kind.NONE
            ? null
            : new RegionalTrends(
                each(
                    network,
                    workers,
                    k -> new RegionalTrends.Own(fitted.get(k), rule, blocks, region)),
                rule,
                blocks,
                region);
    int[] days =
        IntStream.range(0, steps.values().length)
            .filter(network::covers)
            .map(network.calendar()::day)
            .distinct()
            .toArray();
    records =
        each(
            network,
            workers,
            k ->
                new SiteRecord(
                    network.columns().get(members[k]),
                    fitted.get(k),
                    rule,
                    blocks,
                    Optional.ofNullable(trends).map(all -> all.of(k)),
                    days));
    int[] blockEnds = region.blockEnds(blocks);
    double correlation =
        Swings.correlation(
            records.stream()
                .map(own -> Swings.of(t -> own.scores[t], HIGH, blockEnds))
                .toArray(double[][]::new));
    tails =
        rule.tail() == MarginRule.Tail.FRECHET
            ? Collections.nCopies(members.length, null)
            : RegionalTail.of(
                records.stream().map(own -> (SeasonalMargins) own.margins).toList(),
                correlation,
                workers);
    dryings =
        dry && trends != null
            ? DryTrend.of(records, region.forMargins(rule.seasonal()), blockEnds, correlation)
            : Collections.nCopies(members.length, DryTrend.NONE);
  }

  /** Their numbers in the network. */
  public int[] members() {
    return members;
  }

  /**
   * The slope that they share for each unit of a covariate, with the ends of its interval; empty
   * without a trend.
   */
  public Optional<double[]> slope(int covariate, double level) {
    return Optional.ofNullable(trends).map(all -> all.slope(covariate, level));
  }

  /** One of them, whose own steps had this mean score. */
  Site site(int member, double offset) {
    return new Site(
        records.get(member),
        tails.get(member),
        dryings.get(member),
        offset,
        trends == null || members.length == 1 ? 0 : trends.leaning(member));
  }

  private <T> List<T> each(Network network, Workers workers, IntFunction<T> task) {
    workers.plan(members.length);
    return workers.map(
        members.length,
        k -> {
          T done = Network.named(network.columns().get(members[k]).name(), () -> task.apply(k));
          workers.step();
          return done;
        });
  }
}
