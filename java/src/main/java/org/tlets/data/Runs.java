package org.tlets.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/**
 * Runs of one model over the same years, as a user gives them. They become one record, in which
 * each year of each run is a season.
 *
 * <p>Runs that share a year may share its weather, as under one sea surface, so a block is a year
 * of all runs. If they keep apart over the years instead, a block is a whole run.
 *
 * @param timing how each run's rows stand in time
 * @param values entry [run][row]
 * @param covariates each run's, which may differ; empty lists if there are none, or if it is time
 * @param names each run's in a message, from 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Runs(
    Timing timing,
    double[][] values,
    List<List<GivenCovariate>> covariates,
    IntFunction<String> names) {
  /** With fewer years than this, each year of each run is a block. */
  private static final int LEAST_YEARS = 10;

  public Runs {
    Defaults.checkLimit(values.length, "members", "The number of runs", "Fit fewer at a time.");
  }

  public Runs with(double[][] others) {
    return new Runs(timing, others, covariates, names);
  }

  public boolean hasCovariates() {
    return !covariates.get(0).isEmpty();
  }

  /** A value in each row in which one of some series has one. */
  public static double[] anyValue(double[][] columns) {
    double[] any = columns[0].clone();
    for (double[] column : columns) {
      Arrays.setAll(any, row -> Double.isNaN(any[row]) ? column[row] : any[row]);
    }
    return any;
  }

  /** Without the values beyond their covariates' years, which a notice names. */
  public Runs covered(List<Notice> notices) {
    double[][] kept = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    int rows = kept[0].length;
    BitSet beyond = new BitSet();
    for (GivenCovariate covariate : byRow()) {
      for (int i = 0; i < covariate.numbers().length; i++) {
        if (Double.isNaN(covariate.numbers()[i]) && !Double.isNaN(kept[i / rows][i % rows])) {
          kept[i / rows][i % rows] = Double.NaN;
          beyond.set(i % rows);
        }
      }
    }
    if (!beyond.isEmpty()) {
      notices.add(GivenCovariate.cut(timing.years(rows), beyond));
    }
    return with(kept);
  }

  /** Each covariate in each run's rows, end to end. */
  private List<GivenCovariate> byRow() {
    int rows = values[0].length;
    return IntStream.range(0, covariates.get(0).size())
        .mapToObj(
            k -> {
              double[][] each = new double[values.length][];
              for (int run = 0; run < each.length; run++) {
                double[] own = values[run];
                each[run] =
                    covariates.get(run).get(k).inRows(timing, rows, row -> !Double.isNaN(own[row]));
              }
              return GivenCovariate.byRow(
                  covariates.get(0).get(k).name(), MathArrays.concatenate(each));
            })
        .toList();
  }

  /**
   * All runs as one record, whose rows are each run's in turn.
   *
   * @param shared one run's rows, with any course in time and any cycles
   * @param years that record in its years, so that none cuts its extremes in two
   * @param screens whether runs that cannot be of one model are refused
   */
  public LaidRows joined(LaidRows shared, Observations years, boolean lower, boolean screens) {
    int count = values.length;
    int seasons = years.yearEnds().length;
    LaidRows byRun = inOrder(shared, years, IntStream.range(0, count * seasons).toArray(), seasons);
    if (count == 1 || years.season().length() == 0) {
      return byRun;
    }
    RunLevels levels = new RunLevels(byRun.record(), count, lower);
    if (screens) {
      levels.unlike().ifPresent(this::refuse);
    }
    if (levels.keepApart()) {
      return byRun;
    }
    int[] byYear =
        IntStream.range(0, count * seasons).map(s -> s % count * seasons + s / count).toArray();
    return inOrder(shared, years, byYear, seasons < LEAST_YEARS ? 1 : count);
  }

  private void refuse(int[] ends) {
    throw new InputException(
        "screen",
        "Run %s lies far below run %s, so they are of different models or units, and cannot be pooled. Fit each by itself, and join the answers with combine_attributions(). If they are right as they are, pass `screen = FALSE`.",
        names.apply(ends[0]),
        names.apply(ends[1]));
  }

  /** Seasons are numbered through each run's years in turn; so many in a row are a block. */
  private LaidRows inOrder(LaidRows shared, Observations years, int[] order, int together) {
    int[] ends = years.yearEnds();
    int length = ends[ends.length - 1];
    double[][] laid = Arrays.stream(values).map(shared::lay).toArray(double[][]::new);
    int[] steps = new int[values.length * length];
    int[] stepOf = new int[steps.length];
    double[] all = new double[steps.length];
    int[] newEnds = new int[order.length];
    for (int s = 0, at = 0; s < order.length; newEnds[s++] = at) {
      int run = order[s] / ends.length;
      int year = order[s] % ends.length;
      for (int t = year == 0 ? 0 : ends[year - 1]; t < ends[year]; t++, at++) {
        steps[at] = t;
        all[at] = laid[run][t];
        stepOf[run * length + t] = at;
      }
    }
    int[] own = shared.places();
    int[] places = new int[values.length * own.length];
    Arrays.setAll(
        places,
        i -> own[i % own.length] < 0 ? -1 : stepOf[i / own.length * length + own[i % own.length]]);
    Series series =
        shared.record().series().with(ends, years.series().calendar()).at(steps, newEnds).with(all);
    Observations record =
        new Observations(
            series.inRuns(values.length > 1 ? together : 0),
            years.season(),
            years.seasonSpan(),
            years.stepDays(),
            Covariates.of(years.covariates().first().at(steps)),
            years.almanac().at(steps),
            false);
    LaidRows rows = new LaidRows(timing, record, places, 0);
    return hasCovariates() ? rows.withCovariates(byRow()) : rows;
  }
}
