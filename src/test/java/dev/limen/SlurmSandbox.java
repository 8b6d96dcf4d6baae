package dev.limen;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.zeroturnaround.exec.ProcessExecutor;

/** The cluster that scripts/slurm-sandbox starts. Tests never submit to any other. */
public final class SlurmSandbox implements AfterEachCallback {
  /** Tests run in two JVMs, and each must have the whole cluster to itself. */
  private static Optional<FileChannel> lock = Optional.empty();

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    if (lock.isPresent()) {
      lock.get().close();
      lock = Optional.empty();
    }
  }

  /**
   * Skips the test without a cluster, and else waits for its turn. Its class must have this
   * extension.
   */
  public static void require() {
    assumeTrue(
        "1".equals(System.getenv("LIMEN_TEST_SLURM")),
        "no test cluster is running; scripts/test starts one with scripts/slurm-sandbox");
    if (lock.isEmpty()) {
      Path file = Path.of(System.getenv("SLURM_CONF")).resolveSibling("tests.lock");
      lock =
          Optional.of(
              Uncheck.get(
                  () ->
                      FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)));
      Uncheck.run(() -> lock.orElseThrow().lock());
    }
  }

  /** The lines that one of Slurm's commands prints. */
  public static List<String> call(String... command) throws Exception {
    return new ProcessExecutor(command)
        .readOutput(true)
        .exitValueNormal()
        .execute()
        .outputUTF8()
        .lines()
        .toList();
  }

  public static void signalController(String signal) throws Exception {
    Path pidFile = Path.of(System.getenv("SLURM_CONF")).resolveSibling("slurmctld.pid");
    call("bash", "-c", "kill -s " + signal + " " + Files.readString(pidFile).strip());
  }

  /** The ids of the tasks that are waiting or running. */
  public static List<String> activeTasks() throws Exception {
    return call("squeue", "--noheader", "--array", "--states=PENDING,RUNNING", "--format=%i");
  }
}
