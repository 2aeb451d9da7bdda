package org.tlets.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Generated data must end in a finite result or a refusal: no exception, NaN or hang. */
class BridgeFuzzTest {
  /** Far beyond any job here; it only turns a hang into a failure. */
  private static final int PATIENCE = 120_000;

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
  void everyJobEndsWell(@ForAll long seed) throws InterruptedException {
    Random random = new Random(seed);
    String operation = List.of("fit", "select", "estimateTpd").get(random.nextInt(3));
    Map<String, double[]> fields = request(random, operation);
    String layout =
        fields.entrySet().stream()
            .map(field -> field.getKey() + ":" + field.getValue().length)
            .collect(Collectors.joining(","));
    double[] values = fields.values().stream().flatMapToDouble(Arrays::stream).toArray();
    int job = Bridge.submit(operation, layout, values);
    try {
      int state = Bridge.await(job, PATIENCE);
      Statistics.collect(state);
      if (state == Bridge.FAILED) {
        assertFalse(Bridge.messages(job).contains("\tinternal\t"), Bridge.messages(job));
      } else {
        assertEquals(Bridge.DONE, state);
        for (String name : List.of("par", "nll", "tpd", "groupTpd")) {
          assertTrue(Arrays.stream(Bridge.field(job, name)).allMatch(Double::isFinite), name);
        }
        assertTrue(Arrays.stream(Bridge.field(job, "tpd")).allMatch(t -> t >= 0 && t <= 1));
      }
      Statistics.coverage(counts -> counts.check(Bridge.DONE).percentage(share -> share > 25));
    } finally {
      Bridge.close(job);
    }
  }

  private static Map<String, double[]> request(Random random, String operation) {
    Map<String, double[]> fields = new LinkedHashMap<>();
    double[] x = series(random);
    fields.put("x", x);
    fields.put("seasonEnds", new double[] {(int) (x.length * random.nextDouble()), x.length});
    fields.put("tail", pick(random, 0, 0, 1, 1, 2));
    fields.put("euclidean", pick(random, 0, 1));
    fields.put("quantile", pick(random, 0.95, 0.9, 0.5));
    fields.put("densityFloor", pick(random, 0, 0, 1e-10));
    fields.put("maxLag", pick(random, 3, 6));
    fields.put("criterion", pick(random, 0, 1, 2, 3));
    fields.put("method", operation.equals("fit") ? pick(random, 0, 0, 2, 3) : pick(random, 0));
    boolean single = !operation.equals("select");
    fields.put("p", single ? pick(random, 0, 1) : new double[] {1, 0, 0, 1});
    fields.put("q", single ? pick(random, 1) : new double[] {0, 1, 3, 1});
    return fields;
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
