package dev.limen;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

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

  /** The ids of the tasks that are waiting or running. */
  public static List<String> activeTasks() throws Exception {
    return call("squeue", "--noheader", "--array", "--states=PENDING,RUNNING", "--format=%i");
  }
}
