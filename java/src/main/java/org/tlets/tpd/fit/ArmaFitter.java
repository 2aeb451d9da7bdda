package org.tlets.tpd.fit;

import java.util.Arrays;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.Innovations;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.work.InputException;

/** Fits ARMA models to one analysis, by its recipe's method. Fits share their searches. */
public final class ArmaFitter {
  private final Analysis analysis;
  private final Recipe.Method method;
  private ArmaSearch search;

  public ArmaFitter(Analysis analysis) {
    this.analysis = analysis;
    method = analysis.recipe().method();
  }

  /** A start, unless it is empty, is tried beside the usual ones. */
  public Estimate fit(ArmaOrder order, double[] start) {
    if (method == Recipe.Method.INNOVATIONS) {
      return innovations(order);
    }
    return start.length == 0 ? search().fit(order) : search().fit(order, start);
  }

  private synchronized ArmaSearch search() {
    if (search == null) {
      search =
          new ArmaSearch(
              method == Recipe.Method.PROXY ? analysis.proxy() : analysis.distance(),
              analysis.workers());
    }
    return search;
  }

  /** The quicker fit for a replicate of data that gave these parameters. */
  Estimate refit(ArmaOrder order, double[] near) {
    return switch (method) {
      case INNOVATIONS -> innovations(order);
      case PROXY -> new ArmaSearch(analysis.proxy().unconfirmed()).refit(order, near);
      case LS, LAD -> new ArmaSearch(analysis.distance()).refit(order, near);
    };
  }

  /** Counts as converged if the estimated TPD is a valid autocorrelation up to the order. */
  private Estimate innovations(ArmaOrder order) {
    StagedObjective squares = analysis.distance();
    double[] tpd = squares.peaks();
    Innovations recursion = Innovations.fromLagOne(tpd, order.q());
    double[] theta = recursion.row(order.q());
    if (!Arrays.stream(theta).allMatch(Double::isFinite)) {
      throw new InputException(
          "fit",
          "The innovations recursion broke down on this TPD estimate. Use a lower order, or"
              + " `method = \"proxy\"`.");
    }
    boolean valid = Arrays.stream(recursion.variances()).allMatch(v -> v > 0);
    double[] fitted = Arma.of(0, theta).tpd(tpd.length);
    return new Estimate(order.box(tpd.length, false), theta, squares.rough().at(fitted), valid);
  }
}
