package dev.limen.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Run folders on a file system with Windows's rules. */
class WindowsFoldersTest {
  private final FileSystem windows =
      Jimfs.newFileSystem(
          com.google.common.jimfs.Configuration.windows().toBuilder()
              .setRoots("C:\\", "D:\\")
              .setAttributeViews("basic", "dos")
              .build());

  @Test
  void aFolderIsListedMovedAndRemovedWithoutFollowingItsLinks() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectories(windows.getPath("D:\\model")).resolve("mesh.inp"), "mesh");
    Path run = Files.createDirectories(windows.getPath("C:\\run\\out")).getParent();
    Files.setAttribute(Files.writeString(run.resolve("out\\u.txt"), "1.5"), "dos:readonly", true);
    Files.createSymbolicLink(run.resolve("model"), own.getParent());
    Files.createLink(run.resolve("mesh.inp"), own);

    assertThat(Folders.fileSizes(run)).containsOnlyKeys("out/u.txt", "mesh.inp");
    Folders.move(run, windows.getPath("D:\\failed"));
    assertThat(windows.getPath("D:\\failed\\out\\u.txt")).hasContent("1.5");
    Folders.delete(windows.getPath("D:\\failed"));

    assertThat(Folders.children(windows.getPath("D:\\"))).containsExactly(own.getParent());
    assertThat(own).hasContent("mesh");
  }

  @Test
  void aFileOnAnotherDriveKeepsItsWholePath() {
    Path study = windows.getPath("C:\\work\\bridge");
    assertThat(Folders.relative(study, windows.getPath("C:\\work\\tools\\solve.py")))
        .isEqualTo("../tools/solve.py");
    assertThat(Folders.relative(study, windows.getPath("D:\\tools\\solve.py")))
        .isEqualTo("D:/tools/solve.py");
  }

  @ParameterizedTest
  @ValueSource(strings = {"..\\up", "D:\\other"})
  void aStoredNameCannotLeaveItsFolder(String name) {
    assertThatThrownBy(() -> Folders.placeIn(windows.getPath("C:\\run"), name))
        .hasMessageContaining("leads out");
  }
}
