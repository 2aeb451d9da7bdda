package org.tlets.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tlets.tpd.hr.Pairs;
import org.tlets.tpd.hr.Tally;
import org.tlets.tpd.pairs.Pairing;

/** The time for one pair, over the 10,000 largest lag-1 pairs of a series, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.PAIRS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
  static final int PAIRS = 10_000;

  private double lambda = 1.3;
  private Pairs pairs;

  @Setup
  public void selectPairs() {
    var series = Design.series(20 * PAIRS + 1);
    pairs = Pairing.ofLag(series, 1).censor(Design.RECIPE.pairs(), series.blockEnds(0));
  }

  @Benchmark
  public Tally density() {
    return pairs.tally(lambda, false);
  }

  @Benchmark
  public Tally densityWithDerivatives() {
    return pairs.tally(lambda, true);
  }
}
