package org.tlets.risk.question;

import java.util.List;
import java.util.Optional;
import org.tlets.data.Climate;
import org.tlets.data.Limits;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;

/**
 * A fit turned to one kind of event. This is all that an answer knows of a model.
 *
 * @param measured the record as the event sees it
 * @param question how it is asked
 * @param estimator the way to answer
 * @param limits what bounds the measured values
 * @param empirical whether the model says nothing beyond the data
 * @param remedy a sentence: what to try if the record disagrees with an answer
 */
public record EventQuery(
    Measured measured,
    Question question,
    Estimator estimator,
    Limits limits,
    boolean empirical,
    String remedy) {
  /** The level that nothing can pass, such as 0 for the low values of amounts. */
  public double ceiling() {
    return limits.ceiling();
  }

  /** The same, in these climates. */
  EventQuery in(List<Climate> at) {
    return new EventQuery(
        measured, question.with(at, question.seed()), estimator, limits, empirical, remedy);
  }

  /** For an event, which must lie on the sides that were fitted. */
  static EventQuery on(FittedModel model, Definition event, Question question) {
    event.requireSides(model.sides());
    return model.query(event, question);
  }

  /** For a measure, at any level. */
  static EventQuery on(FittedModel model, Measure measure, Question question) {
    List<Definition.Level> levels =
        model.sides().stream().map(side -> new Definition.Level(side, Double.NaN)).toList();
    return model.query(new Definition(measure, levels, Optional.empty()), question);
  }
}
