package org.tlets.tpd.bias;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;

/** Corrects the TLETS fits to one series, and chooses among them with their bias in mind. */
public final class ArmaCorrector {
  private final Analysis analysis;
  private final Evidence evidence;
  private final Template template;

  /**
   * A choice of model.
   *
   * @param best its index
   * @param correction its corrected estimate
   * @param chances each model's p-value; NaN for one that was not tested
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  public record Choice(int best, Correction correction, double[] chances) {}

  /** For the series in its own units, and its analysis. */
  public ArmaCorrector(Series series, Analysis analysis) {
    this(series, analysis, 0);
  }

  /** With other random numbers than the usual ones, which have the seed 0. */
  public ArmaCorrector(Series series, Analysis analysis, long seed) {
    this.analysis = analysis;
    evidence = new Evidence(analysis, seed);
    Series frechet = analysis.panel().variables().get(0);
    template = new Template(series, frechet, analysis.recipe().margins(), Template.length(series));
  }

  /** From a plain estimate. */
  public Correction correct(ArmaOrder order, double[] plain) {
    return correct(order, plain, Correction.SIMULATIONS);
  }

  /** From a plain estimate, on at least so many simulations. */
  public Correction correct(ArmaOrder order, double[] plain, int simulations) {
    return new Correction(
        invert(order, plain), evidence, Math.max(Correction.SIMULATIONS, simulations));
  }

  /**
   * A criterion can rank the pure MA models, as the lags beyond their order have no bias. But the
   * bias bends the TPD of a model with an AR part, and a long MA wins by fitting the bend. So white
   * noise and those models are tested first, and the first that passes is chosen. If none does, the
   * criterion chooses, among the models with some dependence.
   */
  public Choice choose(ModelRanking plain, List<ArmaOrder> orders) {
    double[] chances = Vectors.filled(orders.size(), Double.NaN);
    Inversion[] tried = new Inversion[orders.size()];
    int best = orders.size() == 1 ? 0 : plain.bestOf(m -> orders.get(m).size() > 0);
    for (int m : toTest(plain, orders)) {
      tried[m] = invert(orders.get(m), plain.fits().get(m).estimate().par());
      chances[m] = GoodnessOfFit.of(tried[m], evidence);
      if (chances[m] > GoodnessOfFit.LEVEL) {
        best = m;
        break;
      }
    }
    if (tried[best] == null) {
      tried[best] = invert(orders.get(best), plain.fits().get(best).estimate().par());
    }
    return new Choice(best, new Correction(tried[best], evidence, Correction.SIMULATIONS), chances);
  }

  /** From the smallest up. One that is no smaller than the best MA must also rank above it. */
  private static List<Integer> toTest(ModelRanking plain, List<ArmaOrder> orders) {
    boolean anyMa = orders.stream().anyMatch(ArmaCorrector::isMa);
    int ma = anyMa ? plain.bestOf(m -> isMa(orders.get(m))) : -1;
    return IntStream.range(0, orders.size())
        .filter(m -> orders.size() > 1 && !isMa(orders.get(m)))
        .filter(
            m ->
                !anyMa
                    || orders.get(m).size() < orders.get(ma).size()
                    || plain.bestOf(other -> other == m || other == ma) == m)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(m -> orders.get(m).size())
                .thenComparingDouble(m -> plain.scores()[m]))
        .toList();
  }

  /**
   * The correction for a series without a model: that of the one that a default selection finds.
   */
  public Correction ofChosen() {
    List<ArmaOrder> orders = ArmaOrder.library(analysis.weights().length, true);
    var rule =
        new ModelRanking.Rule(ModelRanking.Criterion.CLAIC, Defaults.number("within"), false);
    ModelRanking plain = new ModelRanking(analysis, orders, rule, analysis.workers());
    return choose(plain, orders).correction();
  }

  private static boolean isMa(ArmaOrder order) {
    return order.p() == 0 && order.q() > 0;
  }

  private Inversion invert(ArmaOrder order, double[] plain) {
    Model model = new ArmaModel(order, plain, template, evidence);
    return new Inversion(model, evidence, plain, analysis.workers());
  }
}
