package dev.limen.execution;

import static dev.limen.execution.ScriptedModel.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.execution.process.ExitFile;
import dev.limen.execution.process.Termination;
import dev.limen.io.Folders;
import dev.limen.model.Evaluation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scratch folder as a kill leaves it, between the end of a run and its commit. */
class LeftoverTest {
  @TempDir Path folder;
  private ScriptedModel model;
  private Path leftover;

  @BeforeEach
  void leaveAFolder() throws IOException {
    model = new ScriptedModel(folder);
    String key = model.run(5).get(0).provenance().run();
    Files.delete(folder.resolve("starts.log"));
    model.out = folder.resolve("killed");
    leftover = new ScratchFolder(model.out.resolve("scratch")).newFolder(key);
    Files.writeString(leftover.resolve("out.txt"), "twice 1234\n");
    Files.writeString(leftover.resolve("limen-stdout.txt"), "");
    Files.writeString(leftover.resolve("limen-stderr.txt"), "");
  }

  private void writeReceipt(int exitCode) throws IOException {
    var exit = new Termination.Exited(exitCode, Duration.ofHours(1), List.of());
    ExitFile.write(leftover, exit, Folders.fileSizes(leftover));
    // The run must have begun after the solver's script was written.
    Files.setLastModifiedTime(
        leftover.resolve(ExitFile.NAME), FileTime.from(Instant.now().plus(Duration.ofHours(2))));
  }

  private void assertRunAgain() {
    assertThat(values(model.run(5), "twice")).containsExactly(10.0);
    assertThat(model.starts()).containsExactly("5");
    assertThat(leftover).doesNotExist();
  }

  @Test
  void aFinishedRunIsStoredWithoutBeingRepeatedEvenAfterAnotherCall() throws IOException {
    writeReceipt(0);
    model.run(1);

    List<Evaluation> runs = model.run(5);

    assertThat(values(runs, "twice")).containsExactly(1234.0);
    assertThat(runs.get(0).provenance().seconds()).isEqualTo(3600);
    assertThat(model.starts()).containsExactly("1");
    assertThat(leftover).doesNotExist();
  }

  @Test
  void aRunWithoutAReceiptIsRepeated() {
    assertRunAgain();
  }

  @Test
  void aRunWhoseFilesWereCutShortIsRepeated() throws IOException {
    writeReceipt(0);
    Files.writeString(leftover.resolve("out.txt"), "twice 12");

    assertRunAgain();
  }

  @Test
  void aRunThatHadBrokenIsRepeated() throws IOException {
    writeReceipt(137);

    assertRunAgain();
  }
}
