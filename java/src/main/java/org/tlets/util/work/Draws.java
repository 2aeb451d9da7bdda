package org.tlets.util.work;

import java.util.SplittableRandom;

/**
 * A stream of random numbers. Every task takes its own numbered substream, so results depend on the
 * seed alone and not on threads or machines. The JDK's own exponential and normal samplers are not
 * used, because their output differs between releases.
 */
public final class Draws {
  /** An odd constant that spreads substream numbers over the seeds. */
  private static final long STRIDE = 0xD1B54A32D192ED03L;

  private final long seed;
  private final SplittableRandom random;

  public Draws(long seed) {
    this.seed = seed;
    this.random = new SplittableRandom(seed);
  }

  /** Streams with one seed are the same. */
  public long seed() {
    return seed;
  }

  /** A fresh stream that depends only on this one's seed and the number. */
  public Draws substream(long number) {
    return new Draws(new SplittableRandom(seed + (number + 1) * STRIDE).nextLong());
  }

  /** Uniform, strictly between 0 and 1. */
  public double uniform() {
    return uniform(bits());
  }

  /** The uniform that these bits stand for, whose first digits they are. */
  public static double uniform(long bits) {
    return ((bits >>> 12) + 0.5) * 0x1.0p-52;
  }

  public long bits() {
    return random.nextLong();
  }

  public double exponential() {
    return -Math.log(uniform());
  }

  public double normal() {
    return Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  }

  /** The numbers from 0 to count - 1, in a random order. */
  public int[] order(int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = index(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  /** Uniform on 0 to bound - 1. */
  public int index(int bound) {
    return (int) (uniform() * bound);
  }

  /** So many picks of equal weight among some with weights that sum to 1, evenly and shuffled. */
  public int[] resample(double[] weights, int count) {
    int[] picks = new int[count];
    double below = weights[0];
    for (int i = 0, j = 0; i < count; i++) {
      while (below < (i + 0.5) / count && j < weights.length - 1) {
        below += weights[++j];
      }
      int other = index(i + 1);
      picks[i] = picks[other];
      picks[other] = j;
    }
    return picks;
  }
}
