package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tlets.risk.event.Measure;

/**
 * Keeps return levels within their limits, and from crossing. A longer period's level is no milder,
 * a longer duration's mean is no more extreme, and a longer total of values that are never negative
 * is no smaller. Where two estimates break that, the longer takes the shorter's bound.
 */
final class Durations {
  /** A trend blurs a pile at the ceiling, so a level beyond this share of that is in the pile. */
  private static final double FULL = 0.998;

  /** The last curves of each kind of measure, which differ only in their days. */
  private final Map<Measure, Earlier> earlier = new HashMap<>();

  private record Earlier(int width, List<List<LevelsAnswer.Level>> curves) {}

  /**
   * The curves of the next duration, one for each climate. Durations must ascend, and share their
   * periods.
   */
  List<List<LevelsAnswer.Level>> next(EventQuery query, List<List<LevelsAnswer.Level>> curves) {
    Measure measure = query.measured().measure();
    Measure kind =
        new Measure(
            1, measure.statistic(), measure.consecutive(), measure.months(), measure.sites());
    // Sites that pass on different days have their totals together, so a longer mean may be higher.
    double slack = measure.sites() > 1 && measure.width() > 1 ? Double.POSITIVE_INFINITY : 0;
    Earlier before = earlier.get(kind);
    boolean grows =
        Arrays.stream(query.measured().single().series().values()).noneMatch(value -> value < 0);
    double full = isReached(query) ? FULL * query.ceiling() : query.ceiling();
    List<List<LevelsAnswer.Level>> kept = new ArrayList<>();
    for (int c = 0; c < curves.size(); c++) {
      List<LevelsAnswer.Level> curve = new ArrayList<>();
      for (LevelsAnswer.Level found : curves.get(c)) {
        LevelsAnswer.Level level =
            found.map(own -> own > full ? query.ceiling() : query.limits().hold(own));
        level = curve.isEmpty() ? level : level.with(curve.get(curve.size() - 1), Math::max);
        if (before != null) {
          level =
              level.with(
                  before.curves().get(c).get(curve.size()),
                  (own, shorter) ->
                      Math.min(
                          shorter / before.width() * measure.width() + slack,
                          grows ? Math.max(shorter, own) : own));
        }
        curve.add(level);
      }
      kept.add(curve);
    }
    earlier.put(kind, new Earlier(measure.width(), kept));
    return kept;
  }

  private static boolean isReached(EventQuery query) {
    return Double.isFinite(query.ceiling())
        && Arrays.stream(query.measured().record().series().values())
            .anyMatch(value -> value == query.ceiling());
  }
}
