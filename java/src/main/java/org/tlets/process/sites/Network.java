package org.tlets.process.sites;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Calendar;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.util.numerics.Bits;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** Sites that were observed on the same steps, each with its own gaps and margins. */
public final class Network {
  /** Two sites must share this many steps. */
  private static final int LEAST_SHARED = 50;

  /** A step speaks for the region if one site in so many has a value. */
  private static final int SPARSEST = 3;

  /** A warning names up to so many sites. */
  private static final int MOST_NAMED = 30;

  private final List<Site> sites;
  private final Observations record;
  private final MarginRule rule;
  private final int blocks;
  private final boolean dry;
  private final int[] present;

  /**
   * Fits each site's margins.
   *
   * @param steps the calendar and the covariate that all share; its values are not used
   * @param values for each site, one in the user's sign for each step
   * @param lower whether the low values are the extremes
   */
  public Network(
      Observations steps,
      List<String> names,
      double[][] values,
      boolean lower,
      MarginRule rule,
      int blocks,
      Workers workers) {
    Defaults.checkLimit(values.length, "sites", "The number of sites", "Fit fewer at a time.");
    this.rule = rule;
    this.blocks = blocks;
    present = new int[values[0].length];
    double[] mean = new double[present.length];
    for (double[] own : values) {
      for (int t = 0; t < own.length; t++) {
        present[t] += Double.isNaN(own[t]) ? 0 : 1;
        mean[t] += Double.isNaN(own[t]) ? 0 : own[t];
      }
    }
    Arrays.setAll(mean, t -> mean[t] / present[t]);
    workers.forEach(
        values.length,
        i ->
            named(
                names.get(i),
                () ->
                    Site.screen(
                        Dataset.of(
                            steps.with(steps.series().with(values[i]), steps.season()),
                            rule,
                            blocks))));
    requireOverlap(names, values);
    Series pooled = steps.series().with(mean);
    record = steps.with(lower ? pooled.negate() : pooled, steps.season()).inYears();
    dry = lower && Arrays.stream(values).anyMatch(own -> Amounts.piled(Series.of(own)));
    Series own = lower ? record.series().negate() : record.series();
    workers.plan(values.length);
    sites =
        workers.map(
            values.length,
            i -> {
              Series series = lower && !dry ? own.with(values[i]).negate() : own.with(values[i]);
              Site site =
                  named(
                      names.get(i),
                      () ->
                          new Site(
                              names.get(i),
                              record.with(series, record.season()),
                              dry,
                              rule,
                              blocks));
              workers.step();
              return site;
            });
  }

  /** Does some work for a site, whose name any refusal then has. */
  public static <T> T named(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(e.kind(), "At site %s: %s", name, e.getMessage());
    }
  }

  public List<Site> sites() {
    return sites;
  }

  public int size() {
    return sites.size();
  }

  /** The mean of the sites that have a value, facing the extremes, in the years that all share. */
  public Observations record() {
    return record;
  }

  public MarginRule rule() {
    return rule;
  }

  /** The number of blocks that was asked for; 0 for the default. */
  public int blocks() {
    return blocks;
  }

  /**
   * Whether the low values are asked about, and some site's are a pile at zero. The margins and the
   * joint process are then those of the high values.
   */
  public boolean isDry() {
    return dry;
  }

  /** The days on which the margins differ. */
  public Calendar calendar() {
    return record.forMargins(rule.seasonal()).calendar();
  }

  /** Whether enough sites have a value at a step for it to speak for all. */
  public boolean covers(int step) {
    return SPARSEST * present[step] >= sites.size();
  }

  /** Whether it does, although some site has none. */
  public boolean isPatchy(int step) {
    return covers(step) && present[step] < sites.size();
  }

  /** The share of gaps among the values of the steps that it {@link #covers}. */
  public double gapShare() {
    return 1
        - IntStream.range(0, present.length)
                .filter(this::covers)
                .map(t -> present[t])
                .average()
                .orElse(0)
            / sites.size();
  }

  /** The sites' warnings, with each kind once. */
  public List<Notice> notices() {
    Map<String, Map<String, String>> byKind = new LinkedHashMap<>();
    for (Site site : sites) {
      for (Notice notice : site.notices()) {
        byKind
            .computeIfAbsent(notice.kind(), kind -> new LinkedHashMap<>())
            .putIfAbsent(site.name(), notice.message());
      }
    }
    return byKind.entrySet().stream()
        .map(kind -> new Notice(kind.getKey(), together(kind.getValue())))
        .toList();
  }

  float[][] scores() {
    return sites.stream().map(site -> site.scores).toArray(float[][]::new);
  }

  private static String together(Map<String, String> bySite) {
    List<String> names = List.copyOf(bySite.keySet());
    int named = Math.min(names.size(), MOST_NAMED);
    return "At site "
        + names.get(0)
        + ": "
        + bySite.get(names.get(0))
        + (named == 1
            ? ""
            : " The like holds at "
                + String.join(", ", names.subList(1, named))
                + (named < names.size() ? " and " + (names.size() - named) + " more." : "."));
  }

  /** Names the site that lacks the most partners. */
  private static void requireOverlap(List<String> names, double[][] values) {
    long[][] seen =
        Arrays.stream(values)
            .map(own -> Bits.of(own.length, t -> !Double.isNaN(own[t])))
            .toArray(long[][]::new);
    int[] worst = new int[0];
    int site = 0;
    for (int i = 0; i < seen.length; i++) {
      long[] own = seen[i];
      int[] apart =
          IntStream.range(0, seen.length)
              .filter(j -> Bits.shared(own, seen[j]) < LEAST_SHARED)
              .toArray();
      if (apart.length > worst.length) {
        worst = apart;
        site = i;
      }
    }
    if (worst.length > 0) {
      throw new InputException(
          "input",
          "Site %s overlaps too little with %s%s: they share %d steps, and it takes %d to see how they go together. Drop one of them.",
          names.get(site),
          names.get(worst[0]),
          worst.length > 1 ? " (and " + (worst.length - 1) + " more)" : "",
          Bits.shared(seen[site], seen[worst[0]]),
          LEAST_SHARED);
    }
  }
}
