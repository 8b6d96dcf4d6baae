package dev.limen;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.zeroturnaround.exec.ProcessExecutor;

/** The versions of CalculiX that are tested. Use it with {@code @EnumSource}. */
public enum Ccx {
  /** Debian's build, on the PATH. */
  V2_20,
  /** The build of conda-forge, which {@code scripts/test} installs. */
  V2_23;

  private static final String NEWER = "LIMEN_TEST_CCX_223";
  private static final Map<Path, String> BANNERS = new ConcurrentHashMap<>();

  /** Such as {@code 2.20}. */
  public String version() {
    return name().substring(1).replace('_', '.');
  }

  /** Skips the test, with the reason, on a machine that lacks this version. */
  public Path program() {
    Path program = this == V2_20 ? Requires.program("ccx") : Requires.programIn(NEWER, "ccx 2.23");
    String banner = BANNERS.computeIfAbsent(program, Ccx::banner);
    assumeTrue(
        banner.contains("Version " + version()),
        program + " is not ccx " + version() + ": " + banner);
    return program;
  }

  private static String banner(Path program) {
    try {
      return new ProcessExecutor(program.toString(), "-v")
          .readOutput(true)
          .execute()
          .outputUTF8()
          .strip();
    } catch (IOException | InterruptedException | TimeoutException failure) {
      return abort(program + " does not start: " + failure.getMessage());
    }
  }
}
