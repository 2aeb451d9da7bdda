package org.tlets.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Climate;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.model.MarginModel;
import org.tlets.tpd.model.MaxLinear;
import org.tlets.tpd.search.LoadingRange;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;
import org.tlets.util.work.Workers;

/**
 * The chance that so many variables of a max-linear model pass their levels on one step.
 *
 * @param sites how many must pass
 * @param chance the closed form
 * @param range its range over all loadings with the same TPDs
 * @param simulated the share of simulated steps
 * @param seen the record's steps on which they did
 * @param steps those on which so many have a value
 */
public record JointChance(
    int sites, double chance, Bounds range, double simulated, long seen, long steps) {
  /** The closed form is checked on so many simulated steps. */
  private static final int STEPS = 1_000_000;

  /** A season is cut into so many parts, a number that divides those steps. */
  private static final int PARTS = 10;

  /** A warning names so many numbers of sites. */
  private static final int MOST_NAMED = 5;

  /** Beyond the levels that these shares of each variable's values pass. */
  public static List<JointChance> ofShares(
      MaxLinear model, List<Study> variables, double[] shares, int[] sites) {
    List<double[]> values =
        variables.stream().map(own -> own.withTail().frechet().values()).toList();
    double[] levels = Arrays.stream(shares).map(FrechetTransform::frechetOfSurvival).toArray();
    return of(model, values, levels, new double[][] {shares}, sites, variables.get(0).workers());
  }

  /**
   * Beyond levels in the data's units. Under seasonal margins their chances change, so the answer
   * is the mean over parts of the season. With a trend it is for the record's end, to which the
   * values that are counted are moved.
   */
  public static List<JointChance> ofLevels(
      MaxLinear model, List<Study> variables, double[] given, int[] sites) {
    List<Series> series = variables.stream().map(own -> own.withTail().series()).toList();
    double[][] values = series.stream().map(Series::values).toArray(double[][]::new);
    double[] levels = Arrays.stream(given).map(series.get(0)::signed).toArray();
    Calendar calendar = series.get(0).calendar();
    int[] days =
        IntStream.range(0, values[0].length)
            .filter(t -> Arrays.stream(values).anyMatch(own -> !Double.isNaN(own[t])))
            .map(calendar::day)
            .sorted()
            .toArray();
    double[][] shares = new double[calendar.length() == 1 ? 1 : PARTS][levels.length];
    Workers workers = variables.get(0).workers();
    workers.forEach(
        levels.length,
        i -> {
          MarginModel margins = variables.get(i).marginModel();
          values[i] = margins.at(Climate.REFERENCE).values();
          double[] chances =
              margins.chancesAbove(margins.resolution().edge(levels[i]), days, Climate.REFERENCE);
          for (int part = 0; part < shares.length; part++) {
            int from = (int) ((long) part * days.length / shares.length);
            int to = (int) ((part + 1L) * days.length / shares.length);
            shares[part][i] = Arrays.stream(chances, from, to).average().orElse(0);
          }
        });
    return of(model, List.of(values), levels, shares, sites, workers);
  }

  /**
   * Warns where the closed form is too low, and where the record's count is far from the model's.
   */
  public static List<Notice> warnings(List<JointChance> all) {
    List<Notice> notices = new ArrayList<>();
    List<String> low =
        all.stream().filter(JointChance::isTooLow).map(own -> Integer.toString(own.sites)).toList();
    if (!low.isEmpty()) {
      String named =
          String.join(", ", low.subList(0, Math.min(MOST_NAMED, low.size())))
              + (low.size() > MOST_NAMED ? " and " + (low.size() - MOST_NAMED) + " more" : "");
      notices.add(
          new Notice(
              "approximation",
              "At these levels several factors are often large at once, so the closed form is too low for "
                  + named
                  + " sites. Read `simulated`, or ask about rarer levels."));
    }
    all.stream()
        .filter(JointChance::disagrees)
        .findFirst()
        .ifPresent(
            own ->
                notices.add(
                    new Notice(
                        "witness",
                        "The record disagrees with the model: "
                            + own.sites
                            + " or more sites pass on "
                            + own.seen
                            + " of its steps, where the model expects "
                            + Words.number(own.simulated * own.steps, 3)
                            + ". Do not rely on this chance. Try more `factors`, or fit_sites().")));
    return notices;
  }

  /** By a quarter, and by three of the simulation's standard errors. */
  private boolean isTooLow() {
    return simulated > 1.25 * chance + 3 * Math.sqrt(simulated / STEPS);
  }

  /** By a factor of two, and by 3.5 standard errors of a Poisson count. */
  private boolean disagrees() {
    double expected = simulated * steps;
    return 2 * Math.abs(Math.sqrt((double) seen) - Math.sqrt(expected)) > 3.5
        && Math.abs(Math.log(seen / expected)) > Math.log(2);
  }

  private static List<JointChance> of(
      MaxLinear model,
      List<double[]> values,
      double[] levels,
      double[][] parts,
      int[] sites,
      Workers workers) {
    int[] passing = new int[values.get(0).length];
    int[] present = new int[passing.length];
    for (int i = 0; i < levels.length; i++) {
      double[] own = values.get(i);
      for (int t = 0; t < own.length; t++) {
        passing[t] += own[t] > levels[i] ? 1 : 0;
        present[t] += Double.isNaN(own[t]) ? 0 : 1;
      }
    }
    double[] counts = new double[levels.length + 1];
    for (int part = 0; part < parts.length; part++) {
      Matrices.addScaled(
          counts,
          1.0 / STEPS,
          model.count(parts[part], STEPS / parts.length, new Draws(part)),
          counts.length);
    }
    List<JointChance> all = new ArrayList<>();
    for (int least : sites) {
      double[] chances = new double[3];
      for (double[] shares : parts) {
        Bounds range = LoadingRange.of(model, least, shares, workers);
        double[] own = {model.chance(least, shares), range.lower(), range.upper()};
        Matrices.addScaled(chances, 1.0 / parts.length, own, own.length);
      }
      all.add(
          new JointChance(
              least,
              chances[0],
              new Bounds(chances[1], chances[2]),
              counts[least],
              Arrays.stream(passing).filter(count -> count >= least).count(),
              Arrays.stream(present).filter(count -> count >= least).count()));
    }
    return all;
  }
}
