package org.tlets.process.generator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import org.tlets.util.numerics.Matrices;

/**
 * A generator's {@link Targets} as a smooth function of its point in the cube. They do not depend
 * on any data, so they were simulated once, and a small neural network was fitted to them
 * (tools/emulator.R). A fit then needs no simulation, and meets no simulation's roughness.
 */
final class Emulator {
  /** A value and its seven derivatives travel together. */
  private static final int WIDTH = Generator.PARAMETERS + 1;

  /** Entry [layer][unit] has the unit's weights and then its bias. */
  private static final double[][][] UNITS = read();

  /** Entry [layer][input] has that input's weight in each unit. The last input is always 1. */
  private static final double[][][] LAYERS =
      Arrays.stream(UNITS).map(Emulator::transposed).toArray(double[][][]::new);

  private Emulator() {}

  /** Entry [0][i] is target i, and entry [1 + k][i] its derivative in coordinate k. */
  static double[][] expand(double[] point) {
    double[][] units = new double[WIDTH][point.length];
    units[0] = point;
    for (int k = 0; k < point.length; k++) {
      units[k + 1][k] = 1;
    }
    for (int layer = 0; layer < LAYERS.length; layer++) {
      units[0] = inputs(layer, units[0]);
      double[] slopes = layer < LAYERS.length - 1 ? activate(units[0]) : null;
      for (int row = 1; row < WIDTH; row++) {
        double[] sums = combine(LAYERS[layer], units[row], new double[UNITS[layer].length]);
        units[row] = slopes == null ? sums : times(sums, slopes);
      }
    }
    return units;
  }

  /** The targets alone. */
  static double[] targets(double[] point) {
    return new Pass(point).targets;
  }

  /** The targets at a point, and the way back, which together cost a quarter of an expansion. */
  static final class Pass {
    final double[] targets;
    private final double[][] slopes = new double[LAYERS.length - 1][];

    Pass(double[] point) {
      double[] units = point;
      for (int layer = 0; layer < slopes.length; layer++) {
        units = inputs(layer, units);
        slopes[layer] = activate(units);
      }
      targets = inputs(slopes.length, units);
    }

    /** The gradient of the targets' sum under these weights. */
    double[] gradient(double[] weights) {
      double[] pull = weights;
      for (int layer = slopes.length; layer >= 0; layer--) {
        pull = combine(UNITS[layer], pull, new double[LAYERS[layer].length - 1]);
        pull = layer > 0 ? times(pull, slopes[layer - 1]) : pull;
      }
      return pull;
    }
  }

  private static double[] inputs(int layer, double[] before) {
    return combine(LAYERS[layer], before, LAYERS[layer][before.length].clone());
  }

  private static double[] times(double[] values, double[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
    return values;
  }

  private static double[] combine(double[][] weights, double[] in, double[] out) {
    int j = 0;
    for (; j + 4 <= in.length; j += 4) {
      add(
          out,
          in[j],
          weights[j],
          in[j + 1],
          weights[j + 1],
          in[j + 2],
          weights[j + 2],
          in[j + 3],
          weights[j + 3]);
    }
    for (; j < in.length; j++) {
      Matrices.addScaled(out, in[j], weights[j], out.length);
    }
    return out;
  }

  /** Four inputs at once, in a loop that becomes vector instructions. */
  private static void add(
      double[] out,
      double a,
      double[] x,
      double b,
      double[] y,
      double c,
      double[] z,
      double d,
      double[] w) {
    for (int i = 0; i < out.length; i++) {
      out[i] += (a * x[i] + b * y[i]) + (c * z[i] + d * w[i]);
    }
  }

  /**
   * Puts in a smooth ramp, a = (z + sqrt(z^2 + 1)) / 2, and gives its slopes, a / sqrt(z^2 + 1).
   */
  private static double[] activate(double[] values) {
    double[] slopes = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double root = Math.sqrt(values[i] * values[i] + 1);
      values[i] = (values[i] + root) / 2;
      slopes[i] = values[i] / root;
    }
    return slopes;
  }

  private static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    Arrays.setAll(columns, j -> Matrices.column(rows, j));
    return columns;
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
