package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Season;
import org.tlets.margins.cycles.Phases;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.season.Scenario;
import org.tlets.risk.season.SmoothRises;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.NearZero;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quick;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/**
 * How a season's chance of an event grows with the share of its values that pass the level. This is
 * all that an answer needs of the clustering, so the margins' uncertainty needs no simulation of
 * its own.
 *
 * <p>The log of the event's rate, -log(1 - chance), is nearly a line in the logit of the share. It
 * is simulated at some nodes, and continued as a line beyond what the simulation can see.
 */
final class EventCurve {
  /** A node counts if this many seasons have the event, and this many lack it. */
  private static final int LEAST_HITS = 20;

  private static final int LEAST_MISSES = 5;

  /** Fewer seasons would leave too few nodes. */
  private static final int LEAST_SEASONS = 200;

  /** A pilot has about this many values, in a number of seasons from this range. */
  private static final int PILOT_VALUES = 150_000;

  private static final int LEAST_PILOT = 50;
  private static final int MOST_PILOT = 400;

  /** The pilot climbs by this much in the logit, to at most this. */
  private static final double CLIMB = 0.7;

  private static final double HIGHEST = 10;

  /** One simulation serves this many of its climbs. */
  private static final int PILOT_LEVELS = 6;

  /** The nodes start where the event has at least this chance. */
  private static final double COMMON = 0.92;

  /** Below this chance they spread out. Above it they are at least this far apart in the logit. */
  private static final double RARE = 0.1;

  private static final double FINEST = 0.05;

  /** A strong cycle can make the curve nearly a step, so the pilot then closes in so many times. */
  private static final int ZOOMS = 2;

  private static final int MOST_NODES = 32;

  /** The line beyond the nodes has the slope of those within this of the last, in the log rate. */
  private static final double SPAN = 2.5;

  /** A ratio's batches have about this many values, and their number lies in this range. */
  private static final int RATIO_VALUES = 22_000_000;

  private static final int LEAST_BATCHES = 2;
  private static final int MOST_BATCHES = 10;

  /**
   * A day with under this share of the likeliest one's chance is not counted among those values.
   */
  private static final double QUIET = 0.001;

  /** A smoothed curve has nodes this far apart in the log rate. */
  private static final double EVEN = 0.25;

  /** The seasons of other phases draw from the streams below this one. */
  private static final int PHASE_STREAM = -100;

  /** Those of further batches draw from the streams below this one, within their phase's. */
  private static final int BATCH_STREAM = -1_000_000;

  final EventRule event;

  /** Those of one batch. */
  final int seasons;

  final boolean forRatio;
  private final int batches;

  /** Each step's chance at each node that counts, and the log rate there, from the rarest up. */
  final double[][] chances;

  final double[] logRates;
  private final DoubleFunction<double[]> profile;
  private final int[] days;

  /** The simulated seasons are shared among these, as a tide differs from year to year. */
  private final List<Phases> phases;

  private final double steps;
  private final Polyline line;
  private final Polyline inverse;

  /**
   * For seasons on these days, at a value of the covariate.
   *
   * @param share the greatest share that will be asked about, or 0
   * @param chance the greatest chance that will be, or 0
   */
  EventCurve(
      ProcessModel model,
      EventRule event,
      int[] days,
      Climate at,
      Question question,
      double share,
      double chance) {
    this(model, event, days, at, question, share, chance, false);
  }

  /**
   * The same, or a smoothed one from several batches of seasons: a ratio rests on the curve's
   * slope, which takes more of them than its place does. That one is steadier, but reaches no
   * further.
   */
  EventCurve(
      ProcessModel model,
      EventRule event,
      int[] days,
      Climate at,
      Question question,
      double share,
      double chance,
      boolean forRatio) {
    this.forRatio = forRatio;
    this.event = event;
    this.days = days;
    steps = new Season(days).length();
    seasons = Math.max(LEAST_SEASONS, question.seasons());
    profile = passing -> model.margins().profile(passing, days, at);
    phases = model.margins().cycles().ofSeasons(days);
    StochasticProcess process = model.fit().process();
    double[][] nodes = nodes(process, share, chance, question.seasonDraws(), model.workers());
    batches = forRatio ? batches(nodes[nodes.length / 2]) : 1;
    long[] hits = new long[nodes.length];
    double[] shares = new double[nodes.length];
    double[][] byStep = nodes;
    for (int p = 0; p < phases.size(); p++) {
      byStep = phases.get(p).chances(nodes);
      long[] own =
          count(
              new Scenario(process, byStep),
              (seasons + p) / phases.size(),
              p == 0 ? question.seasonDraws() : question.seasonDraws().substream(PHASE_STREAM - p),
              model.workers());
      for (int k = 0; k < nodes.length; k++) {
        hits[k] += own[k];
        shares[k] += Vectors.sum(byStep[k]) / steps / phases.size();
      }
    }
    double all = (double) seasons * batches;
    List<Integer> kept = new ArrayList<>();
    for (int k = nodes.length - 1; k >= 0; k--) {
      boolean rises = kept.isEmpty() || hits[k] > hits[kept.get(kept.size() - 1)];
      if (rises
          && hits[k] >= LEAST_HITS * (long) batches
          && all - hits[k] >= LEAST_MISSES * (long) batches) {
        kept.add(k);
      }
    }
    if (kept.size() < 2) {
      throw new InputException(
          "input",
          "Too few simulated seasons have such a spell at any level. Raise `nsim`, or lower `days`.");
    }
    chances = kept.stream().map(Arrays.asList(byStep)::get).toArray(double[][]::new);
    logRates = kept.stream().mapToDouble(k -> logRate(hits[k] / all)).toArray();
    Polyline rough = line(kept.stream().mapToDouble(k -> logit(shares[k])).toArray(), logRates);
    line = forRatio ? smooth(rough) : rough;
    inverse = line.inverse();
  }

  static double logRate(double chance) {
    return Math.log(-NearZero.log1p(-chance));
  }

  static double chance(double logRate) {
    return Quick.chanceOfAny(Quick.exp(logRate));
  }

  double logRateAt(double share) {
    return line.at(logit(share));
  }

  /** The chance at a share, if the log rate errs by so much. No clustering can raise it further. */
  double chanceAt(double share, double error) {
    return chancesAt(new double[] {share}, new double[] {error})[0];
  }

  /**
   * The same for many draws. Each step has its own loop, in which the processor overlaps several.
   */
  double[] chancesAt(double[] shares, double[] errors) {
    double[] own = new double[shares.length];
    for (int j = 0; j < own.length; j++) {
      own[j] = logit(shares[j]);
    }
    for (int j = 0; j < own.length; j++) {
      own[j] = line.at(own[j]) + errors[j];
    }
    for (int j = 0; j < own.length; j++) {
      own[j] = Quick.exp(own[j]);
    }
    double most = steps / event.least();
    for (int j = 0; j < own.length; j++) {
      own[j] = shares[j] >= 1 ? 1 : Math.min(Quick.chanceOfAny(own[j]), shares[j] * most);
    }
    return own;
  }

  /** The inverse of {@link #chanceAt}. */
  double shareAt(double chance, double error) {
    double share = 1 / (1 + Math.exp(-inverse.at(logRate(chance) - error)));
    return Math.max(share, chance * event.least() / steps);
  }

  /** The simulation's standard error in a log rate, which grows along the line beyond the nodes. */
  double error(double logRate) {
    double seen = Math.max(logRates[0], Math.min(logRates[logRates.length - 1], logRate));
    double rate = Math.exp(seen);
    double beyond = Math.min(2, Math.abs(logRate - seen) / SPAN);
    return Math.sqrt(Math.expm1(rate) / seasons / batches) / rate * (1 + beyond);
  }

  /** A ratio's, for a node's chances. The days with next to none are hardly simulated. */
  private int batches(double[] node) {
    double least = QUIET * Arrays.stream(node).max().orElseThrow();
    long busy = Arrays.stream(node).filter(own -> own >= least).count();
    return (int) Math.max(LEAST_BATCHES, Math.min(MOST_BATCHES, RATIO_VALUES / busy / seasons));
  }

  /** The seasons with the event at each node, in all batches of so many. */
  private long[] count(Scenario scenario, int each, Draws draws, Workers workers) {
    List<long[]> all =
        workers.map(
            batches,
            b ->
                Scenario.count(
                    List.of(scenario),
                    event,
                    each,
                    b == 0 ? draws : draws.substream(BATCH_STREAM - b),
                    workers)[0]);
    return IntStream.range(0, all.get(0).length)
        .mapToLong(k -> all.stream().mapToLong(hits -> hits[k]).sum())
        .toArray();
  }

  /**
   * Far out, the rate falls at least in proportion to the share, as it does once clusters stop
   * shrinking. For a single value it can fall no faster.
   */
  private Polyline line(double[] x, double[] logRates) {
    int last = x.length - 1;
    int near = 1;
    while (near < last && logRates[near] < logRates[0] + SPAN) {
      near++;
    }
    int far = Math.max(0, last - 3);
    double before = (logRates[near] - logRates[0]) / (x[near] - x[0]);
    double after = (logRates[last] - logRates[far]) / (x[last] - x[far]);
    return new Polyline(x, logRates, event.least() == 1 ? 1 : Math.max(1, before), after);
  }

  /** On even steps of the log rate, from the one that a batch can just see. */
  private Polyline smooth(Polyline rough) {
    double rarest = logRate(LEAST_HITS / (double) seasons);
    int count = (int) ((logRates[logRates.length - 1] - rarest) / EVEN);
    if (count < 2) {
      return rough;
    }
    double[] even = IntStream.rangeClosed(0, count).mapToDouble(k -> rarest + k * EVEN).toArray();
    double[] x = Arrays.stream(even).map(rough.inverse()::at).toArray();
    double[] rises =
        SmoothRises.of(
            IntStream.range(0, count).mapToDouble(k -> -even[k] - EVEN / 2).toArray(),
            IntStream.range(0, count).mapToDouble(k -> x[k + 1] - x[k]).toArray());
    for (int k = count - 1; k >= 0; k--) {
      x[k] = x[k + 1] - rises[k];
    }
    return line(x, even);
  }

  /** From the commonest down, and close together where a pilot finds the curve steep. */
  private double[][] nodes(
      StochasticProcess process, double share, double chance, Draws draws, Workers workers) {
    int count = Math.max(LEAST_PILOT, Math.min(MOST_PILOT, PILOT_VALUES / days.length));
    double top = logit(event.least() / steps / 8);
    double rare = top;
    Function<DoubleStream, long[]> pilot =
        logits -> {
          double[][] levels = logits.mapToObj(this::chances).toArray(double[][]::new);
          Scenario own = new Scenario(process, phases.get(0).chances(levels));
          return Scenario.compare(List.of(own), event, count, draws, workers)[0];
        };
    long[] hits = new long[0];
    for (int climbs = 0; top < HIGHEST; climbs++, top += CLIMB) {
      if (climbs % PILOT_LEVELS == 0) {
        hits = pilot.apply(rungs(top, CLIMB));
      }
      double seen = hits[climbs % PILOT_LEVELS] / (double) count;
      rare = seen < RARE ? top : rare;
      if (seen == 1 || (seen > Math.max(COMMON, chance) && top > logit(share))) {
        break;
      }
    }
    double finest = FINEST;
    for (int zoom = 0; zoom < ZOOMS && phases.get(0).exist(); zoom++) {
      double width = (top - rare) / (PILOT_LEVELS + 1);
      hits = pilot.apply(rungs(rare + width, width));
      rare += width * Arrays.stream(hits).filter(n -> n < RARE * count).count();
      top -= width * Arrays.stream(hits).filter(n -> n > Math.max(COMMON, chance) * count).count();
      finest /= PILOT_LEVELS;
    }
    double bottom = logit(0.5 * LEAST_HITS / seasons * event.least() / steps);
    double step = Math.max(finest, Math.min(0.4, (top - rare) / 10));
    List<Double> logits = new ArrayList<>();
    for (double x = top; x > bottom && logits.size() < MOST_NODES; x -= step) {
      logits.add(x);
      step = x < rare ? Math.min(0.5, 1.1 * step) : step;
    }
    double[][] nodes = new double[logits.size()][];
    for (int k = 0; k < nodes.length; k++) {
      nodes[k] = chances(logits.get(k));
      for (int i = 0; k > 0 && i < days.length; i++) {
        nodes[k][i] = Math.min(nodes[k][i], nodes[k - 1][i]);
      }
    }
    return nodes;
  }

  private static DoubleStream rungs(double first, double step) {
    return IntStream.range(0, PILOT_LEVELS).mapToDouble(k -> first + k * step);
  }

  /**
   * Ties can make the margins jump past a share, so the chances are scaled to it. Where that cannot
   * reach it, as when some days are always dry, all days move towards certainty.
   */
  private double[] chances(double logit) {
    double wanted = steps / (1 + Math.exp(-logit));
    double[] own = profile.apply(wanted / steps);
    double total = Vectors.sum(own);
    Arrays.setAll(own, i -> total > 0 ? Math.min(1, own[i] / total * wanted) : 0);
    double left = (steps - wanted) / (steps - Vectors.sum(own));
    boolean lacking = Vectors.sum(own) < 0.9 * wanted || left < 0.9;
    Arrays.setAll(own, i -> lacking && days[i] >= 0 ? 1 - (1 - own[i]) * left : own[i]);
    return own;
  }

  private static double logit(double share) {
    return Quick.log(share / (1 - share));
  }
}
