package org.tlets.rbridge;

import org.tlets.data.screen.Screening;
import org.tlets.study.Settings;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.InputException;

/** The operations by name, each with the arguments that it takes. */
final class Operations {
  private static final String STUDY = Inputs.STUDY_KEYS;
  private static final String GIVEN = RecordInputs.GIVEN_KEYS + " " + Settings.NAMES;
  private static final String RISK = Inputs.QUESTION_KEYS + " " + Inputs.LEVEL_KEYS;
  private static final String LEVELS = Inputs.QUESTION_KEYS + " periods";
  private static final String ORDERS = ArmaOperations.ORDER_KEYS;
  private static final String THREADS = " threads mostThreads";
  private static final String SCRIPT_PAIRS = "first second sizes weights";

  private Operations() {}

  /** A switch, and not a table of lambdas, since a fresh process would have to link them all. */
  static void run(String name, Job job) {
    switch (name) {
      case "fit" -> ArmaOperations.fit(taking(job, STUDY + " p q start simulations"));
      case "select" -> ArmaOperations.select(taking(job, STUDY + " " + ORDERS));
      case "checkBatch" ->
          BatchOperation.check(
              taking(job, String.join(" ", GIVEN, ORDERS, LEVELS, "trended distribution")));
      case "selectMany" ->
          BatchOperation.run(eachTaking(job, GIVEN + " " + ORDERS), BatchOperation::select);
      case "riskMany" ->
          BatchOperation.run(
              eachTaking(job, GIVEN + " distribution " + RISK), BatchOperation::risk);
      case "levelsMany" ->
          BatchOperation.run(
              eachTaking(job, GIVEN + " distribution " + LEVELS), BatchOperation::levels);
      case "armaTpd" -> ArmaOperations.tpd(taking(job, "ar ma max_lag"));
      case "armaSimulate" -> ArmaOperations.simulate(taking(job, "ar ma count raw seed"));
      case "estimateTpd" ->
          GroupOperations.estimateTpd(taking(job, STUDY + " variables semidefinite"));
      case "fitProxy" ->
          GroupOperations.fitProxy(taking(job, STUDY + " variables start lower upper"));
      case "fitMaxLinear" -> MaxLinearOperations.fit(taking(job, STUDY + " variables factors"));
      case "closeness" ->
          MaxLinearOperations.closeness(taking(job, "tpd own weights variables factors"));
      case "simulateMaxLinear" ->
          MaxLinearOperations.simulate(taking(job, STUDY + " variables loadings count seed"));
      case "jointChance" ->
          MaxLinearOperations.chance(
              taking(job, STUDY + " variables loadings sites shares levels"));
      case "bootstrap" -> ResampleOperations.bootstrap(ofFit(job, "first count fromModel pooled"));
      case "shuffle" -> ResampleOperations.shuffle(ofEachFit(job, "first count"));
      case "compare" ->
          ResampleOperations.compare(
              eachTaking(job, "tpd simulated simulations shuffled count level stepDays blocks"));
      case "intervals" ->
          IntervalOperations.ofErrors(taking(job, IntervalOperations.KEYS + " parError tpdError"));
      case "drawIntervals" ->
          IntervalOperations.ofDraws(taking(job, IntervalOperations.KEYS + " draws"));
      case "scaledIntervals" ->
          IntervalOperations.ofScaled(taking(job, "scaled scaledError freedom level"));
      case "replicateIntervals" ->
          IntervalOperations.ofReplicates(
              taking(job, IntervalOperations.KEYS + " parDraws tpdDraws count fitPenalty"));
      case "refitIntervals" -> IntervalOperations.ofRefits(ofFit(job, "replicates level"));
      case "fitGenerator" -> GeneratorOperations.fit(taking(job, STUDY));

      case "fitSites" ->
          SitesOperations.fit(taking(job, STUDY + " variables " + ColumnInputs.STORED_KEYS));
      case "jointPeriods" -> SitesOperations.periods(ofFit(job, "periods season_length"));
      case "simulateSites" -> SitesOperations.simulate(ofFit(job, "count gaps"));
      case "hrSample" -> DistributionOperations.hrSample(taking(job, "lambda seed"));
      case "status" -> status(taking(job, "collect forget"));
      default -> runRecord(name, job);
    }
  }

  private static void runRecord(String name, Job job) {
    switch (name) {
      case "record" ->
          RecordOperations.build(
              taking(job, GIVEN + " columns generator " + ColumnInputs.GIVEN_KEYS));
      case "kinds" -> ColumnInputs.kinds(taking(job, "names"));
      case "settle" -> RecordOperations.settle(taking(job, STUDY + " generator"));
      case "axis" -> RecordOperations.axis(taking(job, RecordInputs.SCALE_KEYS + " times"));
      case "places" -> RecordOperations.places(taking(job, RecordInputs.SCALE_KEYS + " times"));
      case "dayQuantile" -> Inputs.moving(taking(job, Inputs.LEVEL_KEYS).request);
      case "screen" ->
          job.result.warn(Screening.checkCounted(taking(job, "x").request.numbers("x")));
      case "quantiles" ->
          job.result.add(
              "values",
              Quantiles.of(taking(job, "x at").request.numbers("x"), job.request.numbers("at")));
      case "spells" ->
          RecordOperations.spells(
              taking(
                  job, RecordInputs.STORED_KEYS + " quantity dip shortest " + Inputs.LEVEL_KEYS));
      case "margins" -> MarginOperations.fit(taking(job, STUDY));
      case "convert" ->
          MarginOperations.convert(taking(job, STUDY + " " + MarginOperations.CONVERT_KEYS));
      case "marginRefits" -> MarginOperations.refits(taking(job, STUDY + " replicates level seed"));
      case "marginTerms" -> MarginOperations.terms(taking(job, STUDY + " level"));
      case "marginChecks" -> MarginOperations.checks(taking(job, STUDY));
      case "extremalIndex" ->
          QuestionOperations.recordIndex(taking(job, STUDY + " " + QuestionOperations.INDEX_KEYS));
      default -> runQuestion(name, job);
    }
  }

  private static void runQuestion(String name, Job job) {
    switch (name) {
      case "simulate" -> QuestionOperations.simulate(ofFit(job, "count"));
      case "risk" -> QuestionOperations.risk(ofFit(job, RISK + " during"));
      case "ratio" -> QuestionOperations.ratio(ofEachFit(job, RISK));
      case "returnLevels" -> QuestionOperations.returnLevels(ofFit(job, LEVELS));
      case "attribute" -> QuestionOperations.attribute(ofFit(job, RISK + " year date period"));
      case "simulatedIndex" ->
          QuestionOperations.simulatedIndex(ofFit(job, QuestionOperations.INDEX_KEYS));
      case "runs" -> DiagnosisOperations.runs(ofFit(job, "level longest nsim"));
      case "chi" -> DiagnosisOperations.chi(ofFit(job, "lags nsim"));

      case "verdict" -> DiagnosisOperations.verdict(ofFit(job, ""));
      default -> runYearly(name, job);
    }
  }

  private static void runYearly(String name, Job job) {
    switch (name) {
      case "waterYears" -> YearlyOperations.waterYears(taking(job, "years months runs"));
      case "yearlyRecord" ->
          YearlyOperations.build(taking(job, GIVEN + " " + YearlyOperations.GIVEN_KEYS));
      case "yearlyNetwork" ->
          NetworkOperations.build(taking(job, GIVEN + " distribution columns siteNames"));
      case "simulateNetwork" -> NetworkOperations.simulate(ofEachFit(job, "count"));
      case "fitYearly" -> YearlyOperations.fit(ofFit(job, "level"));
      case "yearlyChecks" -> YearlyOperations.checks(ofFit(job, Inputs.QUESTION_KEYS));
      case "simulateYearly" -> YearlyOperations.simulate(ofFit(job, "count"));
      case "combine" -> SynthesisOperation.run(taking(job, SynthesisOperation.KEYS));
      default -> runScript(name, job);
    }
  }

  private static void runScript(String name, Job job) {
    switch (name) {
      case "scriptSeries" ->
          ScriptOperations.series(taking(job, "x tail_quantile noise ar ma skip count"));
      case "scriptPairs" -> ScriptOperations.pairs(taking(job, "x lags centre cut quantile"));
      case "scriptEmpirical" -> ScriptOperations.empirical(taking(job, "x lags quantile"));
      case "scriptInnovations" -> ScriptOperations.innovations(taking(job, "tpd q"));
      case "scriptTpd" -> ScriptOperations.tpd(taking(job, "p q par max_lag"));
      case "scriptLoss" -> ScriptOperations.loss(taking(job, SCRIPT_PAIRS + " lambda"));
      case "scriptFit" -> ScriptOperations.fit(taking(job, SCRIPT_PAIRS + " p q start"));
      case "scriptScores" ->
          ScriptOperations.scores(taking(job, SCRIPT_PAIRS + " block blocks p q par hessian"));
      case "scriptPenalty" -> ScriptOperations.penalty(taking(job, "scores size hessian"));
      default -> DistributionOperations.elementwise(name, job);
    }
  }

  static Job taking(Job job, String names) {
    job.request.allowAlone(names + THREADS);
    return job;
  }

  /** An operation on an existing fit takes its data, and what its family needs to repeat it. */
  private static Job ofFit(Job job, String names) {
    return taking(job, fitKeys(job.request, names));
  }

  private static Job eachTaking(Job job, String names) {
    for (Request member : job.request.members()) {
      member.allowOnly(names + THREADS);
    }
    return job;
  }

  private static Job ofEachFit(Job job, String names) {
    for (Request member : job.request.members()) {
      member.allowOnly(fitKeys(member, names) + THREADS);
    }
    return job;
  }

  private static String fitKeys(Request request, String names) {
    return String.join(
        " ",
        STUDY,
        "family seed",
        request.has("variables")
            ? SitesOperations.FIT_KEYS
            : request.hasChoice("distribution")
                ? YearlyOperations.FIT_KEYS
                : Family.of(request).keys(),
        names);
  }

  static InputException unknown(String name) {
    return new InputException("input", "The engine has no operation named %s.", name);
  }

  private static void status(Job job) {
    Runtime runtime = Runtime.getRuntime();
    if (job.request.has("forget")) {
      KeptFits.forget();
    }
    if (job.request.has("collect")) {
      System.gc();
    }
    job.result
        .add("heapLimit", (double) runtime.maxMemory())
        .add("heapUsed", (double) (runtime.totalMemory() - runtime.freeMemory()))
        .add("keptFits", KeptFits.count())
        .add("threads", job.threads)
        .add(
            "otherThreads",
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("tlets-"))
                    .count()
                - 1.0);
  }
}
