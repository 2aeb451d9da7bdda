package org.tlets.start;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;

/**
 * Writes a class-data archive, whose path is the argument followed by its size. Java writes one
 * only as it exits, so a second Java runs the {@link Rehearsal}. The file appears whole, or not at
 * all. If it does, the caller's mark of the attempt goes.
 */
public final class Archive {
  private static final int MOST_SECONDS = 120;

  private Archive() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path draft = Path.of(arguments[0] + ".part");
    Process rehearsal =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ArchiveClassesAtExit=" + draft,
                "-XX:ErrorFile=" + draft,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Rehearsal.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      if (rehearsal.waitFor(MOST_SECONDS, TimeUnit.SECONDS) && rehearsal.exitValue() == 0) {
        Path target = Path.of(arguments[0] + "-" + Files.size(draft) + ".jsa");
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        Files.deleteIfExists(Path.of(arguments[0] + ".tried"));
      }
    } finally {
      rehearsal.destroyForcibly();
      Files.deleteIfExists(draft);
    }
  }
}
