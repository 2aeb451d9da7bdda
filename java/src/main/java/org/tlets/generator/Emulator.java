package org.tlets.generator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/**
 * A generator's {@link Targets} as a smooth function of its point in the cube. They do not depend
 * on any data, so they were simulated once, and a small neural network was fitted to them
 * (tools/emulator.R). A fit then needs no simulation, and meets no simulation's roughness.
 */
final class Emulator {
  /** A value and its seven derivatives travel together. */
  static final int WIDTH = Generator.PARAMETERS + 1;

  /** Entry [layer][unit] has the unit's weights and then its bias. */
  private static final double[][][] LAYERS = read();

  private Emulator() {}

  /** Target i at entry 8 i, followed by its derivatives. */
  static double[] expand(double[] point) {
    double[] units = new double[point.length * WIDTH];
    for (int k = 0; k < point.length; k++) {
      units[k * WIDTH] = point[k];
      units[k * WIDTH + k + 1] = 1;
    }
    for (int layer = 0; layer < LAYERS.length; layer++) {
      double[] next = new double[LAYERS[layer].length * WIDTH];
      for (int unit = 0; unit < LAYERS[layer].length; unit++) {
        combine(LAYERS[layer][unit], units, next, unit * WIDTH);
        if (layer < LAYERS.length - 1) {
          activate(next, unit * WIDTH);
        }
      }
      units = next;
    }
    return units;
  }

  /** Eight sums at once, which the processor keeps in its registers. */
  private static void combine(double[] weights, double[] in, double[] out, int at) {
    double value = weights[weights.length - 1];
    double d1 = 0;
    double d2 = 0;
    double d3 = 0;
    double d4 = 0;
    double d5 = 0;
    double d6 = 0;
    double d7 = 0;
    for (int j = 0; j < weights.length - 1; j++) {
      double weight = weights[j];
      int i = j * WIDTH;
      value += weight * in[i];
      d1 += weight * in[i + 1];
      d2 += weight * in[i + 2];
      d3 += weight * in[i + 3];
      d4 += weight * in[i + 4];
      d5 += weight * in[i + 5];
      d6 += weight * in[i + 6];
      d7 += weight * in[i + 7];
    }
    out[at] = value;
    out[at + 1] = d1;
    out[at + 2] = d2;
    out[at + 3] = d3;
    out[at + 4] = d4;
    out[at + 5] = d5;
    out[at + 6] = d6;
    out[at + 7] = d7;
  }

  /** A smooth ramp, a = (z + sqrt(z^2 + 1)) / 2, whose slope is a / sqrt(z^2 + 1). */
  private static void activate(double[] units, int at) {
    double root = Math.sqrt(units[at] * units[at] + 1);
    units[at] = (units[at] + root) / 2;
    for (int k = 1; k < WIDTH; k++) {
      units[at + k] *= units[at] / root;
    }
  }

  /** The file has a unit to a line and an empty line between layers, in millionths. */
  private static double[][][] read() {
    try (InputStream file = Emulator.class.getResourceAsStream("emulator.txt")) {
      String[] parts = new String(file.readAllBytes(), StandardCharsets.US_ASCII).split("\n", -1);
      List<double[][]> layers = new ArrayList<>();
      List<double[]> units = new ArrayList<>();
      for (String line : parts) {
        StringTokenizer numbers = new StringTokenizer(line);
        double[] unit = new double[numbers.countTokens()];
        for (int j = 0; j < unit.length; j++) {
          unit[j] = Integer.parseInt(numbers.nextToken()) * 1e-6;
        }
        if (unit.length > 0) {
          units.add(unit);
        } else if (!units.isEmpty()) {
          layers.add(units.toArray(new double[0][]));
          units.clear();
        }
      }
      return layers.toArray(new double[0][][]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
