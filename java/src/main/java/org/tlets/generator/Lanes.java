package org.tlets.generator;

import org.tlets.event.Peaks;
import org.tlets.model.SeasonNoise;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Shocks;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * Noise for a generator's seasons, laid side by side so that each day of a thousand seasons is a
 * few vector instructions. Each season has its own swing and drift. Its spells go on from the
 * season before it in its lane, which saves a burn-in.
 *
 * <p>Every loop is short and free of branches: only then does JDK 17 vectorise it.
 */
final class Lanes implements SeasonNoise {
  /** Rows of this many floats keep a day's work in the fastest cache. */
  private static final int MOST_LANES = 1280;

  /** The floor of the peaks is guessed from about this many values. */
  private static final int SAMPLE = 4000;

  private final int length;
  private final int lanes;
  private final int rounds;

  /** Rows of noise: of the burn-in from its end, and then of each round's days. */
  private final float[][] past;

  private final float[][] spells;
  private final float[][] swings;
  private final float[][] drifts;

  Lanes(int burnIn, int length, int seasons, Draws draws) {
    this.length = length;
    rounds = (seasons + MOST_LANES - 1) / MOST_LANES;
    lanes = (seasons + rounds - 1) / rounds;
    past = rows(Shocks.GUMBEL, burnIn, draws.substream(0));
    spells = rows(Shocks.GUMBEL, rounds * length, draws.substream(1));
    swings = rows(Shocks.NORMAL, rounds * length, draws.substream(2));
    drifts = rows(Shocks.NORMAL, rounds * driftSteps(), draws.substream(3));
  }

  private int driftSteps() {
    return (length - 1) / Generator.DRIFT_STEP + 1;
  }

  private float[][] rows(Shocks shocks, int count, Draws draws) {
    float[][] rows = new float[count][];
    for (int r = 0; r < count; r++) {
      Workers.checkCancelled();
      rows[r] = shocks.row(lanes, draws);
    }
    return rows;
  }

  @Override
  public Peaks peaks(StochasticProcess process, double share) {
    State start = new State((Generator) process);
    return Peaks.collect(
        (long) rounds * lanes * length,
        share,
        sample(new State(start)),
        peaks -> {
          State state = new State(start);
          for (int round = 0; round < rounds; round++) {
            Workers.checkCancelled();
            for (int day = 0; day < length; day++) {
              keep(state.advance(round, day), peaks, round * lanes, day);
            }
          }
        });
  }

  /** Days spread over the start of the first round. */
  private double[] sample(State state) {
    int count = Math.min(length, SAMPLE / lanes + 1);
    int stride = Math.min(2, length / count);
    double[] sample = new double[count * lanes];
    for (int day = 0; day < count * stride; day++) {
      float[] values = state.advance(0, day);
      for (int i = 0; i < lanes; i++) {
        sample[day / stride * lanes + i] = values[i];
      }
    }
    return sample;
  }

  private static void keep(float[] values, Peaks peaks, int firstSeason, int day) {
    float floor = (float) peaks.floor();
    for (int i = 0; i < values.length; i++) {
      if (values[i] > floor) {
        peaks.add(firstSeason + i, day, values[i]);
      }
    }
  }

  /** Where one generator stands in each lane. */
  private final class State {
    private final Generator g;
    private final float[] echo = new float[lanes];
    private final float[] swing = new float[lanes];
    private final float[] level = new float[lanes];
    private final float[] bent = new float[lanes];
    private final float[] values = new float[lanes];

    /** After the burn-in. */
    State(Generator generator) {
      g = generator;
      for (int t = Math.min(past.length, g.burnIn()) - 1; t >= 0; t--) {
        bend(past[t], g.shape, bent);
        filter(bent, echo, values, g);
      }
    }

    State(State start) {
      g = start.g;
      System.arraycopy(start.echo, 0, echo, 0, lanes);
    }

    float[] advance(int round, int day) {
      bend(spells[round * length + day], g.shape, bent);
      filter(bent, echo, values, g);
      renew(swing, day == 0 ? 0 : g.keep, swings[round * length + day], day == 0 ? 1 : g.renew);
      if (day % Generator.DRIFT_STEP == 0) {
        float[] noise = drifts[round * driftSteps() + day / Generator.DRIFT_STEP];
        renew(
            level,
            day == 0 ? 0 : Generator.DRIFT_KEEP,
            noise,
            day == 0 ? 1 : Generator.DRIFT_RENEW);
      }
      bend(swing, g.skew, bent);
      addSlow(values, g.swingScale, bent, g.drift, level);
      return values;
    }
  }

  private static void bend(float[] x, float shape, float[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = Shocks.sixteenth(x[i], shape);
    }
    for (int i = 0; i < out.length; i++) {
      out[i] = Shocks.quadruple(Shocks.quadruple(out[i], shape), shape);
    }
  }

  private static void filter(float[] shocks, float[] echo, float[] out, Generator g) {
    float median = g.median;
    float scale = g.spellScale;
    float carry = g.carry;
    float ar = g.ar;
    for (int i = 0; i < out.length; i++) {
      out[i] = scale * (shocks[i] - median + carry * echo[i]);
    }
    for (int i = 0; i < echo.length; i++) {
      echo[i] = ar * echo[i] + (shocks[i] - median);
    }
  }

  private static void renew(float[] state, float keep, float[] noise, float weight) {
    for (int i = 0; i < state.length; i++) {
      state[i] = keep * state[i] + weight * noise[i];
    }
  }

  private static void addSlow(float[] out, float a, float[] swing, float b, float[] level) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a * swing[i] + b * level[i];
    }
  }
}
