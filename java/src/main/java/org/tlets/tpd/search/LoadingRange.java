package org.tlets.tpd.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.MaxLinear;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The range of a joint chance over loadings that are as good as a model's own: as many, and with
 * the same TPDs. It pushes the chance each way from several starts, ever more gently, until the
 * TPDs are back. That finds such loadings, and cannot show that none lie further out.
 */
public final class LoadingRange {
  /** The model's own loadings, and so many random ones. */
  private static final int RANDOM_STARTS = 3;

  /**
   * The push on the chance's rate over the variables' mean one, against the mean squared change of
   * the TPDs.
   */
  private static final double[] PUSHES = {3e-2, 3e-3, 3e-4, 3e-5, 0};

  private static final int MOST_STEPS = 300;
  private static final double TOLERANCE = 1e-8;

  /** Loadings are as good if they change the TPDs by no more than this, as a root mean square. */
  private static final double SAME = 0.002;

  private final MaxLinearMap map;
  private final int variables;
  private final double[] shares;
  private final Function<double[], QuasiNewton.Value> distance;

  private LoadingRange(MaxLinearMap map, double[] own, int variables, double[] shares) {
    this.map = map;
    this.variables = variables;
    this.shares = shares;
    double[] tpd = map.tpd(own);
    distance =
        MaxLinearSearch.loss(
            Objective.squares(tpd, Vectors.filled(tpd.length, 1.0 / tpd.length)), map);
  }

  /** For the arguments of {@link MaxLinear#chance}. */
  public static Bounds of(MaxLinear model, int variables, double[] shares, Workers workers) {
    double[] own = Arrays.stream(model.loadings()).flatMapToDouble(Arrays::stream).toArray();
    MaxLinearMap map = new MaxLinearMap(shares.length, model.loadings()[0].length);
    LoadingRange range = new LoadingRange(map, own, variables, shares);
    int searches = 2 * (1 + RANDOM_STARTS);
    workers.plan(searches);
    List<double[]> found =
        workers.map(
            searches,
            s -> {
              Draws draws = new Draws(0).substream(s);
              double[] start =
                  s < 2
                      ? own
                      : map.normalise(
                          DoubleStream.generate(draws::exponential).limit(own.length).toArray());
              double[] end = range.pushed(start, s % 2 == 0 ? 1 : -1);
              workers.step();
              return end;
            });
    double chance = model.chance(variables, shares);
    Bounds bounds = new Bounds(chance, chance);
    for (double[] par : found) {
      if (range.distance.apply(par).loss() <= SAME * SAME) {
        bounds = bounds.covering(range.model(par).chance(variables, shares));
      }
    }
    return bounds;
  }

  /** The first loadings on the way back that are as good. */
  private double[] pushed(double[] start, int sign) {
    double[] par = start;
    double rate = Math.max(Double.MIN_NORMAL, Vectors.sum(shares) / shares.length);
    for (double push : PUSHES) {
      par =
          map.normalise(
              QuasiNewton.descend(
                      point -> value(point, sign * push / rate), par, TOLERANCE, MOST_STEPS)
                  .par());
      if (distance.apply(par).loss() <= SAME * SAME) {
        break;
      }
    }
    return par;
  }

  /** The k-th largest has corners, so it is taken as a mean over the ranks around it. */
  private QuasiNewton.Value value(double[] par, double push) {
    QuasiNewton.Value own = distance.apply(par);
    if (!Double.isFinite(own.loss())) {
      return own;
    }
    MaxLinear model = model(par);
    int rank = shares.length - variables;
    int reach = Math.min(shares.length / 16, Math.min(rank, variables - 1));
    double[][] slopes = new double[map.variables()][map.factors()];
    double sum = 0;
    for (int f = 0; f < map.factors(); f++) {
      double[] rates = model.rates(f, shares);
      int[] order = IndexSort.of(rates);
      for (int r = rank - reach; r <= rank + reach; r++) {
        double part = push * rates[order[r]] / (2 * reach + 1);
        sum += part;
        slopes[order[r]][f] = part == 0 ? 0 : 2 * part / model.loadings()[order[r]][f];
      }
    }
    return new QuasiNewton.Value(
        own.loss() + sum,
        () -> {
          double[] gradient = own.gradient().get();
          Matrices.addScaled(gradient, 1, map.throughLengths(par, slopes), gradient.length);
          return gradient;
        });
  }

  private MaxLinear model(double[] par) {
    return new MaxLinear(map.rows(map.normalise(par)));
  }
}
