package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tlets.data.Observations;
import org.tlets.util.work.Notice;

/** Finds a matrix whose time runs along its rows, though each column is taken for a season. */
final class Rows {
  /** So many columns are the days of a year, unless the values show otherwise. */
  private static final Set<Integer> YEAR_DAYS = Set.of(360, 365, 366);

  private static final int MONTHS = 12;

  /** No record has more years than this, unless it has yet more columns. */
  private static final int MOST_YEARS = 200;

  /** A corner of at most so many rows and columns is judged, and at least so many. */
  private static final int MOST = 100;

  private static final int LEAST = 5;

  /** The values are ranked among so many of them. */
  private static final int RANKS = 64;

  /** The ranks, by column, without the mean of each column and then of each row. */
  private final double[][] cells;

  private final double[] columnMeans;

  private Rows(Subject subject, int size, int count) {
    double[] marks = new double[RANKS];
    int length = subject.present.length;
    Arrays.setAll(marks, i -> subject.present[(int) (i * 1_000_000_007L % length)]);
    Arrays.sort(marks);
    cells = new double[Math.min(count, MOST)][Math.min(size, MOST)];
    columnMeans = new double[cells.length];
    for (int c = 0; c < cells.length; c++) {
      double[] column = cells[c];
      for (int r = 0; r < column.length; r++) {
        double value = subject.values[c * size + r];
        column[r] = Double.isNaN(value) ? value : Math.abs(Arrays.binarySearch(marks, value) + 1);
      }
      double mean = mean(column);
      columnMeans[c] = mean;
      Arrays.setAll(column, r -> column[r] - mean);
    }
    for (int r = 0; r < cells[0].length; r++) {
      int row = r;
      double mean = mean(Arrays.stream(cells).mapToDouble(column -> column[row]).toArray());
      Arrays.stream(cells).forEach(column -> column[row] -= mean);
    }
  }

  static List<Notice> find(Observations record, Subject subject) {
    int[] ends = subject.seasonEnds;
    int size = ends[0];
    int count = ends.length;
    if (record.almanac().hasDates()
        || Math.min(size, count) < 2
        || size > Math.max(count, MOST_YEARS)
        || IntStream.range(0, count).anyMatch(s -> ends[s] != (s + 1L) * size)) {
      return List.of();
    }
    boolean yearly = YEAR_DAYS.contains(count) && size < count;
    if (Math.min(size, count) < LEAST
        ? !yearly
        : !new Rows(subject, size, count).isTurned(yearly)) {
      return List.of();
    }
    return List.of(
        new Notice(
            "slip",
            "The matrix of "
                + size
                + " rows and "
                + count
                + " columns seems to have a season or a year in each row, but each column is taken"
                + " as one. If so, transpose it with t()."));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }

  /** Weather persists from step to step, and hardly from one year to the next. */
  private boolean isTurned(boolean yearly) {
    double noise = Math.max(0.1, 6 / Math.sqrt((double) cells.length * cells[0].length));
    // Taking out a mean of n values leaves a correlation of -1 / (n - 1).
    double down = correlation(0, 1) + 1.0 / (cells[0].length - 1);
    double along = correlation(1, 0) + 1.0 / (cells.length - 1);
    if (yearly) {
      return !(down > along + noise);
    }
    return (along > Math.max(0, down) + noise && along > 2 * down) || hasMonthsInColumns();
  }

  private double correlation(int right, int below) {
    double products = 0;
    double squares = 0;
    for (int c = right; c < cells.length; c++) {
      for (int r = below; r < cells[c].length; r++) {
        double one = cells[c][r];
        double other = cells[c - right][r - below];
        if (!Double.isNaN(one + other)) {
          products += one * other;
          squares += (one * one + other * other) / 2;
        }
      }
    }
    return products / squares;
  }

  /** Whether twelve columns' means make one strong, smooth wave, as a year's months do. */
  private boolean hasMonthsInColumns() {
    if (cells.length != MONTHS) {
      return false;
    }
    double mean = mean(columnMeans);
    double cos = 0;
    double sin = 0;
    double between = 0;
    double within = 0;
    for (int c = 0; c < MONTHS; c++) {
      cos += (columnMeans[c] - mean) * Math.cos(2 * Math.PI * c / MONTHS);
      sin += (columnMeans[c] - mean) * Math.sin(2 * Math.PI * c / MONTHS);
      between += Math.pow(columnMeans[c] - mean, 2);
      within += mean(Arrays.stream(cells[c]).map(cell -> cell * cell).toArray());
    }
    return between > within / 2 && 2 * (cos * cos + sin * sin) / MONTHS > 0.88 * between;
  }
}
