package org.tlets.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.MarginRule;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.fit.TpdEstimate;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** The stages of the 22-model library at n = 10,000, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StageBenchmark {
  private static final int LAGS = 20;

  private final Workers workers = Workers.serial();
  private final List<ArmaOrder> orders = new ArrayList<>();
  private Series series;
  private Likelihood ready;
  private double[] tpd;

  @Setup
  public void prepare() {
    series = Design.series(10_000);
    orders.add(new ArmaOrder(1, 0));
    for (int q = 1; q <= LAGS; q++) {
      orders.add(new ArmaOrder(0, q));
    }
    orders.add(new ArmaOrder(1, 1));
    ready = analysis().likelihood();
    tpd = analysis().estimateTpd().tpd();
  }

  /** Ranks and a GPD tail, which data on Fréchet margins do not need. */
  @Benchmark
  public FrechetTransform margins() {
    return new FrechetTransform(series, new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN));
  }

  @Benchmark
  public Likelihood pairs() {
    return analysis().likelihood();
  }

  /** Pairs, then the curves' nodes up to each lag's own optimum. */
  @Benchmark
  public TpdEstimate pairsAndCurves() {
    return analysis().estimateTpd();
  }

  /** The objective and its derivatives at all lags, from curves that are ready. */
  @Benchmark
  public Objective.Point curveLookup() {
    return ready.tabulated().at(tpd);
  }

  /** All searches on curves that are ready, each confirmed on the exact sum. */
  @Benchmark
  public double optimiser() {
    ArmaSearch search = new ArmaSearch(StagedObjective.proxy(ready, workers));
    return orders.stream().mapToDouble(order -> search.fit(order).loss()).sum();
  }

  /** Everything but the margins. */
  @Benchmark
  public ModelRanking library() {
    ModelRanking.Rule rule = new ModelRanking.Rule(ModelRanking.Criterion.CLAIC, 2, false);
    return new ModelRanking(analysis(), orders, rule, workers);
  }

  private Analysis analysis() {
    return Analysis.of(series, Design.RECIPE, Vectors.filled(LAGS, 1), workers);
  }
}
