package org.tlets.bridge;

import org.tlets.work.InputException;

/** The operations by name. */
final class Operations {
  private Operations() {}

  static void run(String name, Job job) {
    switch (name) {
      case "margins" -> SeriesOperations.margins(job);
      case "fit" -> SeriesOperations.fit(job);
      case "select" -> SeriesOperations.select(job);
      case "selectMany" -> BatchOperation.run(job);
      case "estimateTpd" -> GroupOperations.estimateTpd(job);
      case "fitProxy" -> GroupOperations.fitProxy(job);
      case "fitMaxLinear" -> GroupOperations.fitMaxLinear(job);
      case "debias" -> ResampleOperations.debias(job);
      case "bootstrap" -> ResampleOperations.bootstrap(job);
      case "compare" -> ResampleOperations.compare(job);
      case "simulate" -> ResampleOperations.simulate(job);
      case "risk" -> ResampleOperations.risk(job);
      case "runs" -> ResampleOperations.runs(job);
      case "hrSample" -> BlockOperations.hrSample(job);
      case "armaTpd" -> BlockOperations.armaTpd(job);
      case "armaSimulate" -> BlockOperations.armaSimulate(job);
      case "scriptSeries" -> ScriptData.series(job);
      case "scriptPairs" -> ScriptData.pairs(job);
      case "scriptEmpirical" -> ScriptData.empirical(job);
      case "scriptInnovations" -> ScriptData.innovations(job);
      case "scriptTpd" -> ScriptFits.tpd(job);
      case "scriptLoss" -> ScriptFits.loss(job);
      case "scriptFit" -> ScriptFits.fit(job);
      case "scriptScores" -> ScriptFits.scores(job);
      case "scriptPenalty" -> ScriptFits.penalty(job);
      case "status" -> status(job);
      default -> BlockOperations.elementwise(name, job);
    }
  }

  static InputException unknown(String name) {
    return new InputException("input", "The engine has no operation named %s.", name);
  }

  private static void status(Job job) {
    Runtime runtime = Runtime.getRuntime();
    if (job.request.flag("collect")) {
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
