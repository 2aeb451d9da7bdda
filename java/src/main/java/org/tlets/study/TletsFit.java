package org.tlets.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tlets.risk.question.ProcessModel;
import org.tlets.tpd.bias.ArmaCorrector;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ArmaFamily;
import org.tlets.tpd.fit.ArmaFitter;
import org.tlets.tpd.fit.Assessment;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.fit.Uncertainty;
import org.tlets.tpd.inference.CorrectedFit;
import org.tlets.tpd.inference.PlainFit;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;
import org.tlets.util.interval.Confidence;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/**
 * A TLETS model of one order, fitted to a study's record.
 *
 * @param study the record and the choices
 * @param analysis its pairs, which all fits of a selection share
 * @param order the model's order
 * @param estimates corrected, if there is a correction
 * @param plain the coefficients before any correction
 * @param sandwich the plain estimate's errors; empty for the older methods
 * @param correction what takes the bias out, unless the fit is plain
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record TletsFit(
    Study study,
    Analysis analysis,
    ArmaOrder order,
    Estimates estimates,
    double[] plain,
    Optional<Uncertainty> sandwich,
    Optional<Correction> correction) {
  /**
   * Fits, and corrects unless the study says not to. Warnings about the data go to the notices.
   *
   * @param start empty for the usual starts
   * @param simulations the least number behind a correction; 0 for the usual
   */
  public static TletsFit of(
      Study study, ArmaOrder order, double[] start, int simulations, List<Notice> notices) {
    Recipe.Method method = study.recipe().method();
    Rules.require(
        method != Recipe.Method.PROXY || study.recipe().estimator() == Recipe.Estimator.PROXY,
        "input",
        "`estimator` belongs to the older methods. Drop it, or choose a `method` such as \"ls\".");
    Rules.require(
        method != Recipe.Method.INNOVATIONS || order.p() == 0,
        "input",
        "The innovations method fits MA models only. Use `order = c(0, q)`.");
    Analysis analysis = study.analysis(notices);
    Estimate estimate = new ArmaFitter(analysis).fit(order, start);
    TletsFit plain =
        method == Recipe.Method.PROXY
            ? plain(
                study,
                analysis,
                order,
                Assessment.of(analysis, estimate, order.size(), study.rule().published()),
                confidence(analysis))
            : new TletsFit(
                study,
                analysis,
                order,
                Estimates.unscored(order.name(), estimate, analysis),
                estimate.par(),
                Optional.empty(),
                Optional.empty());
    return study.bias() == Study.Bias.IGNORED ? plain : plain.debias(0, simulations);
  }

  static TletsFit plain(
      Study study,
      Analysis analysis,
      ArmaOrder order,
      Assessment assessment,
      Confidence confidence) {
    Uncertainty sandwich =
        Uncertainty.of(
            assessment,
            ArmaFamily.range(order, Recipe.Method.PROXY),
            analysis.likelihood().blocks());
    return new TletsFit(
        study,
        analysis,
        order,
        Estimates.plain(order.name(), assessment, sandwich, confidence),
        assessment.estimate().par(),
        Optional.of(sandwich),
        Optional.empty());
  }

  /** That of the intervals which plain fits to these pairs carry. */
  public static Confidence confidence(Analysis analysis) {
    return Confidence.ofBlocks(Estimates.LEVEL, analysis.likelihood().blocks());
  }

  /**
   * With its bias corrected, on at least so many simulations. A seed of 0 gives the default ones.
   */
  public TletsFit debias(long seed, int simulations) {
    return correction.isPresent()
        ? this
        : corrected(
            new ArmaCorrector(study.dataset().series(), analysis, seed)
                .correct(order, plain, simulations));
  }

  TletsFit corrected(Correction found) {
    return new TletsFit(
        study,
        analysis,
        order,
        estimates.corrected(order, study.recipe().method(), found),
        plain,
        sandwich,
        Optional.of(found));
  }

  /** The fit as questions see it. */
  public ProcessModel model() {
    ArmaFamily family = new ArmaFamily(order, study.recipe(), study.weights());
    return study.model(
        correction.isPresent()
            ? new CorrectedFit(family, estimates.par(), correction::orElseThrow)
            : new PlainFit(family, plain));
  }

  /** All that a user must know about the fit, beside the warnings about its data. */
  public List<Notice> warnings() {
    List<Notice> all = new ArrayList<>(Estimates.unconverged(List.of(estimates), false));
    estimates.errors().warning().ifPresent(all::add);
    if (correction.isEmpty()) {
      all.add(FitWarnings.BIAS);
    }
    return all;
  }
}
