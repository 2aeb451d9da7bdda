package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** One call of the bridge, built argument by argument. A column of a table is "table.column". */
final class Call {
  /** Far beyond any job here; it only turns a hang into a failure. */
  private static final int PATIENCE = 120_000;

  private final String operation;
  private final StringJoiner layout = new StringJoiner(",");
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final Map<String, double[]> results = new HashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();
  private UnaryOperator<double[]> answer;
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

  /** A result of a job that must succeed; of a list, its vectors end to end. */
  double[] get(String name) {
    assertEquals(Bridge.DONE, state(), messages());
    assertTrue(results.containsKey(name), name);
    return results.get(name);
  }

  double first(String name) {
    return get(name)[0];
  }

  boolean has(String name) {
    return state() == Bridge.DONE && results.containsKey(name);
  }

  List<String> texts(String name) {
    state();
    return texts.getOrDefault(name, List.of());
  }

  String messages() {
    return String.join("\n", texts("notices.text"));
  }

  /** Asserts that the job fails, with this text. */
  void assertRefused(String text) {
    assertEquals(Bridge.FAILED, state());
    assertTrue(messages().contains(text), messages());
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
      decode(Bridge.layout(job).split(",", -1), Bridge.values(job), Bridge.texts(job));
    } finally {
      Bridge.close(job);
    }
  }

  private void decode(String[] parts, double[] numbers, String[] words) {
    for (int k = 0, number = 0, word = 0; k + 3 < parts.length; k += 4) {
      String name = (parts[k].isEmpty() ? "" : parts[k] + ".") + parts[k + 1];
      int length = Integer.parseInt(parts[k + 3]);
      if (parts[k + 2].equals("TEXT")) {
        texts.put(name, Arrays.asList(words).subList(word, word + length));
        word += length;
      } else {
        int head = parts[k + 2].equals("LIST") ? 1 + (int) numbers[number] : 0;
        results.put(name, Arrays.copyOfRange(numbers, number + head, number + length));
        number += length;
      }
    }
  }
}
