package org.tlets.bridge;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.tlets.wire.Reply;
import org.tlets.wire.Request;

/** One series' operation for each of many, one to a thread. A series that fails spoils no other. */
final class BatchOperation {
  private BatchOperation() {}

  /** What is done with one series. */
  interface Task {
    void run(Request request, Reply reply);
  }

  /** Only the series that succeed have results, which "series" numbers from 1. */
  static void run(Job job, Task task) {
    List<Request> members = job.request.members();
    job.result.declare("series");
    job.workers.plan(members.size());
    List<Reply> replies =
        job.workers.map(
            members.size(),
            s -> {
              Reply reply = new Reply();
              try {
                task.run(members.get(s), reply);
                reply.add("series", s + 1);
              } catch (CancellationException e) {
                throw e;
              } catch (RuntimeException e) {
                reply.fail(e);
              }
              job.workers.step();
              return reply;
            });
    for (int s = 0; s < replies.size(); s++) {
      job.result.addMember(s + 1, replies.get(s));
    }
  }
}
