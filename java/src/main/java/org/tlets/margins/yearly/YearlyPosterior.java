package org.tlets.margins.yearly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.tlets.data.Climate;
import org.tlets.data.Course;
import org.tlets.data.Observations;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Halton;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quick;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/**
 * The best fit to one value a year, and draws from its posterior.
 *
 * <p>The prior is flat in the location, the slopes and the log of the scale. For a known shape that
 * makes a predictive level pass exactly as often as it promises. The shape's own prior is wide: a
 * narrower one would pass heavy tails' levels too often, and light ones' too seldom.
 */
public final class YearlyPosterior {
  /** Above 0 the shape's prior is Student's t, with this scale and freedom. */
  private static final double HEAVY = 0.4;

  private static final double FREEDOM = 8;

  /** The posterior of a few values has no bound far above this shape. */
  private static final double HEAVIEST = 3;

  /** The first guess at each variance is at least this over the number of values. */
  private static final double LEAST_VARIANCE = 0.2;

  /** The draws must be worth this many. */
  private static final double LEAST_WORTH = 60;

  /** The dimension of the points that the sampler does not use. */
  private static final int SPARE = 12;

  private static final double[] DOUBTS = Halton.normals(SPARE, ImportanceDraws.COUNT);

  private final YearlyLikelihood likelihood;
  private final SitePrior prior;
  private final Summit summit;
  private final double[] best;
  private final double[][] draws;
  private final double[] weights;
  private final YearlyResiduals residuals;

  /**
   * For a record's likelihood.
   *
   * @param prior what a network's other sites say of it
   * @param exact its values, with any rounding undone
   * @param runs each step's run
   */
  public YearlyPosterior(
      YearlyLikelihood likelihood,
      SitePrior prior,
      Observations record,
      double[] exact,
      int[] runs,
      Workers workers) {
    this.likelihood = likelihood;
    this.prior = prior;
    Summit mode = Summit.of(this::logDensity, likelihood.start());
    summit =
        likelihood.hasShape() && !prior.exists() ? Summit.of(likelihood::at, mode.point()) : mode;
    double[] centre = mode.point();
    double[][] covariance = MatrixUtils.createRealIdentityMatrix(centre.length).getData();
    Arrays.setAll(covariance, k -> Matrices.solve(mode.curvature(), covariance[k]));
    // A mode near the edge of what is possible is far sharper than the posterior as a whole.
    // A network may rightly pin down all but the location.
    for (int k = 0; k < centre.length; k++) {
      if (k == 0 || !prior.informs(k - 1)) {
        covariance[k][k] = Math.max(covariance[k][k], LEAST_VARIANCE / record.series().observed());
      }
    }
    int stretched = 1 + likelihood.axes.count();
    ImportanceDraws found =
        ImportanceDraws.of(
            point -> logDensity(stretched(point, centre)) + stretched * point[1],
            centre,
            covariance,
            workers);
    if (!(found.worth() >= LEAST_WORTH)) {
      throw new InputException(
          "fit",
          "The values cannot be fitted by this family: too many are equal, or a few lie far from all others. Check them, or try another `family`.");
    }
    weights = found.weights();
    draws =
        Arrays.stream(found.points())
            .map(point -> stretched(point, centre))
            .toArray(double[][]::new);
    residuals = new YearlyResiduals(likelihood, centre, record, exact, runs);
    widen(residuals.designEffects(centre.length));
    best = (summit.converged() ? summit : mode).point().clone();
    believe(record.covariates().first().course());
  }

  /**
   * The sampler's point as the likelihood's: errors in the location and slopes grow with the scale.
   */
  private double[] stretched(double[] point, double[] centre) {
    double factor = Math.exp(point[1] - centre[1]);
    double[] own = point.clone();
    for (int k = 0; k < YearlyLikelihood.SLOPES + likelihood.axes.count(); k++) {
      own[k] = k == 1 ? own[k] : centre[k] + factor * (own[k] - centre[k]);
    }
    return own;
  }

  private double logDensity(double[] point) {
    double shape = likelihood.hasShape() ? likelihood.shape(point) : 0;
    if (!(shape > -1 && shape < HEAVIEST)) {
      return Double.NEGATIVE_INFINITY;
    }
    // Below 0 it is nearly flat, but vanishes at -1, where the likelihood peaks at the highest
    // value.
    return likelihood.at(point)
        + (prior.exists() ? prior.logDensity(likelihood.traits(point), likelihood.axes.count()) : 0)
        + (shape < 0
            ? Quick.log(1 + shape) - shape
            : -(FREEDOM + 1) / 2 * Quick.log(1 + Math.pow(shape / HEAVY, 2) / FREEDOM));
  }

  /** Multiplies each parameter's variance. */
  private void widen(double[] effects) {
    double[] mean = Matrices.combineRows(draws, weights);
    for (double[] draw : draws) {
      Arrays.setAll(draw, k -> mean[k] + Math.sqrt(effects[k]) * (draw[k] - mean[k]));
    }
  }

  /** Shrinks a change with time that may be chance, and adds the doubt about its form. */
  private void believe(Course course) {
    if (likelihood.axes.count() == 1) {
      int k = YearlyLikelihood.SLOPES;
      double mean = Matrices.combineRows(draws, weights)[k];
      for (int j = 0; j < draws.length; j++) {
        draws[j][k] =
            mean * (course.weight() + course.doubt() * DOUBTS[j])
                + Math.sqrt(course.weight()) * (draws[j][k] - mean);
      }
      best[k] *= course.weight();
    }
  }

  /** The best fit's distribution in a climate, less the reference. */
  public YearlyLaw best(Climate at) {
    return likelihood.law(best, likelihood.place(at));
  }

  /** The same in the record's mean climate. */
  public YearlyLaw mean() {
    return likelihood.law(best, new double[likelihood.axes.count()]);
  }

  /** Each draw's. */
  public YearlyLaw[] draws(Climate at) {
    return draws(at, IntStream.range(0, draws.length).toArray());
  }

  /** Those of some draws. */
  public YearlyLaw[] draws(Climate at, int[] picks) {
    double[] place = likelihood.place(at);
    YearlyLaw[] laws = new YearlyLaw[picks.length];
    Arrays.setAll(laws, i -> likelihood.law(draws[picks[i]], place));
    return laws;
  }

  /** The draws' weights, which sum to 1. */
  public double[] weights() {
    return weights;
  }

  /** As {@link YearlyLikelihood#coefficients}, for the best fit. */
  public double[] coefficients() {
    return likelihood.coefficients(best);
  }

  /** An interval for each of those. */
  public List<Bounds> intervals(double level) {
    double[][] all = Arrays.stream(draws).map(likelihood::coefficients).toArray(double[][]::new);
    double[] own = coefficients();
    return IntStream.range(0, own.length)
        .mapToObj(k -> Bounds.weighted(Matrices.column(all, k), weights, level).covering(own[k]))
        .toList();
  }

  /** At the maximum, or for a pooled site at the mode, before any trend is shrunk. */
  public double logLikelihood() {
    return likelihood.at(summit.point());
  }

  /** The number of parameters that were estimated. */
  public int parameters() {
    return likelihood.size();
  }

  /**
   * Whether the likelihood has a maximum. If it rises all the way to an edge, the best fit is the
   * posterior's mode.
   */
  public boolean converged() {
    return summit.converged();
  }

  /** What a site that was fitted alone tells its network. */
  public SiteEvidence evidence(Observations record) {
    return SiteEvidence.of(likelihood, draws, weights, record);
  }

  public YearlyResiduals residuals() {
    return residuals;
  }
}
