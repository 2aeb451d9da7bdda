package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.numerics.Vectors;

class LikenessTest {

  @Test
  void alikeEstimatesShareOneValueAndUnlikeOnesDoNot() {
    double[] variances = Vectors.filled(41, 0.01);
    Random random = new Random(5);
    for (double spread : new double[] {0, 0.5}) {
      double[] estimates =
          DoubleStream.generate(() -> 2 + Math.hypot(spread, 0.1) * random.nextGaussian())
              .limit(41)
              .toArray();
      estimates[40] = Double.NaN;
      Likeness likeness = new Likeness(estimates, variances, 0, 0.1);
      assertEquals(Vectors.sum(Arrays.copyOf(estimates, 40)) / 40, likeness.centre(-1)[0], 1e-9);
      assertEquals(spread, Math.sqrt(likeness.between), 0.06 + spread / 5);
    }
  }
}
