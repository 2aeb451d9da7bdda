package org.tlets.util.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Runs independent tasks on several threads and counts progress. Helper threads live for one loop
 * only, so nothing runs between calls. A loop inside another takes the threads that fall idle. Work
 * is cancelled by interrupting the calling thread.
 */
public final class Workers {
  /** How many more threads may work. */
  private final AtomicInteger spare;

  private final AtomicLong planned = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();

  public Workers(int threads) {
    spare = new AtomicInteger(Math.max(1, threads) - 1);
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

  /** Runs both, at once if a thread is idle. If both fail, the first one's failure is thrown. */
  public void both(Runnable first, Runnable second) {
    forEach(2, i -> (i == 0 ? first : second).run());
  }

  /** Runs tasks 0 to count - 1. Of several failures, the one with the lowest index is thrown. */
  public void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    List<Thread> helpers = new ArrayList<>();
    try {
      for (int i = loop.next.getAndIncrement(); i < count; i = loop.next.getAndIncrement()) {
        while (loop.next.get() < count && helpers.size() < count - 1 && takeSpare()) {
          Thread helper = new Thread(loop, "tlets-helper");
          helper.setDaemon(true);
          helpers.add(helper);
          helper.start();
        }
        loop.run(i);
      }
    } finally {
      join(helpers);
    }
    checkCancelled();
    if (loop.failure != null) {
      if (loop.failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) loop.failure;
    }
  }

  private boolean takeSpare() {
    int left = spare.get();
    return left > 0 && spare.compareAndSet(left, left - 1);
  }

  /**
   * Waits for the helpers, who may use this thread's place meanwhile, and passes an interrupt on.
   */
  private void join(List<Thread> helpers) {
    if (helpers.isEmpty()) {
      return;
    }
    spare.incrementAndGet();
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
    spare.decrementAndGet();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The tasks of one loop, as a helper runs them. */
  private final class Loop implements Runnable {
    final AtomicInteger next = new AtomicInteger();
    private final int count;
    private final IntConsumer task;
    private Throwable failure;
    private int failed = Integer.MAX_VALUE;

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        run(i);
      }
      spare.incrementAndGet();
    }

    void run(int index) {
      try {
        checkCancelled();
        task.accept(index);
      } catch (RuntimeException | Error e) {
        next.set(count);
        synchronized (this) {
          failure = index < failed ? e : failure;
          failed = Math.min(failed, index);
        }
      }
    }
  }
}
