package org.tlets.resample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.tlets.interval.Bounds;

/**
 * Whether a TPD has changed, by two {@link Comparison}s that must both say so: one against the
 * pooled model's simulations, and one against the records' own blocks.
 *
 * @param model the first comparison
 * @param blocks the second
 */
public record ChangeTest(Comparison model, Comparison blocks) {
  /**
   * The blocks' test yields by this factor, so that its own noise seldom overrules a sound model.
   */
  private static final double SLACK = 1.2;

  /**
   * A TPD with its replicates from a model.
   *
   * @param simulations those behind the fit's bias correction, which add to its variance; infinite
   *     for a plain fit
   */
  public static Comparison.Sample simulated(double[] tpd, double[][] rows, double simulations) {
    double scale = Math.sqrt(1 + 1 / simulations);
    return new Comparison.Sample(
        tpd,
        Arrays.stream(rows).map(row -> MathArrays.scale(scale, row)).toArray(double[][]::new),
        0);
  }

  public double probability() {
    return Math.max(model.probability(), blocks.probability(SLACK));
  }

  /** The simultaneous band for the difference, which at each lag is the wider of the two. */
  public List<Bounds> band(double level) {
    List<Bounds> band = new ArrayList<>();
    for (int h = 0; h < model.difference().length; h++) {
      double reach =
          Math.max(
              model.critical(level) * model.errors()[h],
              blocks.critical(level) / SLACK * blocks.errors()[h]);
      band.add(new Bounds(model.difference()[h] - reach, model.difference()[h] + reach));
    }
    return band;
  }
}
