package org.tlets.process.resample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.margins.Dataset;
import org.tlets.margins.Tails;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.interval.Spread;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/** The block bootstrap of the margins' coefficients: the GPD's scale and shape, and the slopes. */
public final class MarginBootstrap {
  private final double[] estimates;
  private final double[][] rows;
  private final int blocks;

  public MarginBootstrap(Dataset data, int count, Draws draws, Workers workers) {
    BlockResampler resampler = new BlockResampler(data);
    estimates = coefficients(data);
    blocks = data.blockEnds().length;
    workers.plan(count);
    rows =
        Replicates.runMost(count, workers, r -> coefficients(resampler.draw(draws.substream(r))))
            .toArray(new double[0][]);
  }

  /** The number of replicates that could be fitted. */
  public int fitted() {
    return rows.length;
  }

  public double[][] covariance() {
    return Spread.covariance(rows, blocks - 1.0);
  }

  /** Student's intervals; the scale's is made for its log. */
  public List<Bounds> intervals(double level) {
    Confidence confidence = Confidence.ofBlocks(level, blocks);
    double[][] logged = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(logged).forEach(row -> row[0] = Math.log(row[0]));
    double[] errors = Spread.errors(logged, blocks - 1.0);
    return IntStream.range(0, errors.length)
        .mapToObj(
            k ->
                k == 0
                    ? confidence.aroundLog(estimates[k], errors[k])
                    : confidence.around(estimates[k], errors[k]))
        .toList();
  }

  private static double[] coefficients(Dataset data) {
    Tails tails = data.tails();
    return MathArrays.concatenate(
        new double[] {tails.gpd().scale(), tails.gpd().shape()}, tails.trend().slopes());
  }
}
