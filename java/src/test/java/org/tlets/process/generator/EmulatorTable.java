package org.tlets.process.generator;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.data.clusters.Clusters;
import org.tlets.risk.event.Peaks;
import org.tlets.tpd.model.SeasonNoise;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** Simulates the table that tools/emulator.R fits the emulator to. */
public final class EmulatorTable {
  private static final int LENGTH = 256;

  private EmulatorTable() {}

  /** The targets of a generator, from this many seasons. */
  static double[] simulate(Generator generator, SeasonNoise noise, int seasons) {
    Peaks peaks = new Peaks(noise.run(generator, new SeasonRuns()), 1 - Clusters.quantile(0));
    double[] levels = new double[Clusters.LEVELS];
    Arrays.setAll(levels, k -> peaks.histogram().levelExceeded(1 - Clusters.quantile(k)));
    byte[] grades = new byte[seasons * LENGTH];
    for (int i = 0; i < peaks.size(); i++) {
      int grade = 0;
      for (double level : levels) {
        grade += peaks.value(i) > level ? 1 : 0;
      }
      grades[peaks.season(i) * LENGTH + peaks.day(i)] = (byte) grade;
    }
    int[] ends = IntStream.rangeClosed(1, seasons).map(s -> s * LENGTH).toArray();
    return new Targets(new Clusters(grades, ends)).values;
  }

  static SeasonNoise noise(int seasons, Draws draws) {
    return new Lanes(1000, LENGTH, seasons, draws).kept();
  }

  /** Prints a number of rows, each a point of the cube and its targets. */
  public static void main(String[] arguments) {
    int seasons = 1280;
    int rowsPerNoise = 20;
    new Workers(Runtime.getRuntime().availableProcessors())
        .map(
            Integer.parseInt(arguments[0]) / rowsPerNoise,
            batch -> {
              Draws draws = new Draws(1).substream(batch);
              SeasonNoise noise = noise(seasons, draws);
              StringBuilder rows = new StringBuilder();
              for (int row = 0; row < rowsPerNoise; row++) {
                // Some points lie on the faces, where fits often end.
                double[] point = new double[Generator.PARAMETERS];
                Arrays.setAll(point, k -> Math.max(-1, Math.min(1, 2.16 * draws.uniform() - 1.08)));
                double[] targets = simulate(Generator.at(point), noise, seasons);
                for (double value :
                    DoubleStream.concat(Arrays.stream(point), Arrays.stream(targets)).toArray()) {
                  rows.append((float) value).append(' ');
                }
                rows.append('\n');
              }
              return rows;
            })
        .forEach(System.out::print);
  }
}
