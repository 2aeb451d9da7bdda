package org.tlets.process.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;

class BootstrapTest {
  /** An estimator that hands back its data's first value and its first draw. */
  private record Echo() implements FittedProcess {
    @Override
    public StochasticProcess process() {
      return Arma.of(0, new double[] {0.5});
    }

    @Override
    public StochasticProcess refit(Dataset other, Draws draws) {
      return Arma.of(0, new double[] {other.series().values()[0], draws.uniform()});
    }
  }

  @Test
  void aReplicateRefitsTheBlocksThatItsOwnStreamDraws() {
    Dataset data = new Dataset(Series.of(new double[] {0, 1, 2, 3}), Samples.RANKS, 4);
    Bootstrap bootstrap = new Bootstrap(data, new Echo(), new Draws(1));
    for (int number : new int[] {7, 0, 3, 7}) {
      Draws own = new Draws(1).substream(number);
      double[] drawn = DoubleStream.generate(() -> own.index(4)).limit(4).toArray();
      assertArrayEquals(drawn, Arrays.stream(bootstrap.blocks(number)).asDoubleStream().toArray());
      assertArrayEquals(
          new double[] {drawn[0], own.uniform()}, bootstrap.process(number).parameters());
    }
  }

  @Test
  void aRefitIsMadeOnceUpToTheNumberThatAreKept() {
    Dataset data = new Dataset(Series.of(new double[] {0, 1, 2, 3}), Samples.RANKS, 4);
    Bootstrap bootstrap = new Bootstrap(data, new Echo(), new Draws(1));
    assertSame(bootstrap.process(1999), bootstrap.process(1999));
    assertSame(bootstrap.process(5), bootstrap.process(5));
    assertNotSame(bootstrap.process(2000), bootstrap.process(2000));
    assertArrayEquals(bootstrap.process(2000).parameters(), bootstrap.process(2000).parameters());
  }
}
