package org.tlets.data;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * All that a record's trend follows, and the {@link Climate}s that they span.
 *
 * @param columns one for each covariate; none if the record has no trend
 */
public record Covariates(List<Covariate> columns) {
  public static final Covariates NONE = new Covariates(List.of());

  public Covariates {
    columns = columns.stream().filter(Covariate::exists).toList();
  }

  public static Covariates of(Covariate... columns) {
    return new Covariates(List.of(columns));
  }

  public boolean exist() {
    return !columns.isEmpty();
  }

  /** The covariate, for a method that allows for one; {@link Covariate#NONE} without a trend. */
  public Covariate only() {
    requireOne(columns.size());
    return exist() ? columns.get(0) : Covariate.NONE;
  }

  /** The climate of one of the record's steps, less the reference. */
  public Climate at(int step) {
    return each(column -> column.values()[step]);
  }

  /**
   * The climates that a question is asked in: one, or two for a ratio. If none is given they are
   * the record's last, or its first and its last; without a trend, one with no values.
   */
  public List<Climate> asked(List<Climate> at, int count) {
    requireFor(at);
    if (at.isEmpty()) {
      Climate last = each(Covariate::reference);
      return count == 1 ? List.of(last) : List.of(each(Covariate::first), last);
    }
    if (at.size() != count) {
      throw new InputException(
          "covariate",
          "`at` must be %s of the covariate, but it has %d.",
          count == 1 ? "one value" : "two values",
          at.size());
    }
    return at;
  }

  /**
   * Those climates less the reference, with a warning for a covariate that lies far outside the
   * record.
   */
  public List<Climate> relative(List<Climate> asked, List<Notice> notices) {
    for (int k = 0; k < columns.size(); k++) {
      int column = k;
      asked.stream()
          .flatMap(one -> columns.get(column).extrapolation(one.value(column)).stream())
          .findFirst()
          .ifPresent(notices::add);
    }
    return asked.stream().map(this::relative).toList();
  }

  /** One climate less the reference. */
  public Climate relative(Climate asked) {
    return Climate.of(
        IntStream.range(0, columns.size())
            .mapToDouble(k -> columns.get(k).relative(asked.value(k)))
            .toArray());
  }

  static void requireOne(int count) {
    if (count > 1) {
      throw new InputException(
          "covariate", "This method allows for one covariate, but there are %d. Keep one.", count);
    }
  }

  private Climate each(ToDoubleFunction<Covariate> value) {
    return Climate.of(columns.stream().mapToDouble(value).toArray());
  }

  private void requireFor(List<Climate> at) {
    if (!exist() && !at.isEmpty()) {
      throw new InputException(
          "covariate",
          "`at` is a value of the covariate, but this fit has no trend: its record shows none, or none was looked for. To fit one anyway, give a `covariate`, such as \"time\"; or drop `at`.");
    }
    if (at.stream().anyMatch(one -> one.values().size() != columns.size())) {
      throw new InputException(
          "covariate",
          "Each climate in `at` needs a value for each of the fit's %s.",
          Words.count(columns.size(), "covariate"));
    }
  }
}
