package org.tlets.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tlets.tpd.bias.ArmaCorrector;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/**
 * TLETS models of several orders, and the choice among them.
 *
 * @param fits one for each order; only the best may be corrected
 * @param scores each one's criterion
 * @param chances each one's p-value; NaN for one that was not tested
 * @param best the chosen one's place
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record TletsSelection(List<TletsFit> fits, double[] scores, double[] chances, int best) {
  /** The different ones among some orders, if each can be fitted to so many lags. */
  public static List<ArmaOrder> checked(double[] p, double[] q, int maxLag) {
    Rules.require(
        p.length > 0 && p.length == q.length,
        "input",
        "`orders` is empty. Give one order or more.");
    Defaults.checkLimit(p.length, "models", "The number of `orders`");
    Set<ArmaOrder> orders = new LinkedHashSet<>();
    for (int m = 0; m < p.length; m++) {
      orders.add(ArmaOrder.checked(p[m], q[m], maxLag));
    }
    return List.copyOf(orders);
  }

  /** Warnings about the data and the choice go to the notices. */
  public static TletsSelection of(Study study, List<ArmaOrder> orders, List<Notice> notices) {
    Analysis analysis = study.analysis(notices);
    ModelRanking ranking = new ModelRanking(analysis, orders, study.rule(), study.workers());
    if (ranking.scoreless()) {
      notices.add(
          new Notice("criterion", "Every model has a singular Hessian, so AIC made the choice."));
    }
    Confidence confidence = TletsFit.confidence(analysis);
    List<TletsFit> fits = new ArrayList<>();
    for (int m = 0; m < orders.size(); m++) {
      fits.add(TletsFit.plain(study, analysis, orders.get(m), ranking.fits().get(m), confidence));
    }
    int best = ranking.best();
    double[] chances = Vectors.filled(orders.size(), Double.NaN);
    if (study.bias() == Study.Bias.TESTED) {
      var tested = new ArmaCorrector(study.dataset().series(), analysis).choose(ranking, orders);
      best = tested.best();
      chances = tested.chances();
      fits.set(best, fits.get(best).corrected(tested.correction()));
    } else if (study.bias() == Study.Bias.CORRECTED) {
      fits.set(best, fits.get(best).debias(0, 0));
    }
    return new TletsSelection(List.copyOf(fits), ranking.scores(), chances, best);
  }

  public TletsFit chosen() {
    return fits.get(best);
  }
}
