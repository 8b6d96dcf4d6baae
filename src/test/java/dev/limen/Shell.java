package dev.limen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.zeroturnaround.exec.ProcessExecutor;
import org.zeroturnaround.exec.ProcessResult;

/** Runs commands as a user would type them. */
public final class Shell {
  private Shell() {}

  /** The standard output of a script, having checked that each of its commands succeeded. */
  public static String run(String script, Path folder, Map<String, String> environment) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    try {
      ProcessResult result =
          new ProcessExecutor(Requires.program("bash").toString(), "-ec", script)
              .directory(folder.toFile())
              .environment(environment)
              .readOutput(true)
              .redirectError(errors)
              .timeout(10, TimeUnit.MINUTES)
              .execute();
      assertThat(result.getExitValue())
          .as(
              "exit code of%n%s%nwhich printed%n%s%s",
              script, result.outputUTF8(), errors.toString(UTF_8))
          .isZero();
      return result.outputUTF8();
    } catch (IOException | InterruptedException | TimeoutException failure) {
      throw new AssertionError(script + " did not end: " + errors.toString(UTF_8), failure);
    }
  }
}
