package org.tlets.tpd.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.ArmaFamily;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class ShuffleTest {
  /** The numbers from this one on, taken as Fréchet values. */
  private static Dataset counting(int first, int[] seasonEnds, int... blockEnds) {
    int length = blockEnds[blockEnds.length - 1];
    double[] values = IntStream.range(first, first + length).asDoubleStream().toArray();
    return Dataset.ofFrechet(new Series(values, seasonEnds, Calendar.NONE), blockEnds);
  }

  private static Set<String> seasons(List<Dataset> records) {
    List<String> all = new ArrayList<>();
    for (Dataset data : records) {
      int from = 0;
      for (int end : data.series().seasonEnds()) {
        double[] values = data.series().values();
        all.add((int) values[from] + "-" + (int) values[end - 1]);
        from = end;
      }
    }
    assertEquals(all.size(), new HashSet<>(all).size());
    return new HashSet<>(all);
  }

  @Test
  void everyBlockIsDealtOnceAndKeepsTheSeasonsInsideIt() {
    Shuffle shuffle =
        new Shuffle(counting(1, new int[] {2, 3, 6}, 3, 6), counting(11, new int[] {9}, 3, 6, 9));
    Set<Set<String>> hands = new HashSet<>();
    for (int r = 0; r < 200; r++) {
      List<Dataset> dealt = shuffle.deal(new Draws(r));
      assertEquals(6, dealt.get(0).series().values().length);
      assertEquals(Set.of("1-2", "3-3", "4-6", "11-13", "14-16", "17-19"), seasons(dealt));
      hands.add(seasons(dealt.subList(0, 1)));
    }
    assertEquals(10, hands.size(), "all ways to choose two blocks of five");
  }

  @Test
  void longerBlocksAreCutSoThatEachRecordKeepsItsLength() {
    Dataset small = counting(1, new int[] {4}, 2, 4);
    Dataset large = counting(11, new int[] {8}, 4, 8);
    for (List<Dataset> pair : List.of(List.of(small, large), List.of(large, small))) {
      List<Dataset> dealt = new Shuffle(pair.get(0), pair.get(1)).deal(new Draws(1));
      assertEquals(Set.of("1-2", "3-4", "11-12", "13-14", "15-16", "17-18"), seasons(dealt));
      assertEquals(pair.get(0).series().values().length, dealt.get(0).series().values().length);
    }
  }

  @Test
  void recordsInOtherUnitsAreMixedByTheirRanksAndRankedAgain() {
    double[] values = Samples.gaussian(40, 0, 1);
    double[] scaled = Arrays.stream(values).map(value -> 100 + value).toArray();
    Dataset first = new Dataset(Series.of(values), Samples.RANKS, 4);
    Dataset dealt = new Shuffle(first, first).deal(new Draws(2)).get(0);
    Dataset other = new Shuffle(first, first.with(Series.of(scaled))).deal(new Draws(2)).get(0);
    assertArrayEquals(dealt.series().values(), other.series().values());
    assertEquals(Samples.RANKS.tail(), dealt.rule().tail());
  }

  @Test
  void aLaterBatchGoesOnWhereTheFirstStopped() {
    double[] par = {0.6};
    Recipe recipe = Samples.recipe(Recipe.Method.PROXY, Recipe.Estimator.PROXY);
    ArmaFamily family = new ArmaFamily(new ArmaOrder(1, 0), recipe, Vectors.filled(5, 1));
    TpdFit fit = new PlainFit(family, par);
    List<Dataset> records =
        IntStream.of(1, 2)
            .mapToObj(seed -> Series.of(Arma.of(1, par).frechet(2000, new Draws(seed))))
            .map(series -> new Dataset(series, Samples.FRECHET, 10))
            .toList();
    Shuffle shuffle = new Shuffle(records.get(0), records.get(1));
    List<double[]> whole = shuffle.tpds(fit, fit, 0, 4, new Draws(3), Workers.serial());
    List<double[]> later = shuffle.tpds(fit, fit, 2, 2, new Draws(3), Workers.serial());
    assertArrayEquals(whole.subList(2, 4).toArray(), later.toArray());
    assertEquals(4, whole.stream().map(Arrays::toString).distinct().count());
  }
}
