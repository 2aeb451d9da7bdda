package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

class AnalysisTest {
  private static final double[] X = Samples.gaussian(2000, 0.6, 1);

  private static Recipe recipe(Recipe.Method method, Recipe.Estimator estimator) {
    return new Recipe(Samples.GPD, new PairRule(false, 0.95, 0), 0, method, estimator);
  }

  private static Analysis joint(double[] other, List<String> said) {
    return Analysis.ofVariables(
        List.of(Series.of(X), Series.of(other)),
        recipe(Recipe.Method.LS, Recipe.Estimator.EMPIRICAL),
        new double[] {1},
        Samples.SERIAL,
        (notices, number) -> notices.forEach(notice -> said.add(number + " " + notice.kind())));
  }

  @Test
  void aVariableAndItsDoubleHaveATpdOfOne() {
    List<String> said = new ArrayList<>();
    assertArrayEquals(
        new double[] {1}, joint(Arrays.stream(X).map(x -> 2 * x).toArray(), said).groupTpd(), 1e-6);
    assertEquals(List.of(), said);
  }

  @Test
  void doubtsAndRefusalsNameTheirVariable() {
    double[] tied = X.clone();
    Arrays.fill(tied, 50, 80, Arrays.stream(X).max().orElseThrow());
    List<String> said = new ArrayList<>();
    joint(tied, said);
    assertEquals(List.of("2 ties"), said);
    String message =
        assertThrows(InputException.class, () -> joint(new double[2000], said)).getMessage();
    assertTrue(message.startsWith("In column 2: "), message);
    List<Notice> notices = new ArrayList<>();
    Recipe proxy = recipe(Recipe.Method.PROXY, Recipe.Estimator.PROXY);
    assertEquals(
        2000,
        Analysis.screened(Series.of(tied), proxy, new double[] {1}, Samples.SERIAL, notices)
            .observed());
    assertEquals("ties", notices.get(0).kind());
  }

  @Test
  void aLagsOwnTpdIsWhereItsLikelihoodPeaks() {
    Analysis analysis = Samples.analysis(0.6, 0, false, 1, 1);
    double peak = analysis.groupTpd()[0];
    for (double step : new double[] {-1e-3, 1e-3}) {
      assertTrue(analysis.nll(new double[] {peak}) < analysis.nll(new double[] {peak + step}));
    }
  }
}
