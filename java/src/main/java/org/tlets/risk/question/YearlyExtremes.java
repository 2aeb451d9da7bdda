package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.margins.Trend;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.util.numerics.Vectors;

/**
 * Each season's most extreme event beside the fitted trend, as attribution studies draw them.
 * Levels are in the user's units and sign.
 */
public final class YearlyExtremes {
  private YearlyExtremes() {}

  /**
   * One season.
   *
   * @param step the last of its most extreme event
   * @param level that event's
   * @param fitted the level that one season in two passes, in its own climate
   * @param climate its covariates, as they were given unless they follow a course
   * @param alone for each covariate, the fitted level if that alone were the season's own
   * @param moved the event's level likewise
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  public record Point(
      int step, double level, double fitted, Climate climate, double[] alone, double[] moved) {}

  /** For a fit by itself, with any other covariates held at their last. */
  public static List<Point> of(FittedModel model, Measure measure, Question question) {
    EventQuery query = EventQuery.on(model, measure, question);
    Climate last = model.record().covariates().each(own -> 0);
    double typical =
        query.estimator().levels(new double[] {2}, List.of(last)).get(0).get(0).level();
    return of(query, typical, last, model.scales());
  }

  /**
   * The trend is a line in each covariate, or for a scale an exponential. So one counterpart of a
   * level gives all of it.
   *
   * @param typical the level of one season in two, on the query's scale
   * @param now the climate of that level, less the reference
   */
  static List<Point> of(EventQuery query, double typical, Climate now, boolean scales) {
    Measured measured = query.measured();
    Covariates covariates = measured.record().covariates();
    double[] slopes = new double[covariates.count()];
    boolean logs = scales && typical != 0;
    for (int k = 0; k < slopes.length; k++) {
      Covariate own = covariates.columns().get(k);
      double far = 2 * now.value(k) > own.lowest() + own.highest() ? own.lowest() : own.highest();
      double then = query.estimator().counterparts(typical, List.of(now.with(k, far), now))[0];
      slopes[k] = (logs ? Math.log(then / typical) : then - typical) / (far - now.value(k));
    }
    Trend.Kind kind = logs ? Trend.Kind.SCALE : Trend.Kind.SHIFT;
    DoubleBinaryOperator shown =
        (level, change) -> measured.shown(query.limits().hold(kind.move(level, change)));
    List<Point> points = new ArrayList<>();
    for (ObservedCount.Entry season : ObservedCount.entries(measured, typical)) {
      if (Double.isFinite(season.level())) {
        Climate climate = covariates.at(season.step());
        double[] changes = new double[slopes.length];
        Arrays.setAll(changes, k -> slopes[k] * (climate.value(k) - now.value(k)));
        double all = Vectors.sum(changes);
        double own = measured.unshown(season.level());
        points.add(
            new Point(
                season.step(),
                season.level(),
                shown.applyAsDouble(typical, all),
                covariates.given(climate),
                Arrays.stream(changes)
                    .map(change -> shown.applyAsDouble(typical, change))
                    .toArray(),
                Arrays.stream(changes)
                    .map(change -> shown.applyAsDouble(own, change - all))
                    .toArray()));
      }
    }
    return points;
  }
}
