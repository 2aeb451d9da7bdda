package org.tlets.bridge;

import org.tlets.record.Screening;
import org.tlets.work.InputException;

/** The operations by name, each with the arguments that it takes. */
final class Operations {
  private static final String SERIES = Inputs.SERIES_KEYS;
  private static final String ANALYSIS = SERIES + " " + Inputs.RECIPE_KEYS;
  private static final String SELECTION = ANALYSIS + " p q criterion within";
  private static final String EVENT = "days seasonDays at replicates count";
  private static final String SCRIPT_PAIRS = "first second sizes weights";

  private Operations() {}

  /** A switch, and not a table of lambdas, since a fresh process would have to link them all. */
  static void run(String name, Job job) {
    job.request.nameNumbered("tail", "gpd", "empirical", "frechet");
    switch (name) {
      case "margins" -> MarginOperations.fit(taking(job, SERIES));
      case "convert" ->
          MarginOperations.convert(taking(job, SERIES + " to from newDay newCovariate"));
      case "marginRefits" -> MarginOperations.refits(taking(job, SERIES + " count seed"));
      case "marginChecks" -> MarginOperations.checks(taking(job, SERIES + " quantiles"));
      case "screen" ->
          job.result.warn(0, Screening.checkCounted(taking(job, "x").request.numbers("x")));
      case "spells" -> RecordOperations.spells(taking(job, "x seasonEnds above dip"));
      case "extremalIndex" ->
          RecordOperations.extremalIndex(
              taking(job, SERIES + " standardise seed " + RecordOperations.INDEX_KEYS));
      case "fit" -> ArmaOperations.fit(taking(job, ANALYSIS + " p q start"));
      case "select" -> ArmaOperations.select(taking(job, SELECTION));
      case "selectMany" -> BatchOperation.select(taking(job, SELECTION + " seasons"));
      case "riskMany" ->
          BatchOperation.risks(
              taking(job, SERIES + " seasons above consecutive dayEnds seed " + EVENT));
      case "armaTpd" -> ArmaOperations.tpd(taking(job, "ar ma maxLag"));
      case "armaSimulate" -> ArmaOperations.simulate(taking(job, "ar ma count raw seed"));
      case "estimateTpd" ->
          GroupOperations.estimateTpd(taking(job, ANALYSIS + " variables semidefinite"));
      case "fitProxy" ->
          GroupOperations.fitProxy(taking(job, ANALYSIS + " variables start lower upper"));
      case "fitMaxLinear" ->
          GroupOperations.fitMaxLinear(taking(job, ANALYSIS + " variables factors"));
      case "debias" -> ResampleOperations.debias(ofFit(job, "count"));
      case "bootstrap" -> ResampleOperations.bootstrap(ofFit(job, "first count fromModel pooled"));
      case "compare" ->
          ResampleOperations.compare(
              taking(job, "tpdA replicatesA blocksA tpdB replicatesB blocksB level slack seed"));
      case "fitGenerator" -> GeneratorOperations.fit(taking(job, SERIES));
      case "hrSample" -> DistributionOperations.hrSample(taking(job, "lambda seed"));
      case "status" -> status(taking(job, "collect"));
      default -> runQuestion(name, job);
    }
  }

  private static void runQuestion(String name, Job job) {
    switch (name) {
      case "simulate" -> QuestionOperations.simulate(ofFit(job, "count"));
      case "risk" ->
          QuestionOperations.risk(ofFit(job, EVENT + " above consecutive plainBootstrap"));
      case "returnLevels" ->
          QuestionOperations.returnLevels(ofFit(job, EVENT + " periods maximaEnds"));
      case "simulatedIndex" ->
          RecordOperations.simulatedIndex(ofFit(job, RecordOperations.INDEX_KEYS));
      case "runs" -> QuestionOperations.runs(ofFit(job, "level longest count"));
      case "chi" -> QuestionOperations.chi(ofFit(job, "lags count"));
      case "verdict" -> QuestionOperations.verdict(ofFit(job, ""));
      case "refits" -> QuestionOperations.refits(ofFit(job, "count"));
      default -> runScript(name, job);
    }
  }

  private static void runScript(String name, Job job) {
    switch (name) {
      case "scriptSeries" -> ScriptData.series(taking(job, "x quantile noise ar ma skip count"));
      case "scriptPairs" -> ScriptData.pairs(taking(job, "x lags centre cut quantile"));
      case "scriptEmpirical" -> ScriptData.empirical(taking(job, "x lags quantile"));
      case "scriptInnovations" -> ScriptData.innovations(taking(job, "tpd q"));
      case "scriptTpd" -> ScriptFits.tpd(taking(job, "p q par maxLag"));
      case "scriptLoss" -> ScriptFits.loss(taking(job, SCRIPT_PAIRS + " lambda"));
      case "scriptFit" -> ScriptFits.fit(taking(job, SCRIPT_PAIRS + " p q start"));
      case "scriptScores" ->
          ScriptFits.scores(taking(job, SCRIPT_PAIRS + " block blocks p q par hessian"));
      case "scriptPenalty" -> ScriptFits.penalty(taking(job, "scores size hessian"));
      default -> DistributionOperations.elementwise(name, job);
    }
  }

  static Job taking(Job job, String names) {
    job.request.allowOnly(names + " threads");
    return job;
  }

  /** An operation on an existing fit takes its data, and what its family needs to repeat it. */
  private static Job ofFit(Job job, String names) {
    return taking(
        job, String.join(" ", SERIES, "family seed", Family.of(job.request).keys(), names));
  }

  static InputException unknown(String name) {
    return new InputException("input", "The engine has no operation named %s.", name);
  }

  private static void status(Job job) {
    Runtime runtime = Runtime.getRuntime();
    if (job.request.has("collect")) {
      System.gc();
    }
    job.result
        .add("heapLimit", (double) runtime.maxMemory())
        .add("heapUsed", (double) (runtime.totalMemory() - runtime.freeMemory()))
        .add("processors", runtime.availableProcessors())
        .add(
            "otherThreads",
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("tlets-"))
                    .count()
                - 1.0);
  }
}
