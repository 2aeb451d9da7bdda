package org.tlets.margins;

import org.tlets.data.Cycles;
import org.tlets.data.Observations;

/** Finds a record's cycles that are shorter than a year. */
public final class CycleSearch {
  private CycleSearch() {}

  /** For one or more series on a record's steps. */
  public static Cycles of(Observations record, double[][] values) {
    return Cycles.NONE;
  }
}
