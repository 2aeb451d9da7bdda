package org.tlets.study;

import java.util.List;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.model.MarginModel;
import org.tlets.risk.question.ProcessModel;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.fit.Recipe;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/**
 * A record, with every choice about its analysis settled.
 *
 * @param record the record, facing its extremes
 * @param recipe what takes it to a fit
 * @param weights one for each group of pairs
 * @param rule how to choose among fits
 * @param bias what is done about the bias
 * @param workers the threads to run on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Study(
    Observations record,
    Recipe recipe,
    double[] weights,
    ModelRanking.Rule rule,
    Bias bias,
    Workers workers) {
  /** What is done about the bias of a TLETS fit. */
  public enum Bias {
    IGNORED,
    /** The estimate is corrected. */
    CORRECTED,
    /** A selection also tests its small models, with that in mind. */
    TESTED
  }

  public MarginRule margins() {
    return recipe.margins();
  }

  /** The record under the paper's transform. */
  public Dataset dataset() {
    return Dataset.of(record, margins(), recipe.blocks());
  }

  /** The data, for a method that needs the record to have a tail. */
  public Dataset withTail() {
    record.requireTail();
    return dataset();
  }

  /** The pairs of the series, which is screened first. */
  public Analysis analysis(List<Notice> notices) {
    return Analysis.screened(withTail().series(), recipe, weights, workers, notices);
  }

  /** The same choices for other values on the record's steps, which face the same side. */
  public Study with(Series other) {
    return new Study(record.with(other, record.season()), recipe, weights, rule, bias, workers);
  }

  /** The margin model that answers use. */
  public MarginModel marginModel() {
    return MarginModel.of(record.inYears(), margins(), recipe.blocks());
  }

  /** A process that was fitted to this record. */
  public ProcessModel model(FittedProcess fit) {
    return new ProcessModel(record, dataset(), fit, workers);
  }

  /** The same record and margins, with the seasonal scale that a generator has by default. */
  Study forGenerator() {
    Recipe own =
        new Recipe(
            margins().withSeasonalScale(),
            recipe.pairs(),
            recipe.blocks(),
            recipe.method(),
            recipe.estimator());
    return new Study(record, own, weights, rule, bias, workers);
  }
}
