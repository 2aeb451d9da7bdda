package org.tlets.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Runs independent tasks on several threads and counts progress. Helper threads live for one loop
 * only, so nothing runs between calls. Work is cancelled by interrupting the calling thread.
 */
public final class Workers {
  private final int threads;
  private final AtomicLong planned = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();

  public Workers(int threads) {
    this.threads = Math.max(1, threads);
  }

  /** Workers for use inside a task that is itself one of many. */
  public static Workers serial() {
    return new Workers(1);
  }

  /** Ends the current task if its job was cancelled. Every long loop calls this. */
  public static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Announces steps of work, each of which should end in {@link #step}. */
  public void plan(long steps) {
    planned.addAndGet(steps);
  }

  public void step() {
    finished.incrementAndGet();
  }

  /** The finished share of the planned steps. */
  public double progress() {
    return Math.min(1, finished.get() / (double) Math.max(1, planned.get()));
  }

  /** The results of tasks 0 to count - 1, in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    @SuppressWarnings("unchecked") // Only tasks write to it, and they give T.
    T[] results = (T[]) new Object[count];
    forEach(count, i -> results[i] = task.apply(i));
    return Arrays.asList(results);
  }

  /** Runs tasks 0 to count - 1. Of several failures, the one with the lowest index is thrown. */
  public void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Failure> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              checkCancelled();
              task.accept(i);
            } catch (RuntimeException | Error e) {
              next.set(count);
              failure.accumulateAndGet(
                  new Failure(i, e), (a, b) -> a != null && a.index() < b.index() ? a : b);
            }
          }
        };
    List<Thread> helpers = new ArrayList<>();
    try {
      for (int t = 1; t < Math.min(threads, count); t++) {
        Thread helper = new Thread(drain, "tlets-helper");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      drain.run();
    } finally {
      join(helpers);
    }
    checkCancelled();
    if (failure.get() != null) {
      failure.get().rethrow();
    }
  }

  /** Waits for the helpers, and passes an interrupt on to them. */
  private static void join(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          helpers.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private record Failure(int index, Throwable cause) {
    void rethrow() {
      if (cause instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) cause;
    }
  }
}
