package org.tlets.api;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/** Turns the engine's refusals into the API's own. */
final class Checks {
  private Checks() {}

  /** Does some work. A refusal carries the warnings up to then. */
  static <T> T guarded(List<Notice> notices, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new TletsException(e.kind(), e.getMessage(), notices);
    }
  }

  static <T> T guarded(Supplier<T> work) {
    return guarded(List.of(), work);
  }

  static void require(boolean holds, String kind, String message) {
    if (!holds) {
      throw new TletsException(kind, message, List.of());
    }
  }

  /** An argument that is not null, and holds no null. */
  static <T> T given(T value, String name) {
    require(value != null, "input", "`" + name + "` is null. Give a value.");
    if (value instanceof Map<?, ?> map) {
      given(map.keySet(), name);
      given(map.values(), name);
    }
    Collection<?> parts =
        value instanceof Object[] array
            ? Arrays.asList(array)
            : value instanceof Collection<?> all ? all : List.of();
    require(
        parts.stream().noneMatch(Objects::isNull),
        "input",
        "`" + name + "` holds a null. Remove it; a gap in the values is NaN.");
    return value;
  }

  static void limit(double size, String limit, String what) {
    guarded(
        () -> {
          Defaults.checkLimit(size, limit, what);
          return size;
        });
  }

  static int count(int value, String name, int least) {
    return guarded(() -> Rules.count(value, name, least));
  }

  static double finite(double value, String name) {
    return guarded(() -> Rules.finite(value, name));
  }

  static double probability(double value, String name) {
    return guarded(() -> Rules.probability(value, name));
  }
}
