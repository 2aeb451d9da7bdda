package org.tlets.tpd.model;

import java.util.Arrays;

/**
 * A run of simulated seasons, with each day's values side by side. One object can hold one run
 * after another, which spares a question's replicates their allocation. It is for one thread at a
 * time.
 */
public final class SeasonRuns {
  /** Entry day times count, plus season. */
  private float[] values = new float[0];

  /** Room for the places of its high values. */
  private int[] peaks = new int[0];

  private int count;
  private int length;

  /** Makes room for so many seasons of this length, whose values must then all be set. */
  public void resize(int seasons, int days) {
    count = seasons;
    length = days;
    if (values.length < count * length) {
      values = new float[count * length];
    }
  }

  /** One day of some seasons in a row. */
  public void set(int firstSeason, int day, float[] row) {
    System.arraycopy(row, 0, values, day * count + firstSeason, row.length);
  }

  /** Cuts one long series into seasons of this length, from a given time on. */
  public SeasonRuns cut(double[] series, int from, int days) {
    resize((series.length - from) / days, days);
    for (int season = 0; season < count; season++) {
      for (int day = 0; day < length; day++) {
        values[day * count + season] = (float) series[from + season * length + day];
      }
    }
    return this;
  }

  public int count() {
    return count;
  }

  public int length() {
    return length;
  }

  public float value(int season, int day) {
    return values[day * count + season];
  }

  public float least() {
    float least = values[0];
    for (int i = 0; i < count * length; i++) {
      least = values[i] < least ? values[i] : least;
    }
    return least;
  }

  /** The storage itself, for loops that must be quick: entry day times count, plus season. */
  public float[] values() {
    return values;
  }

  /** The room for the places of its high values. */
  public int[] peaks() {
    return peaks;
  }

  /** Makes that room hold at least so many, and keeps those in it. */
  public void reservePeaks(int size) {
    if (peaks.length < size) {
      peaks = Arrays.copyOf(peaks, 2 * size);
    }
  }
}
