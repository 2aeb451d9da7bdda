package org.tlets.api.internal;

import java.util.List;
import java.util.function.Supplier;
import org.tlets.work.Defaults;
import org.tlets.work.InputException;
import org.tlets.work.Notice;

/** Checks of single arguments. Each returns its argument. */
public final class Checks {
  private Checks() {}

  /** Does some work, and turns a refusal into the API's own, with the warnings up to then. */
  public static <T> T guarded(List<Notice> notices, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw Door.OPEN.refusal(e.kind(), e.getMessage(), notices);
    }
  }

  public static void require(boolean holds, String kind, String message) {
    if (!holds) {
      throw Door.OPEN.refusal(kind, message, List.of());
    }
  }

  public static void limit(double size, String limit, String what) {
    try {
      Defaults.checkLimit(size, limit, what);
    } catch (InputException e) {
      throw Door.OPEN.refusal(e.kind(), e.getMessage(), List.of());
    }
  }

  public static int count(int value, String name, int least) {
    require(
        value >= least,
        "input",
        "`" + name + "` must be at least " + least + ", not " + value + ".");
    return value;
  }

  public static int count(int value, String name, int least, String limit) {
    limit(count(value, name, least), limit, "`" + name + "`");
    return value;
  }

  public static double finite(double value, String name) {
    require(Double.isFinite(value), "input", "`" + name + "` must be finite, not " + value + ".");
    return value;
  }

  public static double probability(double value, String name) {
    require(
        value > 0 && value < 1,
        "input",
        "`" + name + "` must lie between 0 and 1, like 0.95, not " + value + ".");
    return value;
  }
}
