package org.tlets.rbridge;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.tlets.util.work.Workers;

/** One operation, running on its own thread. */
final class Job {
  private final String operation;
  private final Thread thread;
  final Request request;
  final int threads;
  final Workers workers;

  /** Where the operation writes its results. */
  final Reply result = new Reply();

  private final List<KeptFits.Entry> fits = new ArrayList<>();
  private Reply question;
  private double[] answer;
  private int state = Bridge.RUNNING;

  Job(String operation, Request request) {
    this.operation = operation;
    this.request = request;
    // R asks for no more than its user allows, and Java counts the processors within any
    // container's limit.
    double usual =
        Math.min(
            Runtime.getRuntime().availableProcessors(),
            request.number("mostThreads", Double.POSITIVE_INFINITY));
    threads = (int) request.number("threads", usual);
    workers = new Workers(threads);
    thread = new Thread(this::run, "tlets-job");
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** On the job's thread: has a fit kept for later jobs, if this one succeeds. */
  <T> T keep(Request key, T fit) {
    fits.add(new KeptFits.Entry(key, fit));
    return fit;
  }

  double progress() {
    return workers.progress();
  }

  synchronized int await(int milliseconds) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(milliseconds);
    while (state == Bridge.RUNNING && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return state;
  }

  synchronized Reply reply() {
    if (state == Bridge.RUNNING) {
      throw new IllegalStateException("The job is still running");
    }
    return state == Bridge.ASKING ? question : result;
  }

  /** On the job's thread: hands a question to the caller, and waits for the answer. */
  synchronized double[] ask(Reply asked) {
    question = asked;
    enter(Bridge.ASKING);
    try {
      while (state == Bridge.ASKING) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return answer;
  }

  synchronized void answer(double[] values) {
    if (state != Bridge.ASKING) {
      throw new IllegalStateException("The job has not asked");
    }
    answer = values;
    enter(Bridge.RUNNING);
  }

  void cancel() throws InterruptedException {
    thread.interrupt();
    thread.join();
  }

  private void run() {
    int end = Bridge.FAILED;
    try {
      Operations.run(operation, this);
      for (KeptFits.Entry fit : fits) {
        KeptFits.put(fit);
      }
      end = Bridge.DONE;
    } catch (RuntimeException | Error e) {
      result.fail(e);
    } finally {
      fits.clear();
      enter(end);
    }
  }

  private synchronized void enter(int next) {
    state = next;
    notifyAll();
  }
}
