package org.tlets.event;

/**
 * A run of simulated seasons, with each day's values side by side. One object can hold one run
 * after another, which spares a question's replicates their allocation. It is for one thread at a
 * time.
 */
public final class Seasons {
  /** Entry day times count, plus season. */
  float[] values = new float[0];

  /** Room for the places of its {@link Peaks} among the values. */
  int[] peaks = new int[0];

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
  public Seasons cut(double[] series, int from, int days) {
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

  float least() {
    float least = values[0];
    for (int i = 0; i < count * length; i++) {
      least = values[i] < least ? values[i] : least;
    }
    return least;
  }
}
