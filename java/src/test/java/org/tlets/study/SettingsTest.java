package org.tlets.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.util.work.Workers;

class SettingsTest {
  private static final double[] VALUES = Samples.gaussian(3000, 0.5, 1);
  private static final Observations PLAIN = Observations.of(Series.of(VALUES));
  private static final Observations SEASONS =
      Observations.ofSeasons(VALUES, Samples.seasons(VALUES, 100).seasonEnds());
  private static final Observations TRENDED =
      SEASONS.with(
          Covariates.of(
              Covariate.of(
                  Covariate.UNNAMED, IntStream.range(0, 3000).asDoubleStream().toArray(), VALUES)));

  private static Study study(Settings settings, Observations record) {
    return settings.study(record, false, Workers.serial());
  }

  @Test
  void everyOptionReachesTheStudyInWhateverOrderTheyAreSet() {
    List<UnaryOperator<Settings>> changes =
        new ArrayList<>(
            List.of(
                own -> own.with("resolution", 0.5),
                own -> own.with("tail_quantile", 0.9),
                own -> own.with("window", 7),
                own -> own.with("shape", 0.1),
                own -> own.with("trend", "scale"),
                own -> own.with("scale", "seasonal"),
                own -> own.with("side", "lower"),
                own -> own.with("blocks", 6),
                own -> own.with("max_lag", 2),
                own -> own.withWeights(new double[] {3, 4}),
                own -> own.with("quantile", 0.8),
                own -> own.with("censoring", "euclidean"),
                own -> own.with("density_floor", 1e-9),
                own -> own.with("method", "ls"),
                own -> own.with("estimator", "empirical"),
                own -> own.with("penalty", "published"),
                own -> own.with("criterion", "cv"),
                own -> own.with("within", 5)));
    for (int seed = 0; seed < 20; seed++) {
      Collections.shuffle(changes, new Random(seed));
      Settings settings = Settings.DEFAULTS;
      for (UnaryOperator<Settings> change : changes) {
        settings = change.apply(settings);
      }
      Study study = study(settings, TRENDED);
      MarginRule rule =
          new MarginRule(MarginRule.Tail.GPD, 0.9, 7, 0.1, Trend.Kind.SCALE, true, 0.5);
      assertEquals(
          new Recipe(
              rule, new PairRule(true, 0.8, 1e-9), 6, Recipe.Method.LS, Recipe.Estimator.EMPIRICAL),
          study.recipe());
      assertEquals(new ModelRanking.Rule(ModelRanking.Criterion.CV, 5, true), study.rule());
      assertArrayEquals(new double[] {3, 4}, study.weights());
      assertEquals(Study.Bias.CORRECTED, study.bias());
      assertTrue(study.record().isLower());
    }
  }

  @Test
  void theRecordDecidesWhatIsLeftAlone() {
    assertEquals(Samples.GPD, study(Settings.DEFAULTS, PLAIN).margins());
    assertEquals(Study.Bias.TESTED, study(Settings.DEFAULTS, PLAIN).bias());
    assertEquals(
        new MarginRule(MarginRule.Tail.GPD, 0.975, 14, Double.NaN, Trend.Kind.SHIFT, false),
        study(Settings.DEFAULTS, TRENDED).margins());
    assertTrue(Settings.DEFAULTS.study(SEASONS, true, Workers.serial()).margins().seasonalScale());
    assertFalse(
        Settings.DEFAULTS
            .with("scale", "constant")
            .study(SEASONS, true, Workers.serial())
            .margins()
            .seasonalScale());
    assertEquals(
        Samples.GPD,
        Settings.DEFAULTS
            .with("window", Settings.NO_WINDOW)
            .study(SEASONS, true, Workers.serial())
            .margins());
    assertEquals(6, Settings.DEFAULTS.weights(4).length);
  }

  @Test
  void optionsThatContradictEachOtherOrTheRecordAreRefused() {
    Settings frechet = Settings.DEFAULTS.with("margins", "frechet");
    assertRefused("`window` has no use", () -> frechet.with("window", 3).check(false));
    assertRefused("`covariate` has no use", () -> frechet.check(true));
    assertRefused("`resolution` has no use", () -> frechet.with("resolution", 1).check(false));
    assertRefused("`side` has no use", () -> frechet.with("side", "lower").check(false));
    assertRefused("`shape` belongs", () -> frechet.with("shape", 0).check(false));
    assertRefused(
        "`trend` needs",
        () -> Settings.DEFAULTS.with("trend", "shift").with("course", "none").check(false));
    assertRefused(
        "seasonal `scale` needs", () -> study(Settings.DEFAULTS.with("scale", "seasonal"), PLAIN));
    assertRefused(
        "`window` needs seasons", () -> study(Settings.DEFAULTS.with("window", 3), PLAIN));
    assertRefused(
        "must be 20 numbers", () -> Settings.DEFAULTS.withWeights(new double[] {1}).weights(1));
    assertRefused(
        "pair of variables", () -> Settings.DEFAULTS.withWeights(new double[] {-1}).weights(2));
    assertRefused("whole number of at least 2, not 1", () -> Settings.DEFAULTS.with("blocks", 1));
    assertRefused("the limit is 183", () -> Settings.DEFAULTS.with("window", 184));
    assertRefused("from -1 to 10", () -> Settings.DEFAULTS.with("shape", -2));
  }
}
