package dev.limen.execution.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Programs on a file system with Windows's rules. */
class WindowsSearchPathTest {
  private final FileSystem windows =
      Jimfs.newFileSystem(com.google.common.jimfs.Configuration.windows());
  private final SearchPath path =
      SearchPath.of(windows, "C:\\stubs;;C:\\gone;\"C:\\Program Files\\ccx\"");

  private Path program(String name) throws IOException {
    return Files.writeString(
        Files.createDirectories(windows.getPath("C:\\Program Files\\ccx")).resolve(name), "MZ");
  }

  @Test
  void otherNamesGetASuffixInAnyLetterCase() throws IOException {
    Path ccx = program("CCX_static.EXE");
    Path python = program("python.exe");

    assertThat(path.findMatching("ccx_static")).contains(ccx);
    assertThat(path.findMatching("python")).contains(python);
    assertThat(path.find("C:/Program Files/ccx/python")).contains(python);
  }

  @Test
  void theHighestVersionThatIsAProgramIsChosen() throws IOException {
    program("ccx_2.9.exe");
    program("ccx_2.23.dll");
    program("ccx_2.24");
    Path newest = program("ccx_2.22.exe");

    assertThat(path.findMatching("ccx_2.*")).contains(newest);
  }

  @Test
  void anEarlierFolderWinsUnlessItsProgramIsAStub() throws IOException {
    Path stubs = Files.createDirectory(windows.getPath("C:\\stubs"));
    Files.createFile(stubs.resolve("python3.exe"));
    Path wrapper = Files.writeString(stubs.resolve("ccx.bat"), "@echo off");
    Path python = program("python3.exe");
    program("ccx.exe");

    assertThat(path.find("python3")).contains(python);
    assertThat(path.find("ccx")).contains(wrapper);
    assertThat(path.find("a?b")).isEmpty();
  }
}
