package org.tlets.rbridge;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tlets.tpd.hr.HuslerReiss;
import org.tlets.tpd.model.Softplus;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** The Hüsler-Reiss distribution and the transformed-linear arithmetic, value by value. */
final class DistributionOperations {
  private DistributionOperations() {}

  /** Applies a function to the arrays "a", "b" and "c", as many as it takes, of one length. */
  static void elementwise(String name, Job job) {
    double[] a = job.request.optional("a");
    double[] b = job.request.optional("b");
    double[] c = job.request.optional("c");
    IntToDoubleFunction function =
        switch (name) {
          case "hrLogDensity" -> i -> HuslerReiss.logDensity(a[i], b[i], c[i]);
          case "hrCdf" -> i -> HuslerReiss.cdf(a[i], b[i], c[i]);
          case "hrScore" -> i -> HuslerReiss.score(a[i], b[i], c[i]);
          case "hrAngular" -> i -> HuslerReiss.angularDensity(a[i], b[i]);
          case "hrTpd" -> i -> HuslerReiss.tpd(a[i]);
          case "hrLambda" -> i -> HuslerReiss.lambda(a[i]);
          case "hrLambdaSlope" -> i -> HuslerReiss.lambdaSlope(a[i]);
          case "softplus" -> i -> Softplus.apply(a[i]);
          case "softplusInverse" -> i -> Softplus.inverse(a[i]);
          case "add" -> i -> Softplus.add(a[i], b[i]);
          case "scale" -> i -> Softplus.scale(a[i], b[i]);
          default -> throw Operations.unknown(name);
        };
    List<String> taken = List.of("a", "b", "c").subList(0, arity(name));
    Operations.taking(job, String.join(" ", taken));
    taken.forEach(job.request::numbers);
    double[] values = new double[a.length];
    for (int i = 0; i < values.length; i++) {
      Workers.checkCancelled();
      values[i] = function.applyAsDouble(i);
    }
    job.result.add("values", values);
  }

  private static int arity(String name) {
    return switch (name) {
      case "hrLogDensity", "hrCdf", "hrScore" -> 3;
      case "hrAngular", "add", "scale" -> 2;
      default -> 1;
    };
  }

  /** One draw for each "lambda". */
  static void hrSample(Job job) {
    double[] lambdas = job.request.numbers("lambda");
    double[][] columns = new double[2][lambdas.length];
    Draws draws = job.request.draws();
    for (int i = 0; i < lambdas.length; i++) {
      Workers.checkCancelled();
      double[] point = HuslerReiss.sample(lambdas[i], draws);
      columns[0][i] = point[0];
      columns[1][i] = point[1];
    }
    job.result.addRows("values", columns);
  }
}
