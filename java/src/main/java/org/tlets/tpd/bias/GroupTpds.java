package org.tlets.tpd.bias;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;

/**
 * Each group's own corrected TPD, with its uncertainty.
 *
 * @param scaled the estimates on the {@link TpdScale}, where they are nearly normal
 * @param scaledErrors their standard errors there
 * @param freedom the degrees of freedom behind those
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record GroupTpds(double[] scaled, double[] scaledErrors, double freedom) {
  public double[] tpd() {
    return held(scaled);
  }

  /** The TPDs' standard errors, by the delta method. */
  public double[] errors() {
    double[] errors = tpd();
    Arrays.setAll(errors, g -> scaledErrors[g] / TpdScale.slope(errors[g]));
    return errors;
  }

  /** An estimate below 0 counts as 0, or its interval could have no width. */
  public List<Bounds> intervals(double level) {
    Confidence confidence = new Confidence(level, freedom);
    return IntStream.range(0, scaled.length)
        .mapToObj(g -> confidence.around(Math.max(0, scaled[g]), scaledErrors[g]))
        .map(ends -> held(new double[] {ends.lower(), ends.upper()}))
        .map(ends -> new Bounds(ends[0], ends[1]))
        .toList();
  }

  private static double[] held(double[] scaled) {
    return Arrays.stream(TpdScale.tpds(scaled)).map(tpd -> Math.max(0, tpd)).toArray();
  }
}
