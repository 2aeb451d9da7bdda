package org.tlets.util.work;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Runs replicates, some of which may have data that cannot be fitted. */
public final class Replicates {
  private Replicates() {}

  /**
   * The results in order, without those whose data were refused, such as a resample with too few
   * exceedances. Each replicate is one step of progress, which the caller must have planned.
   */
  public static <T> List<T> run(int count, Workers workers, IntFunction<T> task) {
    List<Optional<T>> results =
        workers.map(
            count,
            r -> {
              try {
                return Optional.of(task.apply(r));
              } catch (InputException e) {
                return Optional.empty();
              } finally {
                workers.step();
              }
            });
    return results.stream().flatMap(Optional::stream).toList();
  }

  /** Warns if some replicates could not be fitted, and refuses if too few are left. */
  public static List<Notice> check(int fitted, int tried) {
    if (fitted == tried) {
      return List.of();
    }
    String message =
        "Only "
            + fitted
            + " of "
            + tried
            + " replicates could be fitted; the others had too few exceedances. Use more data, or refit with a lower `quantile`: for a GPD tail, that in fit_margins().";
    if (fitted < 2 || 2 * fitted < tried) {
      throw new InputException("exceedances", "%s", message);
    }
    return List.of(new Notice("exceedances", message));
  }

  /** As {@link #run}, but refuses if fewer than half are left. */
  public static <T> List<T> runMost(int count, Workers workers, IntFunction<T> task) {
    List<T> results = run(count, workers, task);
    if (2 * results.size() < count) {
      throw new InputException(
          "exceedances",
          "Only %d of %d replicates could be fitted: the series has barely enough exceedances. Use"
              + " more data, or refit with a lower `quantile`: for a GPD tail, that in fit_margins().",
          results.size(),
          count);
    }
    return results;
  }
}
