package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.process.resample.Bootstrap;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.season.Scenario;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/**
 * The uncertainty in an {@link EventCurve}, from refits of the clustering to resamples of the
 * record's blocks. They see ranks alone, so they hold none of the margins' uncertainty. Only the
 * part of their error that goes with the margins' error is tied to that.
 */
final class ClusterUncertainty {
  /** An estimate rests on this many refits, however many its interval has. */
  static final int FIXED = 24;

  /**
   * Refits simulate this share of the fit's seasons, at least so many, and at most so many values.
   * Those that serve only an interval take half, as its width hardly depends on that.
   */
  private static final double SHARE = 0.1;

  private static final int LEAST_SEASONS = 200;
  private static final int MOST_VALUES = 1_600_000;

  /** A node serves if the fit expects this many of those seasons to have the event. */
  private static final int LEAST_HITS = 8;

  /** Commoner nodes cost the most to simulate, and a line reaches them well enough. */
  private static final double COMMONEST = 0.9;

  /** Nodes nearer than this in the log rate count much the same seasons, so one of them serves. */
  private static final double SPACING = 0.35;

  /** Refits that serve only an interval stop this far above its log rate. */
  private static final double REACH = 1;

  /**
   * A ratio needs the slope of their errors, so its local line and that reach are this much wider.
   */
  private static final double RATIO_WIDTH = 2;

  /** The uncertainty grows along a line for this far beyond the nodes, in the log rate. */
  private static final double FURTHEST = 4;

  /**
   * Refits that share their noise share its error too, however many they are. So for a ratio each
   * group of this many has a stream of its own, below this one.
   */
  private static final int GROUP = 16;

  private static final int GROUP_STREAM = -2_000_000;

  private final int blocks;
  private final double[] nodes;
  private final List<Refit> refits = new ArrayList<>();
  private final int fixed;

  /** That of the local line's kernel, in the log rate. */
  private final double width;

  /** Where each group of refits that met the same noise ends. */
  private final List<Integer> groupEnds = new ArrayList<>();

  /** From a resample's blocks and the steps' chances, to those that it would have given them. */
  private final BiFunction<int[], double[][], double[][]> cycleErrors;

  /** How many of the nodes, from the rarest, all refits have. */
  private final int near;

  /** A resample's blocks, and its refit's log rate at each node. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
  private record Refit(int[] drawn, double[] logRates) {}

  /** For intervals at log rates up to the commonest. */
  ClusterUncertainty(ProcessModel model, EventCurve curve, double commonest, Question question) {
    blocks = model.blocks();
    width = curve.forRatio ? RATIO_WIDTH : 1;
    cycleErrors =
        model.margins().cycles().ofRecord().exist()
            ? new CycleErrors(model.clustering())::moved
            : (drawn, same) -> same;
    int most = MOST_VALUES / curve.chances[0].length;
    int seasons = Math.max(LEAST_SEASONS, Math.min(most, (int) (SHARE * curve.seasons)));
    int[] used = usable(curve.logRates, seasons);
    nodes = Vectors.pick(curve.logRates, used);
    double[][] chances =
        Arrays.stream(used).mapToObj(k -> curve.chances[k]).toArray(double[][]::new);
    Bootstrap bootstrap = model.replicates();
    int tried = tried(question);
    model.workers().plan(tried);
    Draws draws = question.seasonDraws();
    // The first are simulated by themselves, so that the others cannot change their noise.
    refit(bootstrap, 0, FIXED, chances, curve.event, seasons, draws, model.workers());
    fixed = refits.size();
    double highest = Math.max(commonest, nodes[0] + REACH * width) + REACH * width;
    near = Math.max(2, (int) Arrays.stream(nodes).filter(node -> node < highest).count());
    int group = curve.forRatio ? GROUP : tried;
    for (int from = FIXED; from < tried; from += group) {
      refit(
          bootstrap,
          from,
          Math.min(tried, from + group),
          Arrays.copyOf(chances, near),
          curve.event,
          Math.max(LEAST_SEASONS, seasons / 2),
          curve.forRatio ? draws.substream(GROUP_STREAM - from) : draws,
          model.workers());
    }
    Replicates.check(fixed, FIXED);
  }

  /** Simulates a curve, while any other thread makes the refits that will meet it. */
  static EventCurve beside(ProcessModel model, Question question, Supplier<EventCurve> curve) {
    EventCurve[] made = new EventCurve[1];
    Bootstrap bootstrap = model.replicates();
    int kept = Math.min(Bootstrap.MOST_KEPT, tried(question));
    model
        .workers()
        .both(() -> made[0] = curve.get(), () -> bootstrap.parameters(0, kept, model.workers()));
    return made[0];
  }

  static int tried(Question question) {
    return Math.max(FIXED, question.replicates());
  }

  int fitted() {
    return refits.size();
  }

  /** The error of a log rate in each of the {@link PosteriorDraws#DRAWS}, for an estimate. */
  double[] forEstimate(double logRate, MarginPosterior posterior) {
    return errors(refits.subList(0, fixed), weights(nodes, logRate), posterior.residuals());
  }

  /** The errors of a log rate from all refits, for an interval. */
  double[] forInterval(double logRate, MarginPosterior posterior) {
    return errors(refits, weights(Arrays.copyOf(nodes, near), logRate), posterior.residuals());
  }

  /**
   * The refits' errors are regressed on those that their blocks give the margins. A draw takes that
   * part from its own margins, and one refit's residual with either sign.
   */
  private double[] errors(List<Refit> some, double[] weights, double[][] residuals) {
    double[] rates =
        some.stream().mapToDouble(refit -> Matrices.dot(weights, refit.logRates())).toArray();
    int count = rates.length;
    // The groups of refits may have met different noise, so each is taken about its own mean.
    double[] own = new double[count];
    int groups = 0;
    for (int from = 0; from < count; from = groupEnds.get(groups++)) {
      double[] group = centred(Arrays.stream(rates, from, groupEnds.get(groups)));
      System.arraycopy(group, 0, own, from, group.length);
    }
    List<double[]> axes = new ArrayList<>();
    double[] shared = new double[2];
    for (int k = 0; k < residuals.length; k++) {
      double[] byBlock = residuals[k];
      double[] axis =
          centred(
              some.stream()
                  .mapToDouble(refit -> Vectors.sum(Vectors.pick(byBlock, refit.drawn()))));
      axes.forEach(other -> Matrices.addScaled(axis, -Matrices.dot(axis, other), other, count));
      double length = Math.sqrt(Matrices.dot(axis, axis));
      Arrays.setAll(axis, r -> length > 0 ? axis[r] / length : 0);
      axes.add(axis);
      shared[k] = Matrices.dot(own, axis);
      Matrices.addScaled(own, -shared[k], axis, count);
    }
    double inflation =
        Math.sqrt(
            count / (count - Math.max(1.0, groups - 1.0)) * blocks / Math.max(1.0, blocks - 1.0));
    // The few blocks that may carry the counts' variance carry the refits' too.
    double freedom =
        Math.min(count - 1, residuals.length == 0 ? blocks - 1 : Spread.freedom(residuals[0]));
    double[] errors = new double[PosteriorDraws.DRAWS];
    for (int j = 0; j < errors.length; j++) {
      double tied =
          shared[0] * PosteriorDraws.RATE.normal(j) + shared[1] * PosteriorDraws.SCALE.normal(j);
      int pick = (int) (PosteriorDraws.CLUSTERS.uniform(j) * 2 * count);
      double free = pick < count ? own[pick] : -own[pick - count];
      errors[j] = (tied / Math.sqrt(count) + free) * inflation * PosteriorDraws.stretch(j, freedom);
    }
    return errors;
  }

  /** The nodes' weights in a local line, taken at a log rate. */
  private double[] weights(double[] nodes, double logRate) {
    double centre = Math.max(nodes[0], Math.min(nodes[nodes.length - 1], logRate));
    double at = Math.max(centre - FURTHEST, Math.min(centre + 1, logRate));
    double[] kernel = new double[nodes.length];
    for (int k = 0; k < kernel.length; k++) {
      double rate = Math.exp(nodes[k]);
      kernel[k] =
          rate
              * rate
              / Math.expm1(rate)
              * Math.exp(-0.5 * Math.pow((nodes[k] - centre) / width, 2));
    }
    double total = Vectors.sum(kernel);
    double mean = Matrices.dot(kernel, nodes) / total;
    double spread =
        IntStream.range(0, kernel.length)
            .mapToDouble(k -> kernel[k] * Math.pow(nodes[k] - mean, 2))
            .sum();
    double slope = spread > 0.01 * total ? (at - mean) / spread : 0;
    Arrays.setAll(kernel, k -> kernel[k] * (1 / total + slope * (nodes[k] - mean)));
    return kernel;
  }

  private void refit(
      Bootstrap bootstrap,
      int from,
      int to,
      double[][] chances,
      EventRule event,
      int seasons,
      Draws draws,
      Workers workers) {
    List<Map.Entry<int[], Scenario>> fits =
        Replicates.run(
            to - from,
            workers,
            r ->
                Map.entry(
                    bootstrap.blocks(from + r),
                    new Scenario(
                        bootstrap.process(from + r),
                        cycleErrors.apply(bootstrap.blocks(from + r), chances))));
    if (!fits.isEmpty()) {
      List<Scenario> scenarios = fits.stream().map(Map.Entry::getValue).toList();
      long[][] hits = Scenario.compare(scenarios, event, seasons, draws, workers);
      for (int r = 0; r < hits.length; r++) {
        double[] logRates =
            Arrays.stream(hits[r])
                .mapToDouble(n -> EventCurve.logRate((n + 0.5) / (seasons + 1)))
                .toArray();
        refits.add(new Refit(fits.get(r).getKey(), logRates));
      }
      groupEnds.add(refits.size());
    }
  }

  private static int[] usable(double[] logRates, int seasons) {
    int from = 0;
    while (from < logRates.length - 2 && seasons * EventCurve.chance(logRates[from]) < LEAST_HITS) {
      from++;
    }
    int to = from + 2;
    while (to < logRates.length && EventCurve.chance(logRates[to]) < COMMONEST) {
      to++;
    }
    IntStream.Builder some = IntStream.builder().add(from);
    double last = logRates[from];
    for (int k = from + 1; k < to - 1; k++) {
      if (logRates[k] - last >= SPACING) {
        some.add(k);
        last = logRates[k];
      }
    }
    return some.add(to - 1).build().toArray();
  }

  private static double[] centred(DoubleStream stream) {
    double[] values = stream.toArray();
    double mean = Vectors.sum(values) / values.length;
    return Vectors.plus(values, -mean);
  }
}
