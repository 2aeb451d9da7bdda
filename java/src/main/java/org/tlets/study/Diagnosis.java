package org.tlets.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tlets.data.Observations;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.process.diagnosis.ClusterChecks;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.process.sites.FieldCheck;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.region.Region;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * The verdict on a fit: whether it reproduces its record's clusters, and in what way it does not.
 *
 * @param reproduces empty if that cannot be judged
 * @param text the verdict in plain sentences, with what to try after a bad one
 * @param trend the warning of a trend that the fit ignores, if there is one
 */
public record Diagnosis(Optional<Boolean> reproduces, String text, List<Notice> trend) {
  private static final double[] QUANTILES = {0.95, 0.99};

  /** The warnings that a printed answer must repeat. */
  private static final Set<String> LASTING =
      Set.of("witness", "seasons", "cycle", "resolution", "exceedances", "zero", "gaps", "trend");

  /** For one record, from its model's checks. */
  public static Diagnosis of(ProcessModel model, List<ClusterChecks.Check> checks) {
    Observations record = model.record();
    List<Notice> trend = model.leftoverTrend();
    if (record.dry()) {
      return new Diagnosis(
          Optional.empty(),
          "There is no verdict on the clusters: each answer is checked against the record's own count.",
          trend);
    }
    Optional<String> fault =
        checks.stream()
            .filter(ClusterChecks.Check::fails)
            .max(Comparator.comparingDouble(check -> Math.abs(check.score())))
            .map(check -> describe(check, record));
    if (fault.isEmpty()
        && model.fit() instanceof MatchedGenerator generator
        && !generator.matches()) {
      fault =
          Optional.of(
              "The model fails to match the record's clusters (misfit "
                  + Words.number(generator.misfit(), 2)
                  + ").");
    }
    if (fault.isPresent()) {
      return new Diagnosis(Optional.of(false), fault.get() + " " + remedy(model), trend);
    }
    return checks.isEmpty()
        ? new Diagnosis(
            Optional.empty(),
            "The record is too short or too tied to judge whether the model reproduces its clusters.",
            trend)
        : new Diagnosis(
            Optional.of(true),
            "The model reproduces the record's clusters " + beyond(record, "its", QUANTILES) + ".",
            trend);
  }

  /** For one value a year, whose distribution is all that there is to judge. */
  public static Diagnosis of(YearlyModel model) {
    Optional<Notice> misfit = model.misfit();
    return new Diagnosis(
        Optional.of(misfit.isEmpty()),
        misfit.map(Notice::message).orElse("The fitted distribution suits the values."),
        model.leftoverTrend().stream().toList());
  }

  /** For several sites. */
  public static Diagnosis of(Region region) {
    Observations record = region.record();
    List<FieldCheck> checks = region.checks();
    if (checks.isEmpty()) {
      return new Diagnosis(
          Optional.empty(),
          region.network().isDry()
              ? "There is no verdict on the process: each answer is checked against the record's own count."
              : "The record is too short or too tied to judge the joint process.",
          List.of());
    }
    Optional<FieldCheck> worst =
        checks.stream()
            .filter(FieldCheck::fails)
            .max(Comparator.comparingDouble(check -> Math.abs(check.score())));
    String text =
        worst.isPresent()
            ? describe(worst.get(), record)
            : "The joint process reproduces the sites' "
                + Words.step(record.stepDays())
                + "s and spells together "
                + beyond(record, "their", QUANTILES)
                + ".";
    return new Diagnosis(Optional.of(worst.isEmpty()), text, List.of());
  }

  /** Whether a printed answer must repeat this warning. */
  public static boolean lasts(Notice notice) {
    return LASTING.contains(notice.kind());
  }

  /** The verdict on one answer, which is bad too if the record's own count disagrees with it. */
  public Diagnosis given(boolean disagrees) {
    String fault = "The record's own count disagrees with this answer.";
    return disagrees
        ? new Diagnosis(Optional.of(false), fails() ? text + " " + fault : fault, trend)
        : this;
  }

  public boolean fails() {
    return !reproduces.orElse(true);
  }

  /** What a failed check found, and which way the model errs. */
  static String describe(ClusterChecks.Check check, Observations record) {
    String step = Words.step(record.stepDays());
    boolean busy = check.kind() == ClusterChecks.Kind.BUSY_STRETCHES;
    String what =
        switch (check.kind()) {
          case SPELLS -> " spells";
          case LONG_SPELLS -> " spells of " + Words.count(check.least(), step) + " or more";
          case BUSY_STRETCHES ->
              " of its "
                  + ClusterChecks.WIDTH
                  + "-"
                  + step
                  + " stretches with "
                  + check.least()
                  + " or more values";
        };
    // The number of values above is fixed, so fewer spells are longer ones.
    boolean tooMuch =
        (check.expected() < check.observed()) == (check.kind() == ClusterChecks.Kind.SPELLS);
    return "The model does not reproduce the record's clusters: the record has "
        + show(check.observed(), busy)
        + what
        + " "
        + beyond(record, "its", check.quantile())
        + ", where the model expects "
        + show(check.expected(), busy)
        + ". The model's extremes cluster too "
        + (tooMuch ? "much, so it overstates" : "little, so it understates")
        + " the risk of "
        + (busy ? "many in one season." : "long spells.");
  }

  static String describe(FieldCheck check, Observations record) {
    boolean single = check.share() == 0;
    return "The joint process does not reproduce the record: "
        + (single ? "a site is " : check.sites() + " of the sites are ")
        + beyond(record, single ? "its" : "their", check.quantile())
        + (check.least() > 1
            ? " for " + Words.count(check.least(), Words.step(record.stepDays())) + " in a row "
            : " ")
        + Words.whole(check.observed())
        + " times, where the model expects "
        + Words.whole(check.expected())
        + ". So simulate() "
        + (check.expected() > check.observed() ? "overstates" : "understates")
        + " such events. Predictive answers keep near the record, and are less affected.";
  }

  private static String remedy(ProcessModel model) {
    if (model.fitsPairs()) {
      return "For risks in the data's units, try fit_generator().";
    }
    MarginRule rule = model.data().rule();
    List<String> unset = new ArrayList<>();
    if (!rule.seasonal() && model.record().series().calendar().length() > 1) {
      unset.add("`window`");
    }
    if (rule.trend() == Trend.Kind.NONE) {
      unset.add("`covariate`");
    }
    return "Look for a break, a cycle or a trend that the margins leave in"
        + (unset.isEmpty() || rule.tail() == MarginRule.Tail.FRECHET
            ? "."
            : " (" + String.join(", ", unset) + ").");
  }

  private static String show(double value, boolean share) {
    return share ? Words.number(100 * value, 2) + "%" : Words.whole(value);
  }

  /** As in "below its 0.05 and 0.01 quantiles". */
  private static String beyond(Observations record, String whose, double... quantiles) {
    boolean lower = record.isLower();
    return Arrays.stream(quantiles)
        .mapToObj(quantile -> Words.number(lower ? 1 - quantile : quantile, 7))
        .collect(
            Collectors.joining(
                " and ",
                (lower ? "below " : "above ") + whose + " ",
                quantiles.length > 1 ? " quantiles" : " quantile"));
  }
}
