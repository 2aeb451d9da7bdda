package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** One call of the bridge, built argument by argument. */
final class Call {
  /** Far beyond any job here; it only turns a hang into a failure. */
  private static final int PATIENCE = 120_000;

  private final String operation;
  private final StringJoiner layout = new StringJoiner(",");
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final Map<String, double[]> results = new HashMap<>();
  private UnaryOperator<double[]> answer;
  private String messages;
  private int state = Bridge.RUNNING;

  Call(String operation) {
    this.operation = operation;
  }

  Call with(String name, double... numbers) {
    layout.add(name + ":" + numbers.length);
    Arrays.stream(numbers).forEach(values);
    return this;
  }

  Call with(String name, String choice) {
    layout.add(name + "=" + choice);
    return this;
  }

  Call answering(UnaryOperator<double[]> function) {
    answer = function;
    return this;
  }

  /** A result of a job that must succeed. */
  double[] get(String name) {
    assertEquals(Bridge.DONE, state(), messages);
    assertTrue(results.containsKey(name), name);
    return results.get(name);
  }

  double first(String name) {
    return get(name)[0];
  }

  String messages() {
    state();
    return messages;
  }

  /** Asserts that the job fails, with this text. */
  void assertRefused(String text) {
    assertEquals(Bridge.FAILED, state());
    assertTrue(messages.contains(text), messages);
  }

  int state() {
    if (state == Bridge.RUNNING) {
      try {
        run();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
    return state;
  }

  private void run() throws InterruptedException {
    int job = Bridge.submit(operation, layout.toString(), values.build().toArray());
    try {
      while ((state = Bridge.await(job, PATIENCE)) == Bridge.ASKING) {
        Bridge.answer(job, answer.apply(Bridge.values(job)));
      }
      messages = Bridge.messages(job);
      for (String part : Bridge.layout(job).split(",")) {
        results.put(part.split(":")[0], Bridge.field(job, part.split(":")[0]));
      }
    } finally {
      Bridge.close(job);
    }
  }
}
