package org.tlets.rbridge;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The latest fits, with the margins and the replicates that their questions have needed. R holds no
 * reference to Java, so a fit is known again by its arguments, number for number. Nothing that is
 * kept depends on a seed or a question, so no answer depends on what is here.
 *
 * <p>A job takes a fit out while it works, and puts it back only if it succeeds. So no two jobs
 * share one, and one that was cancelled half way is gone.
 */
final class KeptFits {
  static final int MOST_FITS = 4;

  /** More than a fit holds for each of its values. All together get a quarter of the heap. */
  private static final long BYTES_PER_VALUE = 400;

  /** From the oldest on. Java drops them before it would run out of memory. */
  private static final List<SoftReference<Entry>> KEPT = new ArrayList<>();

  private KeptFits() {}

  /**
   * A fit under the arguments that describe it.
   *
   * @param key those arguments
   * @param fit whatever its family of questions resumes from
   */
  record Entry(Request key, Object fit) {}

  static synchronized <T> Optional<T> take(Request key, Class<T> type) {
    for (int i = 0; i < KEPT.size(); i++) {
      Entry entry = KEPT.get(i).get();
      if (entry != null && entry.key().isSame(key)) {
        KEPT.remove(i);
        return Optional.of(type.cast(entry.fit()));
      }
    }
    return Optional.empty();
  }

  static void put(Entry entry) {
    put(entry, Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_VALUE);
  }

  /** The oldest make room, so that at most this many values stay. */
  static synchronized void put(Entry entry, long mostValues) {
    long values = entry.key().numbers("x").length;
    if (values > mostValues) {
      return;
    }
    take(entry.key(), Object.class);
    for (int i = KEPT.size() - 1, fits = 1; i >= 0; i--) {
      Entry older = KEPT.get(i).get();
      values += older == null ? 0 : older.key().numbers("x").length;
      if (older == null || ++fits > MOST_FITS || values > mostValues) {
        KEPT.remove(i);
      }
    }
    KEPT.add(new SoftReference<>(entry));
  }

  static synchronized int count() {
    return (int) KEPT.stream().filter(kept -> kept.get() != null).count();
  }

  static synchronized void forget() {
    KEPT.clear();
  }
}
