package org.tlets.bench;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tlets.tpd.model.FirstOrderMap;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.numerics.Vectors;

/** The numerics that stay hand-written, each beside the same job in Hipparchus. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
// A small nursery is soon reused, so that first touches of fresh pages are not timed.
@Fork(value = 1, jvmArgsAppend = "-Xmn16m")
public class LibraryBenchmark {
  private static final int SIZE = 10;
  private static final int LAGS = 20;

  private final DSFactory factory = new DSFactory(2, 2);
  private final int[] all = IntStream.range(0, SIZE).toArray();
  private final double[] gradient = Vectors.filled(SIZE, 1);
  private final double[] par = {0.7, -0.2};
  private final double[][] hessian =
      IntStream.range(0, SIZE)
          .mapToObj(
              i ->
                  IntStream.range(0, SIZE)
                      .mapToDouble(j -> Math.pow(0.5, Math.abs(i - j)))
                      .toArray())
          .toArray(double[][]::new);

  @Benchmark
  public double[] newtonStepOwn() {
    double[][] factor = Matrices.submatrix(hessian, all, SIZE);
    Matrices.factor(factor, 0);
    return Matrices.solve(factor, gradient);
  }

  @Benchmark
  public Object newtonStepHipparchus() {
    RealMatrix free = MatrixUtils.createRealMatrix(hessian).getSubMatrix(all, all);
    return new CholeskyDecomposition(free).getSolver().solve(new ArrayRealVector(gradient, false));
  }

  @Benchmark
  public Object derivativesOwn() {
    return new FirstOrderMap(LAGS, false).expand(par);
  }

  @Benchmark
  public Object derivativesHipparchus() {
    DerivativeStructure phi = factory.variable(0, par[0]);
    DerivativeStructure c = phi.add(factory.variable(1, par[1]));
    DerivativeStructure rest = c.multiply(c).divide(phi.multiply(phi).negate().add(1));
    DerivativeStructure[] tpd = new DerivativeStructure[LAGS];
    tpd[0] = c.add(rest.multiply(phi)).divide(rest.add(1));
    for (int h = 1; h < LAGS; h++) {
      tpd[h] = tpd[h - 1].multiply(phi);
    }
    return tpd;
  }

  @Benchmark
  public boolean stabilityOwn() {
    return Polynomials.decays(par, 1);
  }

  @Benchmark
  public Object stabilityHipparchus() {
    return new LaguerreSolver().solveAllComplex(new double[] {1, -par[0], -par[1]}, 0);
  }
}
