package org.tlets.util.work;

import java.util.Locale;

/** A refusal of the user's input. The message names the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String kind;

  /** The kind becomes part of the R condition's class; the rest is as for String.format. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  public InputException(String kind, String format, Object... values) {
    super(String.format(Locale.ROOT, format, values), null, false, false);
    this.kind = kind;
  }

  public String kind() {
    return kind;
  }
}
