package org.tlets.process.generator;

import org.tlets.tpd.model.SeasonNoise;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Noise for a generator's seasons, laid side by side so that each day of a thousand seasons is a
 * few vector instructions. Each season has its own slow component and drift. Its spells go on from
 * the season before it in its lane, which saves a burn-in.
 *
 * <p>Every loop is short and free of branches: only then does JDK 17 vectorise it.
 */
final class Lanes implements SeasonNoise {
  /** Rows of this many floats keep a day's work in the fastest cache. */
  private static final int MOST_LANES = 1280;

  /** The numbers of the streams of noise. */
  private static final int PAST = 0;

  private static final int SPELLS = 1;
  private static final int SLOW = 2;
  private static final int DRIFTS = 3;

  private final int length;
  private final int lanes;
  private final int rounds;

  private final int burnIn;
  private final Draws draws;

  /**
   * Rows of noise: of the burn-in from its end, and then of each round's days. Null unless kept.
   */
  private final float[][][] kept;

  Lanes(int burnIn, int length, int seasons, Draws draws) {
    this(burnIn, length, seasons, draws, (long) length * seasons <= NoiseRows.MOST_VALUES);
  }

  private Lanes(int burnIn, int length, int seasons, Draws draws, boolean keep) {
    this.burnIn = burnIn;
    this.length = length;
    this.draws = draws;
    rounds = (seasons + MOST_LANES - 1) / MOST_LANES;
    lanes = (seasons + rounds - 1) / rounds;
    int driftSteps = (length - 1) / Generator.DRIFT_STEP + 1;
    kept =
        keep
            ? new float[][][] {
              rows(PAST, burnIn),
              rows(SPELLS, rounds * length),
              rows(SLOW, rounds * length),
              rows(DRIFTS, rounds * driftSteps)
            }
            : null;
  }

  @Override
  public SeasonNoise kept() {
    return kept != null ? this : new Lanes(burnIn, length, rounds * lanes, draws, true);
  }

  private float[][] rows(int stream, int count) {
    return NoiseRows.of(shocks(stream), lanes, count, draws.substream(stream));
  }

  private static Shocks shocks(int stream) {
    return stream < SLOW ? Shocks.GUMBEL : Shocks.NORMAL;
  }

  @Override
  public SeasonRuns run(StochasticProcess process, SeasonRuns room) {
    room.resize(rounds * lanes, length);
    State state = new State((Generator) process);
    for (int round = 0; round < rounds; round++) {
      Workers.checkCancelled();
      for (int day = 0; day < length; day++) {
        room.set(round * lanes, day, state.advance(day));
      }
    }
    return room;
  }

  /** Where one generator stands in each lane. */
  private final class State {
    private final Generator g;
    private final float[] arPart = new float[lanes];
    private final float[] slow = new float[lanes];
    private final float[] level = new float[lanes];
    private final float[] bent = new float[lanes];
    private final float[] values = new float[lanes];

    /** How many rows of each stream have been used; or else the streams, and room for a row. */
    private final int[] used = new int[DRIFTS + 1];

    private final Draws[] streams = new Draws[DRIFTS + 1];
    private final float[] drawn = new float[lanes];

    /** After the burn-in. */
    State(Generator generator) {
      g = generator;
      for (int stream = SPELLS; kept == null && stream <= DRIFTS; stream++) {
        streams[stream] = draws.substream(stream);
      }
      int steps = Math.min(burnIn, g.burnIn());
      float[][] past = kept == null ? rows(PAST, steps) : kept[PAST];
      for (int t = steps - 1; t >= 0; t--) {
        Shocks.bend(past[t], g.shape, bent);
        filter(bent, arPart, values, g);
      }
    }

    private float[] next(int stream) {
      return kept == null
          ? shocks(stream).fill(drawn, streams[stream])
          : kept[stream][used[stream]++];
    }

    float[] advance(int day) {
      Shocks.bend(next(SPELLS), g.shape, bent);
      filter(bent, arPart, values, g);
      renew(slow, day == 0 ? 0 : g.keep, next(SLOW), day == 0 ? 1 : g.renew);
      if (day % Generator.DRIFT_STEP == 0) {
        float[] noise = next(DRIFTS);
        renew(
            level,
            day == 0 ? 0 : Generator.DRIFT_KEEP,
            noise,
            day == 0 ? 1 : Generator.DRIFT_RENEW);
      }
      Shocks.bend(slow, g.skew, bent);
      addSlow(values, g.slowScale, bent, g.drift, level);
      return values;
    }
  }

  private static void filter(float[] shocks, float[] arPart, float[] out, Generator g) {
    float median = g.median;
    float scale = g.spellScale;
    float carry = g.carry;
    float ar = g.ar;
    for (int i = 0; i < out.length; i++) {
      out[i] = scale * (shocks[i] - median + carry * arPart[i]);
    }
    for (int i = 0; i < arPart.length; i++) {
      arPart[i] = ar * arPart[i] + (shocks[i] - median);
    }
  }

  private static void renew(float[] state, float keep, float[] noise, float weight) {
    for (int i = 0; i < state.length; i++) {
      state[i] = keep * state[i] + weight * noise[i];
    }
  }

  private static void addSlow(float[] out, float a, float[] slow, float b, float[] level) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a * slow[i] + b * level[i];
    }
  }
}
