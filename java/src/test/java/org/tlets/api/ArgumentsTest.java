package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.api.Records.assertRefused;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
  private static final TimeSeries SERIES =
      TimeSeries.ofSeasons(Records.seasons(20, 1, 1)).withTimeCovariate();

  @Test
  void optionsAndQueriesAreEqualByTheirValues() {
    Options one =
        Options.defaults().withResolution(0.5).withoutWindow().withSide(Options.Side.LOWER);
    Options other =
        Options.defaults().withSide(Options.Side.LOWER).withoutWindow().withResolution(0.5);
    assertEquals(one, other);
    assertEquals(one.hashCode(), other.hashCode());
    assertNotEquals(one, other.withResolution(1));
    assertEquals("Options[resolution = 0.5, side = lower, window = none]", one.toString());
    Query query = Query.of(3).withNsim(500).withAt(1, 2);
    assertEquals(query, Query.of(3).withAt(1, 2).withNsim(500));
    assertEquals(query.hashCode(), Query.of(3).withAt(1, 2).withNsim(500).hashCode());
    assertNotEquals(query, query.withAt(1));
    assertNotEquals(Query.of(3), Query.of(4));
    assertEquals("Query[seed = 3, nsim = 500, at = [1.0, 2.0]]", query.toString());
  }

  @Test
  void aResolutionOutlastsTheOptionsThatAreSetAfterIt() {
    assertEquals(
        0.25,
        Tlets.fitGenerator(
                SERIES, Records.SERIAL.withResolution(0.25).withBlocks(10).withWindow(20))
            .resolution());
  }

  @Test
  void aNullInAnyPlaceIsNamed() {
    Fit fit = Tlets.fitGenerator(SERIES, Records.SERIAL);
    Event.Measure measure = Event.Measure.inARow(2).atSites(1);
    List<Object> samples =
        List.of(
            SERIES,
            Records.SERIAL,
            Records.QUICK,
            fit,
            measure,
            Event.inARow(2, 1),
            Event.DayQuantile.of(0.9),
            new Order(1, 0),
            new double[] {0.5},
            new double[2][1],
            new int[] {1},
            LocalDate.EPOCH,
            Map.of("a", SERIES, "b", SERIES),
            "mm",
            YearlyFit.Family.GEV,
            new YearlyFit.History(Map.of(), 1, 1, 2),
            Options.Side.UPPER,
            Options.Trend.SHIFT,
            Options.Margins.GPD,
            Options.Criterion.AIC);
    int tried = 0;
    for (Class<?> type :
        List.of(
            Tlets.class,
            TimeSeries.class,
            Options.class,
            Query.class,
            Fit.class,
            GeneratorFit.class,
            Event.class,
            Event.Measure.class)) {
      for (Method method : type.getDeclaredMethods()) {
        Class<?>[] types = method.getParameterTypes();
        for (int k = 0; k < types.length; k++) {
          if (Modifier.isPublic(method.getModifiers())
              && !types[k].isPrimitive()
              && types[k] != Object.class) {
            Object[] arguments =
                Arrays.stream(types)
                    .map(own -> own == List.class ? list(type) : sample(own, samples))
                    .toArray();
            arguments[k] = null;
            Object owner = type == Tlets.class ? null : sample(type, samples);
            Throwable refusal =
                assertThrows(
                        InvocationTargetException.class,
                        () -> method.invoke(owner, arguments),
                        method.toString())
                    .getCause();
            assertTrue(
                refusal instanceof TletsException && refusal.getMessage().contains("is null"),
                method + " " + k + ": " + refusal);
            tried++;
          }
        }
      }
    }
    assertTrue(tried > 50);
    assertRefused(
        "input",
        "`dates` holds a null",
        () -> TimeSeries.of(Arrays.asList(LocalDate.EPOCH, null), new double[2]));
    assertRefused("input", "`seasons` holds a null", () -> TimeSeries.ofSeasons(new double[2][]));
    assertRefused(
        "input",
        "`byYear` holds a null",
        () -> SERIES.withYearlyCovariate(Collections.singletonMap(1, null)));
  }

  private static Object sample(Class<?> type, List<Object> samples) {
    if (type.isPrimitive()) {
      return 2;
    }
    return samples.stream().filter(type::isInstance).findFirst().orElseThrow();
  }

  private static List<?> list(Class<?> owner) {
    return List.of(
        owner == Tlets.class
            ? new Order(1, 0)
            : owner == Fit.class ? Event.Measure.inARow(1) : LocalDate.EPOCH);
  }
}
