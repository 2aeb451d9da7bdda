package org.tlets.margins.yearly;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Vectors;

/**
 * What a network's other sites say of one site's {@link YearlyLikelihood#traits}. It is one
 * Student's t for them all, so a site that is plainly unlike the others in one trait is held less
 * in the rest.
 *
 * @param centres one for each trait
 * @param scales likewise; infinite for a trait of which they say nothing
 * @param holdsSlopes whether the slopes are normal instead, so that a few odd years cannot break
 *     loose
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record SitePrior(double[] centres, double[] scales, boolean holdsSlopes) {
  /** That of a record that is fitted alone. */
  public static final SitePrior NONE = new SitePrior(new double[0], new double[0], false);

  private static final double FREEDOM = 4;

  /** That of a network's site of which the others say nothing. */
  public static SitePrior flat(int traits) {
    return new SitePrior(
        new double[traits], Vectors.filled(traits, Double.POSITIVE_INFINITY), false);
  }

  public static SitePrior of(double[] numbers) {
    int count = numbers.length / 2;
    return new SitePrior(
        Arrays.copyOf(numbers, count),
        Arrays.copyOfRange(numbers, count, 2 * count),
        numbers[2 * count] != 0);
  }

  /** The inverse of {@link #of}. */
  public double[] numbers() {
    return MathArrays.concatenate(centres, scales, new double[] {holdsSlopes ? 1 : 0});
  }

  /** Whether the record is a site of a network. */
  public boolean exists() {
    return centres.length > 0;
  }

  /** Whether the others say anything of a trait. The first is the spread. */
  public boolean informs(int trait) {
    return exists() && Double.isFinite(scales[trait]);
  }

  /** Up to a constant, for traits of which so many are slopes. */
  double logDensity(double[] traits, int slopes) {
    double normal = 0;
    double student = 0;
    int count = 0;
    for (int k = 0; k < traits.length; k++) {
      double z = (traits[k] - centres[k]) / scales[k];
      if (holdsSlopes && k > 0 && k <= slopes) {
        normal += z * z;
      } else if (informs(k)) {
        student += z * z;
        count++;
      }
    }
    double sum = -normal / 2 - (FREEDOM + count) / 2 * Math.log1p(student / FREEDOM);
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }
}
