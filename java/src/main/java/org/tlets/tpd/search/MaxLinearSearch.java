package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.tpd.model.TpdMatrix;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** Fits a max-linear model, from starts that are the same in every run. */
public final class MaxLinearSearch {
  private static final int SCATTERED_STARTS = 5;

  /** Newton's method serves up to so many loadings. */
  private static final int MOST_FOR_NEWTON = 200;

  /** Beyond that, a search ends once its steps gain this little log-likelihood for each pair. */
  private static final double TOLERANCE = 1e-5;

  /** The tolerance for a refit, whose noise is about one unit for each pair. */
  private static final double REFIT_TOLERANCE = 1e-3;

  private static final int MOST_STEPS = 10_000;

  /**
   * Its starts are first brought this near, for each pair, to their least squared distance from the
   * pairs' own TPDs.
   */
  private static final double ROUGH_TOLERANCE = 1e-7;

  private MaxLinearSearch() {}

  /** Whether a model is small enough for its Hessian, and so for a penalty and errors. */
  public static boolean isSmall(MaxLinearMap map) {
    return map.variables() * map.factors() <= MOST_FOR_NEWTON;
  }

  /** The fit, whose rows have unit length. */
  public static Estimate fit(StagedObjective objective, MaxLinearMap map, Workers workers) {
    int size = map.variables() * map.factors();
    ParameterBox box = ParameterBox.cube(map, size, 0, Double.POSITIVE_INFINITY);
    List<double[]> starts = new ArrayList<>();
    starts.add(
        map.normalise(anchored(TpdMatrix.of(objective.peaks(), map.variables()), map.factors())));
    Draws draws = new Draws(0);
    for (int s = 0; s < SCATTERED_STARTS; s++) {
      double[] start = new double[size];
      Arrays.setAll(start, k -> draws.exponential());
      starts.add(map.normalise(start));
    }
    if (isSmall(map)) {
      return objective.fit(box, List.of(map.normalise(objective.search(box, starts).par)));
    }
    int pairs = objective.peaks().length;
    Objective squares = Objective.squares(objective.peaks(), Vectors.filled(pairs, 1));
    workers.plan(2);
    QuasiNewton.End best =
        Collections.min(
            workers.map(
                2,
                s -> {
                  double[] near =
                      QuasiNewton.descend(
                              loss(squares, map),
                              starts.get(s),
                              ROUGH_TOLERANCE * pairs,
                              MOST_STEPS)
                          .par();
                  QuasiNewton.End end =
                      QuasiNewton.descend(
                          loss(objective.rough(), map),
                          map.normalise(near),
                          TOLERANCE * pairs,
                          MOST_STEPS);
                  workers.step();
                  return end;
                }),
            Comparator.comparingDouble(QuasiNewton.End::loss));
    return Estimate.at(objective.truest(), box, map.normalise(best.par()), best.converged());
  }

  /** The unit loadings that minimise a distance like one that these minimise. */
  public static double[] refit(Objective distance, MaxLinearMap map, double[] near) {
    double tolerance = REFIT_TOLERANCE * distance.groups();
    return map.normalise(
        QuasiNewton.descend(loss(distance, map), near, tolerance, MOST_STEPS).par());
  }

  /** An objective as a function of the loadings. */
  static Function<double[], QuasiNewton.Value> loss(Objective objective, MaxLinearMap map) {
    return par -> {
      Objective.Point point = objective.at(map.tpd(par));
      return new QuasiNewton.Value(point.loss(), () -> map.gradient(par, point.slopes()));
    };
  }

  /** Gives each factor a variable as unlike the earlier ones as possible, and loads by TPD. */
  private static double[] anchored(double[][] tpd, int factors) {
    double[] start = new double[tpd.length * factors];
    double[] likeness = new double[tpd.length];
    Arrays.setAll(likeness, i -> 1e-6 * Arrays.stream(tpd[i]).sum());
    for (int f = 0; f < factors; f++) {
      int anchor = 0;
      for (int i = 1; i < tpd.length; i++) {
        anchor = likeness[i] < likeness[anchor] ? i : anchor;
      }
      for (int i = 0; i < tpd.length; i++) {
        start[i * factors + f] = 0.01 + tpd[i][anchor] * tpd[i][anchor];
        likeness[i] = Math.max(likeness[i], tpd[i][anchor]);
      }
    }
    return start;
  }
}
