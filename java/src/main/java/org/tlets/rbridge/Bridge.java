package org.tlets.rbridge;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What R calls. Its methods are static, use only primitives, arrays and strings, and all return a
 * value, since rJava reports an exception from a void method only at the next call.
 *
 * <p>Work runs as a job on its own thread, so a caller can poll it, show progress and cancel it.
 * {@link Request} describes the arguments, and {@link Reply} the results.
 */
public final class Bridge {
  /** The states that {@link #await} returns. */
  public static final int RUNNING = 0;

  public static final int DONE = 1;

  /** The last of its notices says why. */
  public static final int FAILED = 2;

  /** The job's values are a question, and it waits for {@link #answer}. */
  public static final int ASKING = 3;

  private static final Map<Integer, Job> JOBS = new ConcurrentHashMap<>();
  private static final AtomicInteger LAST = new AtomicInteger();

  private Bridge() {}

  /** Starts an operation, and returns the job's number. Every job must be closed. */
  public static int submit(String operation, String layout, double[] values) {
    int number = LAST.incrementAndGet();
    Job job = new Job(operation, new Request(operation, layout, values));
    JOBS.put(number, job);
    job.start();
    return number;
  }

  /** Waits up to this long for the job to stop running, and returns its state. */
  public static int await(int job, int milliseconds) throws InterruptedException {
    return job(job).await(milliseconds);
  }

  /** The finished share of the job, from 0 to 1. */
  public static double progress(int job) {
    return job(job).progress();
  }

  /** The layout of {@link #values} and {@link #texts}. */
  public static String layout(int job) {
    return job(job).reply().layout();
  }

  /** All the job's numbers, end to end. */
  public static double[] values(int job) {
    return job(job).reply().values();
  }

  /** All the job's texts, end to end. */
  public static String[] texts(int job) {
    return job(job).reply().texts();
  }

  /** Answers a job that is asking, and lets it run on. */
  public static boolean answer(int job, double[] values) {
    job(job).answer(values);
    return true;
  }

  /** Cancels the job if it still runs, waits for its threads to end, and forgets it. */
  public static boolean close(int job) throws InterruptedException {
    Job closed = JOBS.remove(job);
    if (closed != null) {
      closed.cancel();
    }
    return closed != null;
  }

  /** The engine's version. */
  public static String version() {
    return String.valueOf(Bridge.class.getPackage().getImplementationVersion());
  }

  private static Job job(int number) {
    Job job = JOBS.get(number);
    if (job == null) {
      throw new IllegalArgumentException("There is no open job " + number);
    }
    return job;
  }
}
