package org.tlets;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program in docs/java.md prints what the page says. */
class DocumentedExamplesTest {
  private static String fenced(String language, int number) throws IOException {
    String page = Files.readString(Path.of("../docs/java.md"));
    return page.split("```" + language + "\n")[number].split("```")[0];
  }

  @Test
  void itRuns(@TempDir Path folder) throws IOException, InterruptedException {
    Path source = Files.writeString(folder.resolve("Example.java"), fenced("java", 1));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor(), output);
    assertEquals(fenced("text", 1).lines().toList(), output.lines().toList());
  }

  @Test
  void itNeedsOnlyTheApi() throws IOException {
    assertEquals(
        List.of("import org.tlets.api.*;"),
        fenced("java", 1).lines().filter(line -> line.contains("org.tlets")).toList());
  }
}
