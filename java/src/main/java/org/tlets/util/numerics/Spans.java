package org.tlets.util.numerics;

/** Stretches of an array, laid end to end: a resample of blocks, without a place for each value. */
public final class Spans {
  private final int[] starts;
  private final int[] ends;

  /** Each runs from its start to just before its end. */
  public Spans(int[] starts, int[] ends) {
    this.starts = starts;
    this.ends = ends;
  }

  /** One for each of some places. */
  public static Spans of(int[] places) {
    int[] ends = new int[places.length];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = places[i] + 1;
    }
    return new Spans(places, ends);
  }

  public int count() {
    return starts.length;
  }

  public int start(int span) {
    return starts[span];
  }

  public int end(int span) {
    return ends[span];
  }

  public int length() {
    int length = 0;
    for (int s = 0; s < starts.length; s++) {
      length += ends[s] - starts[s];
    }
    return length;
  }

  /** Every place in turn. */
  public int[] places() {
    int[] places = new int[length()];
    for (int s = 0, at = 0; s < starts.length; s++) {
      for (int t = starts[s]; t < ends[s]; t++) {
        places[at++] = t;
      }
    }
    return places;
  }
}
