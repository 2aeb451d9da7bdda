package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tlets.data.Side;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Notice;

/** What the tests of events share. */
abstract class EventCases {
  static final Question QUESTION = new Question(List.of(), 0, 4000, 2, 0.95, 1, true);

  final List<Notice> notices = new ArrayList<>();

  static Measure of(int days, Measure.Statistic statistic, Integer... months) {
    return new Measure(days, statistic, true, Set.of(months));
  }

  static Definition below(Measure measure, double level) {
    return new Definition(measure, level, Optional.empty(), Side.LOWER);
  }

  /** Each season's extreme mean, by plain loops. */
  static double[] means(double[] values, int days, int sign) {
    return IntStream.range(0, values.length / ProcessModels.DAYS)
        .mapToDouble(
            s ->
                sign
                    * IntStream.rangeClosed(
                            s * ProcessModels.DAYS, (s + 1) * ProcessModels.DAYS - days)
                        .mapToDouble(t -> sign * Arrays.stream(values, t, t + days).sum() / days)
                        .max()
                        .orElseThrow())
        .toArray();
  }

  static void assertHolds(double truth, double estimate, Bounds bounds, double within) {
    assertEquals(truth, estimate, within);
    assertTrue(
        bounds.lower() < truth
            && truth < bounds.upper()
            && bounds.upper() - bounds.lower() < 5 * within,
        bounds + " " + truth);
  }

  RiskAnswer risk(ProcessModel subject, Definition event) {
    return RiskAnswer.of(subject, event, QUESTION, notices);
  }

  List<String> kinds() {
    return notices.stream().map(Notice::kind).distinct().toList();
  }
}
