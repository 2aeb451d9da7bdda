package org.tlets.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.process.diagnosis.ClusterChecks;
import org.tlets.process.sites.FieldCheck;
import org.tlets.risk.question.ProcessModel;
import org.tlets.tpd.fit.ArmaFamily;
import org.tlets.tpd.inference.PlainFit;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class DiagnosisTest {
  private static final Observations DAILY =
      new Observations(Series.of(new double[] {1, 2}), Season.NONE, 0, 1, Covariate.NONE);

  /**
   * The number of values above the level is fixed, so a model with fewer spells has longer ones.
   */
  @ParameterizedTest
  @CsvSource({
    "SPELLS, 100, 60, overstates",
    "SPELLS, 60, 100, understates",
    "LONG_SPELLS, 5, 20, overstates",
    "LONG_SPELLS, 20, 5, understates",
    "BUSY_STRETCHES, 0.01, 0.05, overstates",
    "BUSY_STRETCHES, 0.2, 0.05, understates"
  })
  void aFailedCheckSaysWhichWayTheModelErrs(
      ClusterChecks.Kind kind, double seen, double model, String way) {
    String text = Diagnosis.describe(new ClusterChecks.Check(kind, 0.95, 3, seen, model, 5), DAILY);
    assertTrue(
        text.contains((way.equals("overstates") ? "too much" : "too little") + ", so it " + way),
        text);
  }

  @Test
  void aCheckIsWordedInTheRecordsOwnStepsAndSide() {
    assertEquals(
        "The model does not reproduce the record's clusters: the record has 1,200 spells of 3 days or more below its 0.01 quantile, where the model expects 30. The model's extremes cluster too little, so it understates the risk of long spells.",
        Diagnosis.describe(
            new ClusterChecks.Check(ClusterChecks.Kind.LONG_SPELLS, 0.99, 3, 1200, 30.2, 5),
            DAILY.asDry()));
    assertTrue(
        Diagnosis.describe(new FieldCheck(0.5, 0.99, 3, 12, 2.4, 4), DAILY)
            .contains(
                "half of the sites are above their 0.99 quantile for 3 days in a row 12 times, where the model expects 2. So simulate() understates"));
    assertTrue(
        Diagnosis.describe(new FieldCheck(0, 0.95, 1, 2, 12, -4), DAILY)
            .contains(
                "a site is above its 0.95 quantile 2 times, where the model expects 12. So simulate() overstates"));
  }

  @ParameterizedTest
  @CsvSource({"0.9, 0.2, overstates", "0.1, 0.9, understates"})
  void aModelThatIsStickierThanItsRecordOverstates(double fitted, double truth, String way) {
    double[] values = new Arma(new double[] {truth}, new double[0]).frechet(20_000, new Draws(1));
    Study study =
        Settings.DEFAULTS
            .with("margins", "frechet")
            .study(Observations.of(Series.of(values)), false, Workers.serial());
    ProcessModel model =
        study.model(
            new PlainFit(
                new ArmaFamily(new ArmaOrder(1, 0), study.recipe(), study.weights()),
                new double[] {fitted}));
    Diagnosis diagnosis = Diagnosis.of(model, model.checks());
    assertTrue(diagnosis.fails());
    assertTrue(
        diagnosis.text().contains(way) && diagnosis.text().endsWith("try fit_generator()."),
        diagnosis.text());
  }
}
