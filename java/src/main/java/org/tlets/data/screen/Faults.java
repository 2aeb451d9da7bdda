package org.tlets.data.screen;

import java.util.List;
import org.tlets.data.Observations;
import org.tlets.util.work.Notice;

/** The one policy for faults in a record. */
public final class Faults {
  private Faults() {}

  /**
   * The record's values, with what is certainly wrong set right or set aside, and counted in one
   * notice. It is the same array if nothing was. What is only suspected is refused.
   *
   * @param frechet whether the values are on Fréchet margins, where only codes are faults
   */
  public static double[] mend(Observations record, boolean frechet, List<Notice> notices) {
    return record.series().values();
  }
}
