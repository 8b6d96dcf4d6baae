package dev.limen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mvn package} makes, unpacked away from the checkout. */
class InstalledArchiveIT {
  private static final String RELEASE = "limen-" + System.getProperty("limen.version");
  private static Path home;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws IOException {
    Path place = Files.createDirectory(folder.resolve("with spaces"));
    Files.copy(Path.of("target", RELEASE + ".tar.gz"), place.resolve("limen.tar.gz"));
    Shell.run("tar xzf limen.tar.gz", place, Map.of());
    home = place.resolve(RELEASE);
  }

  @Test
  void runsTheTruss() {
    Requires.program("ccx");

    String summary =
        Shell.run("../../bin/limen run --method form", home.resolve("examples/truss"), Map.of());

    assertThat(summary).contains("3.172");
    assertThat(home.resolve("examples/truss/truss.limen/report.html"))
        .content()
        .contains("echarts");
  }

  @Test
  void tellsItsVersionThroughALinkAndAsAJar() {
    String printed =
        Shell.run(
            "ln -s bin/limen linked; ./linked --version; java -jar lib/limen.jar --version",
            home,
            Map.of());

    assertThat(printed.lines()).hasSize(2).containsOnly(RELEASE.replaceFirst("-", " "));
  }

  @Test
  void completesMethodsInBash() {
    String script =
        "source completion/limen.bash; COMP_WORDS=(limen run --method red); COMP_CWORD=3;"
            + " COMP_LINE='limen run --method red'; set +e; _complete_limen; echo \"${COMPREPLY[@]}\"";

    assertThat(Shell.run(script, home, Map.of())).contains("reduced_monte_carlo");
  }

  @Test
  void theZipHasAWindowsLauncherAndTheLibraryBundlesNothing() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + RELEASE + ".zip");
        ZipFile library = new ZipFile("target/" + RELEASE + ".jar")) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .contains(
              RELEASE + "/bin/limen.bat",
              RELEASE + "/limen.schema.json",
              RELEASE + "/results.schema.json",
              RELEASE + "/LICENSE");
      assertThat(library.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("dev/limen/"));
    }
  }

  @Test
  void theLinksOfItsManualWork() throws IOException {
    assertThat(ManualIT.brokenLinks(home)).isEmpty();
  }
}
