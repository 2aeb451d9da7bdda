package org.tlets.study;

import java.util.List;
import java.util.Optional;
import org.tlets.tpd.bias.ArmaCorrector;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.bias.GroupTpds;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.TpdEstimate;
import org.tlets.util.work.Notice;

/**
 * A series' TPD at each lag, without a model.
 *
 * @param plain the estimator's own values
 * @param corrected the same without their bias, with errors; empty if the study leaves it in
 */
public record LagTpds(TpdEstimate plain, Optional<GroupTpds> corrected) {
  private static final Notice UNCONVERGED =
      new Notice(
          "convergence",
          "The bias correction did not converge, as no TLETS model comes near this record. Its `plain` estimates are the dependence at the threshold.");

  /** From the study's pairs. Warnings go to the notices. */
  public static LagTpds of(Study study, Analysis analysis, List<Notice> notices) {
    TpdEstimate plain = analysis.estimateTpd();
    if (study.bias() == Study.Bias.IGNORED) {
      return new LagTpds(plain, Optional.empty());
    }
    Correction correction = new ArmaCorrector(study.dataset().series(), analysis).ofChosen();
    if (!correction.converged()) {
      notices.add(UNCONVERGED);
    }
    return new LagTpds(plain, Optional.of(correction.groups()));
  }

  public double[] tpd() {
    return corrected.map(GroupTpds::tpd).orElse(plain.tpd());
  }
}
