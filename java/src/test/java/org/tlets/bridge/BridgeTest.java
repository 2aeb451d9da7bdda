package org.tlets.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BridgeTest {
  @Test
  void publicMethodsAreStaticAndUseOnlyPrimitivesArraysAndStrings() {
    List<Method> methods =
        Arrays.stream(Bridge.class.getDeclaredMethods())
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .toList();
    assertFalse(methods.isEmpty());
    for (Method method : methods) {
      assertTrue(Modifier.isStatic(method.getModifiers()), method::toString);
      List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
      types.add(method.getReturnType());
      for (Class<?> type : types) {
        Class<?> base = type.isArray() ? type.getComponentType() : type;
        assertTrue(
            base != void.class && (base.isPrimitive() || base == String.class), method::toString);
      }
    }
  }

  @Test
  void closingCancelsAJobAndEndsItsThreads() throws InterruptedException {
    double[] settings = {0, 0.9999, 2e7};
    int job = Bridge.submit("armaSimulate", "seed:1,ar:1,count:1", settings);
    assertEquals(Bridge.RUNNING, Bridge.await(job, 1));
    assertTrue(Bridge.close(job));
    assertFalse(Bridge.close(job));
    assertFalse(
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(t -> t.getName().startsWith("tlets-")));
  }

  @Test
  void theDocumentedExampleRuns(@TempDir Path folder) throws IOException, InterruptedException {
    String page = Files.readString(Path.of("../docs/java.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), fenced(page, "java"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor(), output);
    assertEquals(fenced(page, "text").strip(), output.strip());
  }

  private static String fenced(String page, String language) {
    int start = page.indexOf("```" + language + "\n") + language.length() + 4;
    return page.substring(start, page.indexOf("```", start));
  }
}
