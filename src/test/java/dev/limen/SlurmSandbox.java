package dev.limen;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.zeroturnaround.exec.ProcessExecutor;

/** The cluster that scripts/slurm-sandbox starts. Tests never submit to any other. */
public final class SlurmSandbox {
  private SlurmSandbox() {}

  public static void require() {
    assumeTrue(
        "1".equals(System.getenv("LIMEN_TEST_SLURM")),
        "no test cluster is running; scripts/test starts one with scripts/slurm-sandbox");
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
