package org.tlets.rbridge;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.tlets.data.Timing;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.study.Study;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.work.Workers;

/** One series' operation for each of many, one to a thread. A series that fails spoils no other. */
final class BatchOperation {
  private BatchOperation() {}

  /** What is done with one series. It writes tables alone. */
  interface Task {
    void run(Request request, Study study, Reply reply);
  }

  /**
   * Refuses a batch whose shared arguments no series could use, and gives the models of a
   * selection.
   */
  static void check(Job job) {
    Request request = job.request;
    Settings settings = Inputs.settings(request);
    settings.check(request.has("trended"));
    settings.weights(1);
    RecordInputs.timing(request);
    if (request.has("periods")) {
      LevelsAnswer.check(
          Inputs.measures(request), request.numbers("periods"), Inputs.question(request));
    } else if (request.has("days")) {
      Inputs.question(request);
      Inputs.measures(request);
    } else {
      job.result
          .table("orders", ArmaOperations.orders(request, settings))
          .integers("p", ArmaOrder::p)
          .integers("q", ArmaOrder::q);
    }
  }

  /**
   * Builds each series' record, and does the task with it. Only the series that succeed have rows.
   */
  static void run(Job job, boolean generator, Task task) {
    List<Request> members = job.request.members();
    Optional<Timing> shared =
        job.request.has("times") ? Optional.of(RecordInputs.timing(job.request)) : Optional.empty();
    job.workers.plan(members.size());
    List<Reply> replies =
        job.workers.map(
            members.size(),
            s -> {
              Request member = members.get(s);
              Reply reply = new Reply();
              try {
                Settings settings = RecordInputs.settings(member);
                Timing timing = shared.orElseGet(() -> RecordInputs.timing(member));
                Prepared prepared =
                    reply.noting(
                        notices ->
                            RecordInputs.prepared(
                                member,
                                timing,
                                generator,
                                run -> Integer.toString(run + 1),
                                notices));
                task.run(
                    member, settings.study(prepared.record(), generator, Workers.serial()), reply);
                reply
                    .table("climate", List.of(prepared))
                    .numbers("at", Prepared::end)
                    .flags("changes", own -> own.record().covariates().exist());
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
