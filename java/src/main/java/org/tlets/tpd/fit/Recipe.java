package org.tlets.tpd.fit;

import java.util.List;
import org.tlets.data.Series;
import org.tlets.data.screen.Screening;
import org.tlets.margins.MarginRule;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.util.work.Notice;

/**
 * Every choice that takes data to a fit, so that a replicate can be treated just as the data were.
 *
 * @param margins the marginal transformation
 * @param pairs the censoring
 * @param blocks the number of blocks, or 0 for the default
 * @param method how a model is fitted
 * @param estimator the TPD estimator, for the methods that start from one
 */
public record Recipe(
    MarginRule margins, PairRule pairs, int blocks, Method method, Estimator estimator) {

  /** Refuses values that cannot be analysed, and gives any warnings. */
  List<Notice> screen(Series series) {
    return Screening.check(series, isFrechet(), pairs.quantile());
  }

  boolean isFrechet() {
    return margins.tail() == MarginRule.Tail.FRECHET;
  }

  /** How a model is fitted. */
  public enum Method {
    PROXY,
    INNOVATIONS,
    LS,
    LAD
  }

  /** How a group's TPD is estimated without a model. */
  public enum Estimator {
    PROXY,
    EMPIRICAL,
    CENTRED
  }
}
