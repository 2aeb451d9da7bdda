package org.tlets;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each program in docs/java.md prints what the page says. */
class DocumentedExamplesTest {
  private static String fenced(String language, int number) throws IOException {
    String page = Files.readString(Path.of("../docs/java.md"));
    return page.split("```" + language + "\n")[number].split("```")[0];
  }

  @ParameterizedTest
  @CsvSource({"1, Example", "2, Packed"})
  void itRuns(int number, String name, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path source = Files.writeString(folder.resolve(name + ".java"), fenced("java", number));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor(), output);
    assertEquals(fenced("text", number).lines().toList(), output.lines().toList());
  }

  @Test
  void theFirstNeedsOnlyTheApi() throws IOException {
    assertEquals(
        List.of("import org.tlets.api.*;"),
        fenced("java", 1).lines().filter(line -> line.contains("org.tlets")).toList());
  }
}
