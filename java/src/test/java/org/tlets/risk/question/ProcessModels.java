package org.tlets.risk.question;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** Records whose margins and clustering are both known, as subjects of questions. */
final class ProcessModels {
  static final int DAYS = 30;
  static final Sticky TRUTH = new Sticky(0.6);

  /** A fit that no resample moves, so that an interval shows the margins' uncertainty alone. */
  static final FittedProcess CERTAIN =
      new FittedProcess() {
        @Override
        public StochasticProcess process() {
          return TRUTH;
        }

        @Override
        public StochasticProcess refit(Dataset other, Draws draws) {
          return TRUTH;
        }
      };

  private ProcessModels() {}

  static Observations seasons(double[] values) {
    return Observations.ofSeasons(values, Samples.seasons(values, DAYS).seasonEnds());
  }

  static double[] values(int seasons, DoubleUnaryOperator quantile) {
    return Arrays.stream(TRUTH.simulate(seasons * DAYS, new Draws(1))).map(quantile).toArray();
  }

  static ProcessModel of(Observations record, MarginRule rule, FittedProcess fit) {
    return new ProcessModel(record, Dataset.of(record, rule, 0), fit, Workers.serial());
  }

  /** On exact Fréchet margins, so that only the clustering can be uncertain. */
  static ProcessModel frechet(int seasons, FittedProcess fit) {
    return of(seasons(values(seasons, u -> frechetLevel(1 - u))), Samples.FRECHET, fit);
  }

  static double frechetLevel(double chance) {
    return 1 / Math.sqrt(-Math.log1p(-chance));
  }

  /** Exponential values, which rise by 2 as their covariate goes from 10 to 11. */
  static ProcessModel warming() {
    double[] values = values(200, u -> -Math.log1p(-u));
    double[] covariate = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      covariate[t] = 10 + (t / DAYS) / 199.0;
      values[t] += 2 * (covariate[t] - 10);
    }
    return of(
        seasons(values).with(Covariates.of(Covariate.of(Covariate.UNNAMED, covariate, values))),
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, 0, Trend.Kind.SHIFT, false),
        CERTAIN);
  }

  /** The same fit, as one to pairs under the paper's transform. */
  static ProcessModel paper(ProcessModel subject) {
    FittedProcess own = subject.fit();
    FittedProcess fit =
        new FittedProcess() {
          @Override
          public StochasticProcess process() {
            return own.process();
          }

          @Override
          public boolean fitsPairs() {
            return true;
          }

          @Override
          public StochasticProcess refit(Dataset other, Draws draws) {
            return own.refit(other, draws);
          }
        };
    return new ProcessModel(subject.record(), subject.data(), fit, Workers.serial());
  }

  /** Exponential values, so that a level u is passed with the chance exp(-u). */
  static ProcessModel exponential(int seasons, FittedProcess fit) {
    return of(seasons(values(seasons, u -> -Math.log1p(-u))), Samples.GPD, fit);
  }

  static Question bestFit(int seasons, int replicates, double... at) {
    return new Question(Climate.each(at), 0, seasons, replicates, 0.95, 1, false);
  }

  /** The same record, with a fit that loses every fourth replicate. */
  static ProcessModel fragile(ProcessModel subject) {
    Map<Long, Integer> numbers = new HashMap<>();
    FittedProcess fit =
        new FittedProcess() {
          @Override
          public StochasticProcess process() {
            return TRUTH;
          }

          @Override
          public StochasticProcess refit(Dataset other, Draws draws) {
            if (numbers.computeIfAbsent(draws.seed(), seed -> numbers.size()) % 4 == 0) {
              throw new InputException("exceedances", "Too few");
            }
            return TRUTH;
          }
        };
    return new ProcessModel(subject.record(), subject.data(), fit, Workers.serial());
  }

  static Question question(int seasons, int replicates, double... at) {
    return new Question(Climate.each(at), 0, seasons, replicates, 0.95, 1, true);
  }

  static List<String> kinds(List<Notice> notices) {
    return notices.stream().map(Notice::kind).toList();
  }
}
