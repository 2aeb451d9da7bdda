package org.tlets.api;

import java.util.List;
import org.tlets.util.work.Notice;

/** A refusal of the input. Its message names the cause and the remedy. */
public final class TletsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The kind of refusal. */
  private final String kind;

  private final transient List<Warning> warnings;

  TletsException(String kind, String message, List<Notice> notices) {
    super(message);
    this.kind = kind;
    warnings = Warning.all(notices);
  }

  /**
   * The kind of refusal, as in the class of R's error.
   *
   * @return a word such as "input", "limit", "time", "covariate" or "exceedances"
   */
  public String kind() {
    return kind;
  }

  /**
   * The warnings that came before the refusal, which may well be its cause.
   *
   * @return the warnings, in order; none after deserialisation
   */
  public List<Warning> warnings() {
    return warnings == null ? List.of() : warnings;
  }
}
