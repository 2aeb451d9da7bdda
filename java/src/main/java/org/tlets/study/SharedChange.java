package org.tlets.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.tlets.data.Amounts;
import org.tlets.data.Course;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.Side;
import org.tlets.margins.Trend;
import org.tlets.margins.change.CourseSearch;
import org.tlets.margins.change.TailBreak;
import org.tlets.margins.model.SlopePool;
import org.tlets.process.sites.Column;
import org.tlets.util.numerics.Vectors;

/**
 * The course of the change over the years that some series show. Like ones are searched together,
 * and all then follow one course.
 */
final class SharedChange {

  /** A series that is fitted by itself shares a change only if it has seen this share of it. */
  private static final double SEEN = 0.6;

  /** Empty if no series shows a change that it could follow. */
  final Optional<Course> course;

  /** The series that show none, with their like. */
  final Set<Integer> steady = new HashSet<>();

  /**
   * For series on the steps of a record whose covariate is time.
   *
   * @param shrinks whether they may have no change at all
   * @param checked runs the check of a series's tail for a break, or skips it
   */
  SharedChange(
      Observations record,
      double[][] values,
      List<Column> columns,
      boolean shrinks,
      BiConsumer<Integer, Runnable> checked) {
    List<Course> found = new ArrayList<>();
    for (int[] group : Column.groups(columns)) {
      Column first = columns.get(group[0]);
      if (first.trend() == Trend.Kind.NONE) {
        continue;
      }
      double[][] own = Arrays.stream(group).mapToObj(i -> values[i]).toArray(double[][]::new);
      Observations like = record.with(record.series().as(first.quantity()));
      boolean scales = first.trend() == Trend.Kind.SCALE;
      // A dry record's low values are all 0, so its wet days stand for them.
      boolean dry = first.side() == Side.LOWER && isPiled(own);
      int sign = dry ? 1 : first.sign();
      Arrays.stream(group)
          .filter(i -> !dry)
          .forEach(i -> checked.accept(i, () -> TailBreak.check(like, values[i], scales, sign)));
      CourseSearch.of(like, own, scales, sign, shrinks)
          .ifPresentOrElse(found::add, () -> Arrays.stream(group).forEach(steady::add));
    }
    Optional<Course> surest = found.stream().max(Comparator.comparingDouble(Course::weight));
    // A line is the one form that suits changes of different forms.
    course =
        surest.map(
            best ->
                found.stream().allMatch(other -> isLike(best, other))
                    ? best
                    : Course.LINE.believed(best.weight(), best.doubt()));
  }

  /**
   * Whether series that are each fitted by themselves can follow a course. None may be carried far
   * beyond its years, and dry days must not be shifted.
   */
  static boolean suits(Observations record, double[][] values, Trend.Kind trend, Course course) {
    if (trend == Trend.Kind.SHIFT && isPiled(values)) {
      return false;
    }
    Covariate along = record.covariates().first().along(course);
    return Arrays.stream(values)
        .allMatch(
            series ->
                SlopePool.range(Vectors.pick(along.values(), Series.of(series).observedSteps()))
                    >= SEEN * (along.highest() - along.lowest()));
  }

  private static boolean isLike(Course one, Course other) {
    return Arrays.equals(one.numbers(), other.numbers())
        || (one.jump() == 0
            && other.jump() == 0
            && one.before() == other.before()
            && one.after() == other.after());
  }

  private static boolean isPiled(double[][] values) {
    return Arrays.stream(values).map(Series::of).anyMatch(Amounts::piled);
  }
}
