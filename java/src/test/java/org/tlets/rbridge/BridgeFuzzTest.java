package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Generated data must end in a finite result or a refusal: no exception, NaN or hang. */
class BridgeFuzzTest {
  private static final List<DoubleUnaryOperator> SHAPES =
      List.of(
          y -> y,
          y -> Math.rint(2 * y),
          y -> Math.max(y - 1, 0),
          y -> Math.exp(40 * y),
          y -> -Math.exp(-y),
          y -> Math.min(y, 2),
          y -> 1e-310 * y,
          y -> 1e15 + y);

  @Property(seed = "1", tries = 3000)
  void everyJobEndsWell(@ForAll long seed) {
    Random random = new Random(seed);
    String operation = List.of("fit", "select", "estimateTpd").get(random.nextInt(3));
    Call call = request(random, operation);
    Statistics.collect(call.state());
    if (call.state() == Bridge.FAILED) {
      assertFalse(
          call.texts("notices.kind").stream().anyMatch(List.of("internal", "protocol")::contains),
          call.messages());
    } else {
      for (String name :
          operation.equals("estimateTpd")
              ? List.of("tpd")
              : List.of("fits.coefficients", "fits.nll", "fits.tpd", "tpd_estimate")) {
        assertTrue(Arrays.stream(call.get(name)).allMatch(Double::isFinite), name);
      }
      assertTrue(
          Arrays.stream(call.get(call.has("tpd") ? "tpd" : "fits.tpd"))
              .allMatch(t -> t >= 0 && t <= 1));
    }
    Statistics.coverage(counts -> counts.check(Bridge.DONE).percentage(share -> share > 25));
  }

  private static Call request(Random random, String operation) {
    double[] x = series(random);
    Call call =
        new Call(operation)
            .with("x", x)
            .with("seasonEnds", (int) (x.length * random.nextDouble()), x.length)
            .with(
                "margins",
                List.of("gpd", "gpd", "empirical", "empirical", "frechet").get(random.nextInt(5)))
            .with("censoring", List.of("radial", "euclidean").get(random.nextInt(2)))
            .with("quantile", pick(random, 0.95, 0.9, 0.5))
            .with("density_floor", pick(random, 0, 0, 1e-10))
            .with("max_lag", pick(random, 3, 6));
    return switch (operation) {
      case "fit" ->
          call.with("method", List.of("proxy", "proxy", "ls", "lad").get(random.nextInt(4)))
              .with("p", pick(random, 0, 1))
              .with("q", 1);
      case "select" ->
          call.with("criterion", List.of("claic", "clbic", "aic", "cv").get(random.nextInt(4)))
              .with("p", 1, 0, 0, 1)
              .with("q", 0, 1, 3, 1);
      default -> call;
    };
  }

  private static double[] series(Random random) {
    double[] x = new double[(int) pick(random, 0, 1, 3, 40, 300, 600, 600, 900, 900)[0]];
    DoubleUnaryOperator shape = SHAPES.get(random.nextInt(SHAPES.size()));
    double phi = pick(random, 0, 0.7, -0.8, 0.999)[0];
    double share = pick(random, 0, 0, 0.002, 0.3)[0];
    double odd = pick(random, Double.NaN, Double.NaN, -999, 1e299, Double.POSITIVE_INFINITY)[0];
    double y = 0;
    for (int t = 0; t < x.length; t++) {
      y = phi * y + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      x[t] = random.nextDouble() < share ? odd : shape.applyAsDouble(y);
    }
    return x;
  }

  private static double[] pick(Random random, double... choices) {
    return new double[] {choices[random.nextInt(choices.length)]};
  }
}
