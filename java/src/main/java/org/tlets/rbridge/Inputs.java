package org.tlets.rbridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Series;
import org.tlets.data.Side;
import org.tlets.margins.Dataset;
import org.tlets.risk.event.DayQuantile;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.question.Question;
import org.tlets.study.QuestionSettings;
import org.tlets.study.Settings;
import org.tlets.study.Study;
import org.tlets.tpd.fit.Analysis;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Workers;

/** Reads settings, fits and questions. */
final class Inputs {
  /** A stored record with its settings. */
  static final String STUDY_KEYS = RecordInputs.STORED_KEYS + " " + Settings.NAMES;

  /** A level: a number, one for each site, or a quantile that follows the year. */
  static final String LEVEL_KEYS = "above below dayQuantile baseline dayWindow daySmooth";

  /** How a question is asked, and what its event measures. */
  static final String QUESTION_KEYS =
      QuestionSettings.NAMES + " at atSizes seed days statistic consecutive months sites";

  private Inputs() {}

  static Settings settings(Request request) {
    Settings settings = Settings.DEFAULTS;
    for (String name : Settings.NAMES.split(" ", -1)) {
      if (request.hasChoice(name)) {
        settings = settings.with(name, request.choice(name));
      } else if (request.has(name)) {
        settings =
            name.equals("weights")
                ? settings.withWeights(request.numbers(name))
                : settings.with(name, request.number(name));
      }
    }
    return settings;
  }

  /** Of a stored record. The values of several variables stand end to end in its series. */
  static Study study(Request request, Workers workers) {
    return settings(request)
        .study(RecordInputs.stored(request), RecordInputs.values(request), false, workers);
  }

  static Dataset dataset(Request request) {
    return study(request, Workers.serial()).withTail();
  }

  /** The screened pairs of a series, or of its "variables". */
  static Analysis analysis(Job job, Study study) {
    if (!job.request.has("variables")) {
      return job.result.noting(study::analysis);
    }
    return Analysis.ofVariables(
        variables(job.request, study.withTail().series()),
        study.recipe(),
        study.weights(),
        job.workers,
        (notices, number) -> job.result.warn(number, notices));
  }

  /** The "variables" that stand end to end in a series. */
  static List<Series> variables(Request request, Series all) {
    int rows = all.values().length / request.integer("variables");
    return IntStream.range(0, request.integer("variables"))
        .mapToObj(i -> all.with(Arrays.copyOfRange(all.values(), i * rows, (i + 1) * rows)))
        .toList();
  }

  /** All that a fit depends on, by which it is kept. */
  static Request keyOf(Request request, String familyKeys) {
    return request.only(RecordInputs.STEP_KEYS + " " + Settings.NAMES + " " + familyKeys);
  }

  /** A fit of any family, which arrives with its data. */
  static ProcessModel model(Request request, Job job) {
    Study study = study(request, job.workers);
    Family family = Family.of(request);
    Request key = keyOf(request, family.keys());
    Optional<ProcessModel> kept = KeptFits.take(key, ProcessModel.class);
    return job.keep(
        key,
        kept.isPresent()
            ? kept.get().resumed(study.record().inYears(), job.workers)
            : study.model(family.read(request, study)));
  }

  static Question question(Request request) {
    QuestionSettings settings =
        QuestionSettings.of((long) request.number("seed")).withAt(climates(request));
    for (String name : QuestionSettings.NAMES.split(" ", -1)) {
      settings = request.has(name) ? settings.with(name, request.number(name)) : settings;
    }
    return settings.question();
  }

  /** Each has so many of the values in "at" as "atSizes" says, or else one. */
  static List<Climate> climates(Request request) {
    double[] at = request.optional("at");
    if (!request.has("atSizes")) {
      return Climate.each(at);
    }
    List<Climate> climates = new ArrayList<>();
    int from = 0;
    for (int size : request.integers("atSizes")) {
      climates.add(Climate.of(Arrays.copyOfRange(at, from, from + size)));
      from += size;
    }
    return climates;
  }

  /**
   * Its levels are "above" whatever the side, which "below" gives for all or for each. Of several,
   * one that is NaN follows its own "dayQuantile"; or, if that is NaN too, has no part in the
   * event.
   */
  static Definition event(Request request) {
    Measure measure = measures(request).get(0);
    double[] below =
        request.has("below") ? request.numbers("below") : new double[] {request.number("below")};
    IntFunction<Side> side = k -> below[k % below.length] != 0 ? Side.LOWER : Side.UPPER;
    if (!request.has("above")) {
      return new Definition(measure, Double.NaN, moving(request), side.apply(0));
    }
    double[] levels = request.numbers("above");
    return new Definition(
        measure,
        IntStream.range(0, levels.length)
            .mapToObj(
                k -> {
                  Optional<DayQuantile> own = moving(request, k);
                  return Double.isNaN(levels[k]) && own.isEmpty()
                      ? Definition.Level.FREE
                      : new Definition.Level(side.apply(k), levels[k], own);
                })
            .toList(),
        Optional.empty());
  }

  static Optional<DayQuantile> moving(Request request) {
    return moving(request, 0);
  }

  private static Optional<DayQuantile> moving(Request request, int variable) {
    return !request.has("dayQuantile")
            || (request.has("above") && Double.isNaN(request.numbers("dayQuantile")[variable]))
        ? Optional.empty()
        : Optional.of(
            new DayQuantile(
                    request.numbers("dayQuantile")[variable],
                    Set.copyOf(
                        Arrays.stream(request.optional("baseline"))
                            .mapToObj(year -> (long) year)
                            .toList()),
                    request.integer("dayWindow"),
                    request.integer("daySmooth"))
                .checked());
  }

  /** One for each number of "days". For the mean of several sites, "sites" is -1. */
  static List<Measure> measures(Request request) {
    Measure.Statistic statistic = request.choice("statistic", Measure.Statistic.values());
    boolean consecutive = request.flag("consecutive") || statistic != Measure.Statistic.EACH;
    Set<Integer> months =
        Set.copyOf(Arrays.stream(request.optionalIntegers("months")).boxed().toList());
    return Arrays.stream(request.numbers("days"))
        .mapToObj(
            days ->
                new Measure(
                    Rules.count(days, "days", 1),
                    statistic,
                    consecutive,
                    months,
                    (int) request.number("sites", 0)))
        .toList();
  }

  static double level(Request request) {
    return Rules.probability(request.number("level"), "level");
  }

  static int replicates(Request request) {
    return request.count("replicates", "replicates", 2, "replicates");
  }
}
