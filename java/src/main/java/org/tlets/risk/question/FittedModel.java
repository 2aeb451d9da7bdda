package org.tlets.risk.question;

import java.util.List;
import org.tlets.data.Observations;
import org.tlets.data.Side;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;

/**
 * What questions are put to: a fit to one record or to several sites, with a process or without.
 */
public interface FittedModel {
  /** The record in its years; of several sites, one that stands for all. */
  Observations record();

  /** For an event, whose level is NaN if levels are sought. */
  EventQuery query(Definition event, Question question);

  /** The {@link #record} under a measure, without any fitting. */
  Measured measured(Measure measure, Question question);

  /** Whether its trend multiplies the values. */
  default boolean scales() {
    return false;
  }

  /** The side of each variable that was fitted. */
  default List<Side> sides() {
    return List.of(Side.of(record()));
  }
}
