package dev.limen.execution.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.zeroturnaround.exec.ProcessExecutor;
import org.zeroturnaround.exec.ProcessResult;

/** What a short helper command printed. */
record CommandOutput(boolean succeeded, String output, String errors) {
  private static final int TIMEOUT_SECONDS = 120;

  static CommandOutput of(ProcessExecutor command) throws InterruptedException {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    try {
      ProcessResult result =
          command
              .redirectInput(InputStream.nullInputStream())
              .redirectError(errors)
              .readOutput(true)
              .timeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
              .closeTimeout(5, TimeUnit.SECONDS)
              .execute();
      return new CommandOutput(
          result.getExitValue() == 0, result.outputUTF8(), errors.toString(UTF_8).strip());
    } catch (TimeoutException silent) {
      return new CommandOutput(false, "", command.getCommand().get(0) + " timed out");
    } catch (IOException failure) {
      return new CommandOutput(false, "", String.valueOf(failure.getMessage()));
    }
  }
}
