package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.risk.question.ProcessModels.DAYS;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Climate;
import org.tlets.margins.Dataset;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.risk.event.EventRule;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class ClusterUncertaintyTest {
  private static final int SEASONS = 40;

  /** For each season, a uniform about 0 that its first value gives. */
  private static double[] marks(Dataset data) {
    double[] x = data.series().values();
    return IntStream.range(0, SEASONS)
        .mapToDouble(s -> Math.exp(-Math.pow(x[s * DAYS], -2)) - 0.5)
        .toArray();
  }

  /** Its refit is the stickier, the higher the marks of the seasons that it drew. */
  private record Marked() implements FittedProcess {
    @Override
    public StochasticProcess process() {
      return new Sticky(0.4);
    }

    @Override
    public StochasticProcess refit(Dataset other, Draws draws) {
      return new Sticky(0.4 + 0.025 * Vectors.sum(marks(other)));
    }
  }

  /** Margins whose rate errs by the same marks. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Tied(double[][] residuals) implements MarginPosterior {
    @Override
    public double share(int draw, double level) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double level(int draw, double share) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] weights() {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] likelyWeights() {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void everyRefitsErrorGoesWithThatOfItsOwnBlocks() {
    ProcessModel subject = ProcessModels.frechet(SEASONS, new Marked());
    Question question = ProcessModels.question(40_000, 150);
    EventCurve curve =
        new EventCurve(
            subject, new EventRule(5, true), new int[DAYS], Climate.REFERENCE, question, 0, 0.5);
    double[] errors =
        new ClusterUncertainty(subject, curve, Double.POSITIVE_INFINITY, question)
            .forInterval(-2, new Tied(new double[][] {marks(subject.data())}));
    double[] rates =
        IntStream.range(0, PosteriorDraws.DRAWS).mapToDouble(PosteriorDraws.RATE::normal).toArray();
    double correlation =
        Matrices.dot(errors, rates)
            / Math.sqrt(Matrices.dot(errors, errors) * Matrices.dot(rates, rates));
    assertTrue(correlation > 0.85, "correlation " + correlation);
  }
}
