package org.tlets.risk.dryspell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Spells above a level as a chain: one regression for the chance that a spell starts, and one for
 * the chance that it goes on. Both follow the season and the covariate, and the second the spell's
 * age. Any short cycles count with their heights at a step and the one before. A season's chance of
 * a long spell is then an exact sum over its steps.
 */
final class SpellChain implements Rates {
  /** The terms are 1 and the day's cycle; and for going on, 1 / age and log age. */
  private static final int START_TERMS = 2;

  private static final int STAY_TERMS = 4;

  /** The terms that short cycles add after those. The covariates come last. */
  private static final int CYCLE_TERMS = 2;

  /** Beyond the age that this many spells reach, age makes no more difference. */
  private static final int LEAST_SPELLS = 20;

  /** The step of a numerical derivative. */
  private static final double STEP = 1e-4;

  /** A rate stays within these, so that its log is finite. */
  private static final double LEAST_RATE = 1e-300;

  private static final double MOST_RATE = 700;

  private final Passing passing;
  private final int least;

  /** The number of terms for short cycles. */
  private final int added;

  private final int oldest;
  private final Logistic start;
  private final Logistic stay;

  /** The logit of the share of all values that pass. */
  private final double usual;

  /** For spells of at least this length. */
  SpellChain(Passing passing, int least) {
    this.passing = passing;
    this.least = least;
    int[] ages = ages();
    oldest = oldest(ages);
    List<Logistic.Row> starts = new ArrayList<>();
    List<Logistic.Row> stays = new ArrayList<>();
    added = passing.heights.length > 0 ? CYCLE_TERMS : 0;
    for (int t = 1; t < ages.length; t++) {
      if (ages[t - 1] >= 0
          && ages[t] >= 0
          && Arrays.binarySearch(passing.record.series().seasonEnds(), t) < 0) {
        double age = Math.max(1, Math.min(oldest, ages[t - 1]));
        double[] terms = {1, passing.cycle[passing.day(t)], 1 / age, Math.log(age)};
        boolean within = ages[t - 1] > 0;
        int size = within ? STAY_TERMS : START_TERMS;
        double[] own = Arrays.copyOf(terms, size + added + passing.count());
        System.arraycopy(passing.covariates(t), 0, own, size + added, passing.count());
        for (int back = 0; back < added; back++) {
          own[size + back] = passing.heights[t - back];
        }
        (within ? stays : starts).add(new Logistic.Row(own, ages[t] > 0, passing.block(t)));
      }
    }
    start = new Logistic(starts, START_TERMS + added + passing.count(), passing.blockEnds.length);
    stay = new Logistic(stays, STAY_TERMS + added + passing.count(), passing.blockEnds.length);
    usual =
        Math.log(
            (Arrays.stream(ages).filter(age -> age > 0).count() + 0.1)
                / (Arrays.stream(ages).filter(age -> age == 0).count() + 0.1));
  }

  @Override
  public double logRate(Climate at) {
    return logRate(start.coefficients, stay.coefficients, at);
  }

  @Override
  public double[] logRates(Climate at) {
    double best = logRate(at);
    double[] ofStart =
        gradient(start.coefficients, moved -> logRate(moved, stay.coefficients, at) - best);
    double[] ofStay =
        gradient(stay.coefficients, moved -> logRate(start.coefficients, moved, at) - best);
    double[] parts = start.parts(ofStart);
    Matrices.addScaled(parts, 1, stay.parts(ofStay), parts.length);
    return Arrays.stream(BlockErrors.of(parts, start.variance(ofStart) + stay.variance(ofStay)))
        .map(error -> best + error)
        .toArray();
  }

  @Override
  public double chance(Observations.Stretch season) {
    int[] days =
        IntStream.range(season.from(), season.to())
            .map(t -> passing.isGap(t) ? -1 : passing.day(t))
            .toArray();
    return -Math.expm1(
        -walk(
            start.coefficients,
            stay.coefficients,
            days,
            i -> passing.covariates(season.from() + i),
            i -> passing.heights[season.from() + i],
            true));
  }

  @Override
  public double expected(Climate at) {
    return walkSeason(start.coefficients, stay.coefficients, at, false);
  }

  private double logRate(double[] starting, double[] staying, Climate at) {
    return Math.log(Math.max(LEAST_RATE, walkSeason(starting, staying, at, true)));
  }

  private double walkSeason(double[] starting, double[] staying, Climate at, boolean ends) {
    int[] days = passing.season.days();
    double[] covariates = passing.scaled(at);
    return passing.seasonHeights.stream()
        .mapToDouble(own -> walk(starting, staying, days, i -> covariates, i -> own[i], ends))
        .average()
        .orElseThrow();
  }

  /**
   * Carries the chance of each age through a season. After a gap a step passes as often as usual.
   *
   * @param ends whether a spell that is long enough ends the walk, which then gives the rate of
   *     one; otherwise it gives the mean number of steps that pass
   */
  private double walk(
      double[] starting,
      double[] staying,
      int[] days,
      IntFunction<double[]> covariates,
      IntToDoubleFunction heights,
      boolean ends) {
    int top = ends ? least : oldest;
    double[] odds = new double[top + 1];
    Arrays.setAll(odds, age -> Math.exp(staying[2] / held(age) + staying[3] * Math.log(held(age))));
    double[] chances = new double[top + 1];
    double sum = 0;
    for (int i = 0; i < days.length && !(ends && sum >= MOST_RATE); i++) {
      if (days[i] >= 0) {
        Workers.checkCancelled();
        double[] terms = {1, passing.cycle[days[i]]};
        double[] climate = covariates.apply(i);
        double ofStart = Matrices.dot(starting, climate, START_TERMS + added);
        double ofStay = Matrices.dot(staying, climate, STAY_TERMS + added);
        if (i == 0 || days[i - 1] < 0) {
          Arrays.fill(chances, 0);
          chances[1] = Logistic.chance(usual + terms[1] + (ofStart + ofStay));
          chances[0] = Logistic.chance(-usual - terms[1] - (ofStart + ofStay));
        } else {
          advance(
              chances,
              Logistic.chance(
                  Matrices.dot(terms, starting)
                      + ofStart
                      + ofCycles(starting, START_TERMS, heights, i)),
              Math.exp(
                  Matrices.dot(terms, staying)
                      + ofStay
                      + ofCycles(staying, STAY_TERMS, heights, i)),
              odds);
        }
        sum += ends ? takeLongest(chances) : 1 - chances[0];
      }
    }
    return sum;
  }

  /** The short cycles' part in a logit at a step, from the coefficients that follow so many. */
  private double ofCycles(double[] coefficients, int first, IntToDoubleFunction heights, int step) {
    double sum = 0;
    for (int k = first; k < first + added; k++) {
      sum += coefficients[k] * heights.applyAsDouble(step + first - k);
    }
    return sum;
  }

  /** One step on. The greatest age holds all that are older. */
  private static void advance(double[] chances, double starts, double dayOdds, double[] ageOdds) {
    int top = chances.length - 1;
    double ended = 0;
    for (int age = top; age > 0; age--) {
      double stops = 1 / (1 + dayOdds * ageOdds[age]);
      double own = chances[age];
      chances[age] = 0;
      chances[Math.min(top, age + 1)] += own * (1 - stops);
      ended += own * stops;
    }
    chances[1] += chances[0] * starts;
    chances[0] = chances[0] * (1 - starts) + ended;
  }

  /**
   * The rate at which the spell came on this step. The rest become the chances given that it did
   * not.
   */
  private static double takeLongest(double[] chances) {
    double reached = chances[chances.length - 1];
    chances[chances.length - 1] = 0;
    double left = Vectors.sum(chances);
    for (int age = 0; age < chances.length; age++) {
      chances[age] /= left;
    }
    return left > 0 ? Math.log1p(reached / left) : MOST_RATE;
  }

  private double held(int age) {
    return Math.max(1, Math.min(oldest, age));
  }

  /** How long each step's spell has lasted with it: 0 outside one, and -1 in a gap. */
  private int[] ages() {
    int[] ages = new int[passing.length()];
    int from = 0;
    for (int end : passing.record.series().seasonEnds()) {
      for (int t = from, age = 0; t < end; t++) {
        age = passing.passes(t) ? age + 1 : 0;
        ages[t] = passing.isGap(t) ? -1 : age;
      }
      from = end;
    }
    return ages;
  }

  private static int oldest(int[] ages) {
    int[] reaching = new int[Arrays.stream(ages).max().orElseThrow() + 3];
    Arrays.stream(ages).filter(age -> age > 0).forEach(age -> reaching[age]++);
    int oldest = 1;
    while (reaching[oldest + 1] >= LEAST_SPELLS) {
      oldest++;
    }
    return oldest;
  }

  private static double[] gradient(double[] point, ToDoubleFunction<double[]> change) {
    double[] gradient = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      double[] moved = point.clone();
      moved[k] += STEP;
      gradient[k] = change.applyAsDouble(moved) / STEP;
    }
    return gradient;
  }
}
