package org.tlets.work;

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

  /** A fresh stream that depends only on this one's seed and the number. */
  public Draws substream(long number) {
    return new Draws(new SplittableRandom(seed + (number + 1) * STRIDE).nextLong());
  }

  /** Uniform, strictly between 0 and 1. */
  public double uniform() {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1.0p-52;
  }

  public double exponential() {
    return -Math.log(uniform());
  }

  public double normal() {
    return Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  }

  /** Uniform on 0 to bound - 1. */
  public int index(int bound) {
    return (int) (uniform() * bound);
  }
}
