package dev.limen.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  @TempDir Path folder;

  @Test
  void keepsASecondStudyInTheSameJvmOutUnderAnyNameUntilItIsClosed() {
    Path out = folder.resolve("new/out");
    FolderLock first = FolderLock.acquire(out);

    assertThat(FolderLock.holder(out)).isPresent();
    assertThatThrownBy(() -> FolderLock.acquire(out.resolve("../out")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("process " + ProcessHandle.current().pid());

    first.close();
    assertThat(FolderLock.holder(out)).isEmpty();
    FolderLock.acquire(out).close();
  }

  @Test
  void lookingMakesNothing() {
    assertThat(FolderLock.holder(folder)).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileInTheFoldersPlaceIsBadInput() throws IOException {
    Path file = Files.createFile(folder.resolve("out"));

    assertThatThrownBy(() -> FolderLock.acquire(file))
        .hasMessageContainingAll("a file is in the way", "--out");
  }
}
