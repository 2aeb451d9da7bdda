package org.tlets.risk.question;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tlets.data.Side;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.event.Measure;
import org.tlets.util.work.Notice;

/** Questions about single values above a level, in any month. */
final class Asking {
  private Asking() {}

  static Measure each(EventRule event) {
    return new Measure(event.least(), Measure.Statistic.EACH, event.consecutive(), Set.of());
  }

  static Definition above(Measure measure, double level) {
    return new Definition(measure, level, Optional.empty(), Side.UPPER);
  }

  static RiskAnswer risk(
      ProcessModel subject,
      EventRule event,
      double level,
      Question question,
      List<Notice> notices) {
    return RiskAnswer.of(subject, above(each(event), level), question, notices);
  }

  static List<RiskAnswer> partOfRatio(
      ProcessModel subject,
      EventRule event,
      double level,
      Question question,
      List<Notice> notices) {
    return RiskAnswer.at(
        1, EventQuery.on(subject, above(each(event), level), question), level, notices);
  }

  static LevelsAnswer levels(
      ProcessModel subject,
      EventRule event,
      double[] periods,
      Question question,
      List<Notice> notices) {
    return LevelsAnswer.of(subject, List.of(each(event)), periods, question, notices).get(0);
  }

  static RatioAnswer ratio(
      ProcessModel subject,
      EventRule event,
      double level,
      Question question,
      List<Notice> notices) {
    return RatioAnswer.of(subject, above(each(event), level), question, notices);
  }

  static RatioAnswer between(
      List<ProcessModel> fits,
      EventRule event,
      double[] levels,
      Question question,
      long seed,
      List<Notice> notices) {
    return RatioAnswer.between(
        fits,
        List.of(above(each(event), levels[0]), above(each(event), levels[1])),
        question,
        seed,
        notices);
  }

  static List<ObservedCount> observed(
      ProcessModel subject,
      EventRule event,
      double[] levels,
      double[] exact,
      double[] answers,
      Question question,
      List<Notice> notices) {
    return ObservedCount.of(
        EventQuery.on(subject, each(event), question), levels, exact, answers, notices);
  }
}
