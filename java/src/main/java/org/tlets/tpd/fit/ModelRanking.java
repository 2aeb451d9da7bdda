package org.tlets.tpd.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;
import org.tlets.util.work.Workers;

/** Several ARMA orders fitted to one series, and the choice among them. */
public final class ModelRanking {
  /** Scores this close are a tie: extra MA terms that end at 0 leave only rounding error. */
  private static final double TIE = 1e-6;

  private final List<Assessment> fits = new ArrayList<>();
  private final double[] scores;
  private final double within;

  /** What a model is scored by. All are on the scale of twice a negative log-likelihood. */
  public enum Criterion {
    CLAIC,
    CLBIC,
    AIC,
    CV
  }

  /**
   * How to choose.
   *
   * @param criterion the score
   * @param within the smallest model that scores within this of the best is chosen
   * @param published whether to use the published penalty
   */
  public record Rule(Criterion criterion, double within, boolean published) {}

  public ModelRanking(Analysis analysis, List<ArmaOrder> orders, Rule rule, Workers workers) {
    workers.plan(orders.size());
    ArmaFitter fitter = new ArmaFitter(analysis);
    analysis.proxy().peaks();
    List<Integer> queue = queue(orders);
    Assessment[] found = new Assessment[orders.size()];
    workers.forEach(
        found.length,
        i -> {
          ArmaOrder order = orders.get(queue.get(i));
          found[queue.get(i)] =
              Assessment.of(
                  analysis, fitter.fit(order, new double[0]), order.size(), rule.published());
          workers.step();
        });
    fits.addAll(Arrays.asList(found));
    scores =
        switch (rule.criterion()) {
          case CLAIC -> fits.stream().mapToDouble(Assessment::claic).toArray();
          case CLBIC -> fits.stream().mapToDouble(Assessment::clbic).toArray();
          case AIC -> fits.stream().mapToDouble(Assessment::aic).toArray();
          case CV -> heldOut(analysis, workers);
        };
    within = rule.within();
  }

  /**
   * The largest MA starts first, as it may wait on a chain of smaller ones. Then come the mixed
   * models, which are slow: from the smallest up, since each waits on those inside it.
   */
  private static List<Integer> queue(List<ArmaOrder> orders) {
    List<Integer> queue = new ArrayList<>();
    int largest = 0;
    for (int m = 0; m < orders.size(); m++) {
      ArmaOrder order = orders.get(m);
      int place = order.p() > 0 ? 0 : queue.size();
      while (place < queue.size() && goesBefore(orders.get(queue.get(place)), order)) {
        place++;
      }
      queue.add(place, m);
      largest = order.q() > orders.get(largest).q() ? m : largest;
    }
    queue.remove(Integer.valueOf(largest));
    queue.add(0, largest);
    return queue;
  }

  private static boolean goesBefore(ArmaOrder queued, ArmaOrder mixed) {
    return queued.p() > 0 && queued.size() <= mixed.size();
  }

  public List<Assessment> fits() {
    return fits;
  }

  public double[] scores() {
    return scores;
  }

  /** The index of the smallest model that scores near the best. */
  public int best() {
    return bestOf(m -> true);
  }

  /** The best among some of the models, of which there must be one. */
  public int bestOf(IntPredicate among) {
    double[] values = new double[scores.length];
    Arrays.setAll(values, m -> among.test(m) ? scores[m] : Double.NaN);
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      Arrays.setAll(values, m -> among.test(m) ? fits.get(m).aic() : Double.NaN);
    }
    return choose(values);
  }

  /** Whether every Hessian was singular, so that AIC had to choose. */
  public boolean scoreless() {
    return Arrays.stream(scores).allMatch(Double::isNaN);
  }

  private double[] heldOut(Analysis analysis, Workers workers) {
    List<Estimate> estimates = fits.stream().map(Assessment::estimate).toList();
    double[] nll = CrossValidation.nll(analysis.likelihood(), estimates, workers);
    return Arrays.stream(nll).map(value -> 2 * value).toArray();
  }

  private int choose(double[] values) {
    double least = Arrays.stream(values).filter(v -> !Double.isNaN(v)).min().orElseThrow();
    int chosen = -1;
    for (int m = 0; m < values.length; m++) {
      if (values[m] <= least + within + TIE) {
        int smaller = chosen < 0 ? 1 : fits.get(chosen).size() - fits.get(m).size();
        if (smaller > 0 || (smaller == 0 && values[m] < values[chosen] - TIE)) {
          chosen = m;
        }
      }
    }
    return chosen;
  }
}
