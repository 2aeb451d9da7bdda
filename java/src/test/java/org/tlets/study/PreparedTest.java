package org.tlets.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Course;
import org.tlets.data.Covariate;
import org.tlets.data.DatedTiming;
import org.tlets.data.LaidRows;
import org.tlets.data.Timescale;
import org.tlets.margins.Trend;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;

class PreparedTest {
  private static final double[] DAYS =
      IntStream.range(0, 21_915)
          .mapToDouble(day -> (double) LocalDate.of(1951, 1, 1).toEpochDay() + day)
          .toArray();
  private static final DatedTiming TIMING = new DatedTiming(DAYS, Timescale.DAYS);
  private static final Settings UNSCREENED = Settings.DEFAULTS.with("screen", 0);

  /** Sixty years of a function of the time and of a standard normal value with a yearly cycle. */
  private static double[] values(long seed, DoubleBinaryOperator make) {
    Draws draws = new Draws(seed);
    return IntStream.range(0, DAYS.length)
        .mapToDouble(
            t ->
                make.applyAsDouble(
                    1951 + t / 365.25, draws.normal() + Math.cos(2 * Math.PI * t / 365.25)))
        .toArray();
  }

  private static Prepared prepared(Settings settings, LaidRows rows) {
    return Prepared.of(settings, rows, true, new ArrayList<>());
  }

  private static Prepared prepared(long seed, DoubleBinaryOperator make) {
    return prepared(UNSCREENED, TIMING.lay(values(seed, make), false));
  }

  private static Course courseOf(DoubleUnaryOperator change) {
    return prepared(1, (time, z) -> z + change.applyAsDouble(time))
        .record()
        .covariates()
        .first()
        .course();
  }

  @Test
  void eachFormIsFoundWhereItIs() {
    Course line = courseOf(time -> 0.02 * time);
    assertTrue(line.isLine());
    assertEquals(1, line.weight());

    Course bend = courseOf(time -> 0.04 * Math.max(0, time - 1985));
    assertEquals(1985, bend.knot(), 3);
    assertEquals(0, bend.at(1980) - bend.at(1951));
    assertEquals(0, bend.jump());

    Course ends = courseOf(time -> -0.04 * Math.min(0, time - 1975));
    assertEquals(1975, ends.knot(), 3);
    assertEquals(0, ends.at(2010) - ends.at(1980));

    Course step = courseOf(time -> time > 1972.33 ? -1.5 : 0);
    assertEquals(1972.33, step.step(), 0.1);
    assertEquals(1, step.at(2010) - step.at(1951));

    Course both = courseOf(time -> 0.05 * Math.max(0, time - 1990) - (time > 1965 ? 1 : 0));
    assertEquals(1990, both.knot(), 3);
    assertEquals(1965, both.step(), 0.2);
    assertEquals(-20, both.jump(), 5);
  }

  @Test
  void aCovariateSpansItsCourse() {
    Covariate time =
        TIMING
            .lay(new double[DAYS.length], false)
            .withTimeCovariate()
            .record()
            .covariates()
            .first();
    for (double jump : new double[] {-100, -10, 0, 10}) {
      Covariate along = time.along(new Course(1990, 0, 1, 2000, jump, 1, 0));
      var span = Arrays.stream(along.values()).summaryStatistics();
      assertEquals(span.getMin(), along.lowest(), 0.01);
      assertEquals(span.getMax(), along.highest(), 0.01);
      assertEquals(-21 - jump, along.relative(1900), 0.01);
    }
  }

  @Test
  void steadyAndPersistentYearsSeldomGetATrend() {
    int steady = 0;
    double believed = 0;
    for (int seed = 0; seed < 30; seed++) {
      steady += prepared(seed, (time, z) -> z).isSteady() ? 1 : 0;
      Draws draws = new Draws(100 + seed);
      double[] years = new double[61];
      for (int y = 0; y < years.length; y++) {
        years[y] = y == 0 ? draws.normal() : 0.7 * years[y - 1] + 0.71 * draws.normal();
      }
      Prepared own = prepared(seed, (time, z) -> z + 0.2 * years[(int) time - 1951]);
      believed += own.isSteady() ? 0 : own.record().covariates().first().course().weight();
    }
    assertTrue(steady >= 26, "steady " + steady);
    assertTrue(believed < 6, "believed " + believed);
  }

  @Test
  void timeThatIsAskedForIsNeverShrunkAndALineNeverBends() {
    LaidRows steady = TIMING.lay(values(1, (time, z) -> z), false);
    assertEquals(2011, prepared(UNSCREENED, steady).end(), 0.01);
    assertEquals(
        1,
        prepared(UNSCREENED, steady.withTimeCovariate())
            .record()
            .covariates()
            .first()
            .course()
            .weight());
    LaidRows moved = TIMING.lay(values(1, (time, z) -> z + (time > 1980 ? 2 : 0)), false);
    assertEquals(
        Course.LINE,
        prepared(UNSCREENED.with("course", "line"), moved.withTimeCovariate())
            .record()
            .covariates()
            .first()
            .course());
    assertFalse(prepared(UNSCREENED.with("course", "none"), moved).record().covariates().exist());
  }

  @Test
  void amountsScaleUnlessTheirUnitSaysOtherwise() {
    LaidRows rows = TIMING.lay(values(1, (time, z) -> Math.exp(z / 2 + (time - 1951) / 60)), false);
    Prepared plain = prepared(UNSCREENED, rows);
    assertEquals(Trend.Kind.SCALE, UNSCREENED.trend(plain.record(), plain.values()));
    Prepared heat = prepared(UNSCREENED.with("quantity", "temperature"), rows);
    assertEquals(Trend.Kind.SHIFT, UNSCREENED.trend(heat.record(), heat.values()));
  }

  @Test
  void aDamIsRefusedButARiverThatHalvesIsNot() {
    DoubleBinaryOperator dammed =
        (time, z) -> time > 1981 ? Math.min(Math.exp(z), 6 + 0.15 * Math.exp(z)) : Math.exp(z);
    InputException refusal = assertThrows(InputException.class, () -> prepared(1, dammed));
    assertEquals("break", refusal.kind());
    assertTrue(refusal.getMessage().contains("1980"), refusal.getMessage());
    assertFalse(prepared(1, (time, z) -> Math.exp(z) / (time > 1981 ? 4 : 1)).isSteady());
  }
}
