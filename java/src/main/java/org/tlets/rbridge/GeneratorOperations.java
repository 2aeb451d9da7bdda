package org.tlets.rbridge;

import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.margins.model.PeakSeason;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.process.generator.Generator;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.ProcessModel;
import org.tlets.study.Estimates;
import org.tlets.study.Generators;
import org.tlets.study.Study;
import org.tlets.tpd.fit.FittedProcess;

/** The operations of the generator's family. */
final class GeneratorOperations {
  /**
   * A fit's parameters "par", the "point" of the search's cube that gave them, and its "misfit".
   */
  static final String FIT_KEYS = "par point misfit";

  private GeneratorOperations() {}

  static void fit(Job job) {
    Reply reply = job.result;
    Study study = Inputs.study(job.request, job.workers);
    ProcessModel model = reply.noting(notices -> Generators.fit(study, notices));
    MatchedGenerator match = (MatchedGenerator) model.fit();
    job.keep(
        Inputs.keyOf(job.request, FIT_KEYS)
            .and("par", match.process().parameters())
            .and("point", match.point())
            .and("misfit", match.misfit()),
        model);
    Observations record = model.record();
    reply
        .add("coefficients", match.process().parameters())
        .add("point", match.point())
        .add("misfit", match.misfit())
        .addIntegers("n", model.record().series().observed())
        .addFlag("converged", match.converged())
        .addIntegers("blocks", model.blocks())
        .addFlag("dry", record.dry())
        .addFlag("amounts", record.isLower() && Amounts.are(record.series()))
        .addIntegers("year_start", Measured.facing(record).season().firstDay() + 1.0);
    DiagnosisOperations.verdict(reply, model);
    Outputs.resolution(reply, model.margins().resolution());
    Outputs.terms(reply, record, model.margins(), Estimates.LEVEL);
    if (model.margins() instanceof SeasonalMargins margins && !record.dry()) {
      if (margins.upperPopulation() > 0) {
        reply.addIntegers("upper_population", margins.upperPopulation());
      }
      if (record.covariates().exist()) {
        Outputs.trend(reply, margins.trend());
      }
      if (study.margins().seasonal()) {
        PeakSeason peak = margins.peakSeason();
        int cycle = record.series().calendar().length();
        reply.addIntegers(
            "extreme_days",
            peak.first() % cycle + 1.0,
            (peak.first() + peak.length() - 1) % cycle + 1.0);
      }
    }
  }

  static FittedProcess readFit(Request request) {
    return new MatchedGenerator(
        request.numbers("point"),
        new Generator(request.numbers("par")),
        request.number("misfit", Double.NaN));
  }
}
