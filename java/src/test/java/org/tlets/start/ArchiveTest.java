package org.tlets.start;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tlets.wire.KeptFits;

/** Only a jar can be archived, so the R tests try the archive itself. */
class ArchiveTest {
  @Test
  void everyRehearsedCallSucceeds() throws InterruptedException {
    KeptFits.forget();
    Rehearsal.main(new String[0]);
    assertEquals(4, KeptFits.count());
  }

  @Test
  void aFailureLeavesNoFile(@TempDir Path folder) throws IOException, InterruptedException {
    String own = System.setProperty("java.class.path", folder.resolve("absent.jar").toString());
    try {
      Archive.main(new String[] {folder.resolve("classes").toString()});
    } finally {
      System.setProperty("java.class.path", own);
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(0, files.count());
    }
  }
}
