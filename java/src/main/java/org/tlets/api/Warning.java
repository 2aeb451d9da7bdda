package org.tlets.api;

import java.util.ArrayList;
import java.util.List;
import org.tlets.util.work.Notice;

/**
 * A caution about a result.
 *
 * @param kind a word such as "code", "ties", "bias", "trend", "blocks" or "endpoint"
 * @param message the cause and the remedy, in words that may change
 */
public record Warning(String kind, String message) {
  static List<Warning> all(List<Notice> notices) {
    List<Warning> warnings = new ArrayList<>();
    for (Notice notice : notices) {
      warnings.add(new Warning(notice.kind(), notice.message()));
    }
    return List.copyOf(warnings);
  }

  /** The message. */
  @Override
  public String toString() {
    return message;
  }
}
