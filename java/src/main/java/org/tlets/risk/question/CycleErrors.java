package org.tlets.risk.question;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.margins.Dataset;
import org.tlets.margins.cycles.Phases;
import org.tlets.util.numerics.Polyline;

/**
 * The uncertainty in how a level's chance is shared among the phases of a short cycle. A spell that
 * lasts through the night rests on the few warm nights, and so is far less sure than the count of
 * all warm hours suggests.
 */
final class CycleErrors {
  /** The logits of the chances at which values are counted. */
  private static final double[] LOGITS = {-5, -4, -3, -2, -1, 0, 1.5, 3};

  /** These values, shared as expected, keep a resample's counts from 0. */
  private static final double ADDED = 200;

  /** Entry [block][k] counts the values whose chance is below that logit's; the last, all. */
  private final double[][] counts;

  private final double[] own;

  /** From the values without their cycles, in the blocks that are resampled. */
  CycleErrors(Dataset clustering) {
    double[] frechet = clustering.frechet().values();
    int[] ends = clustering.blockEnds();
    counts = new double[ends.length][LOGITS.length + 1];
    for (int block = 0, t = 0; block < ends.length; block++) {
      for (; t < ends[block]; t++) {
        double logit = Phases.logit(frechet[t]);
        for (int k = 0; k < LOGITS.length; k++) {
          counts[block][k] += logit < LOGITS[k] ? 1 : 0;
        }
        counts[block][LOGITS.length] += Double.isNaN(logit) ? 0 : 1;
      }
    }
    own = logits(IntStream.range(0, ends.length).toArray());
  }

  /**
   * Entries [level][step], as a resample of these blocks would have them. Each level keeps its
   * total, whose error the margins' draws hold.
   */
  double[][] moved(int[] drawn, double[][] chances) {
    double[] errors = logits(drawn);
    Arrays.setAll(errors, k -> errors[k] - own[k]);
    Polyline error = new Polyline(LOGITS, errors, 0, 0);
    return Arrays.stream(chances).map(level -> moved(level, error)).toArray(double[][]::new);
  }

  private static double[] moved(double[] chances, Polyline error) {
    double[] shifts = new double[chances.length];
    double sum = 0;
    double weights = Double.MIN_NORMAL;
    for (int i = 0; i < chances.length; i++) {
      shifts[i] = error.at(Math.log(chances[i] / (1 - chances[i])));
      sum += shifts[i] * chances[i] * (1 - chances[i]);
      weights += chances[i] * (1 - chances[i]);
    }
    double mean = sum / weights;
    Arrays.setAll(
        shifts, i -> chances[i] / (chances[i] + (1 - chances[i]) * Math.exp(mean - shifts[i])));
    return shifts;
  }

  private double[] logits(int[] blocks) {
    double all = Arrays.stream(blocks).mapToDouble(block -> counts[block][LOGITS.length]).sum();
    double[] logits = new double[LOGITS.length];
    for (int k = 0; k < logits.length; k++) {
      double count = ADDED / (1 + Math.exp(-LOGITS[k]));
      for (int block : blocks) {
        count += counts[block][k];
      }
      logits[k] = Math.log(count / (all + ADDED - count));
    }
    return logits;
  }
}
