package org.tlets.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.model.RecordTop;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.process.diagnosis.ClusterChecks;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.risk.question.ProcessModel;
import org.tlets.tpd.inference.CorrectedFit;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.work.Notice;

/** Fits generators: to a record, or in place of a TLETS model that does not suit it. */
public final class Generators {
  /** The warnings about a dry record's wet days, which no answer uses. */
  private static final Set<String> OF_WET_DAYS =
      Set.of("generator", "cycle", "ties", "exceedances", "censored");

  private Generators() {}

  /** Warnings go to the notices. */
  public static ProcessModel fit(Study study, List<Notice> notices) {
    Dataset data = study.dataset();
    int observed = data.series().observed();
    ProcessModel model =
        data.screenBeside(
            () -> {
              MatchedGenerator.requireEnough(observed);
              return new ProcessModel(study.record(), data, study.workers(), MatchedGenerator::of);
            },
            study.workers(),
            notices);
    notices.addAll(((MatchedGenerator) model.fit()).warnings(observed));
    notices.addAll(model.margins().warnings());
    if (model.margins() instanceof SeasonalMargins own) {
      notices.removeIf(notice -> notice.kind().equals("ties") && own.explainsTies());
    }
    if (data.rule().tail() == MarginRule.Tail.GPD) {
      notices.removeIf(new RecordTop(data.series())::explains);
    }
    if (study.record().dry()) {
      notices.removeIf(notice -> OF_WET_DAYS.contains(notice.kind()));
    }
    return model;
  }

  /**
   * The generator that answers for a corrected TLETS fit, unless the record clusters as that model
   * does or is too short for one. A plain fit always answers itself.
   */
  public static Optional<ProcessModel> standIn(
      ProcessModel tlets, Study study, List<Notice> notices) {
    boolean itself =
        !(tlets.fit() instanceof CorrectedFit)
            || tlets.data().series().observed() < MatchedGenerator.LEAST_VALUES
            || ClusterChecks.agreesClosely(
                tlets.fit().process(), tlets.clustering(), tlets.workers());
    return itself ? Optional.empty() : Optional.of(fit(study.forGenerator(), notices));
  }

  /** What an answer of a {@link #standIn} must say. */
  public static Notice standsInFor(ArmaOrder order) {
    return new Notice(
        "generator",
        "The record does not cluster as the TLETS model ("
            + order.name()
            + ") does, so a generator answered.");
  }
}
