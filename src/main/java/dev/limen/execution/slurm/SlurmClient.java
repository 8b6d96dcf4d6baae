package dev.limen.execution.slurm;

import dev.limen.execution.process.SearchPath;
import dev.limen.execution.process.SolverUnavailableException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zeroturnaround.exec.ProcessExecutor;

/**
 * Slurm's commands. A job is known by its unique name rather than its number, which Limen may be
 * killed before it learns. Accounting is never asked, since many clusters have none.
 */
record SlurmClient(SearchPath searchPath) {
  private static final int DEFAULT_ARRAY_SIZE = 1001;
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
  private static final Pattern TASK_LINE =
      Pattern.compile("(?m)^(\\d{1,9})\\|(\\S+?)\\|(\\w+)\\|(.*)$");

  /** A user's defaults that would hide Limen's jobs from it, or make a command wait. */
  private static final Pattern DISTURBING_VARIABLE =
      Pattern.compile("SQUEUE_.*|SCANCEL_.*|SBATCH_WAIT|SBATCH_CLUSTERS");

  /**
   * One task of a job array, as squeue shows it.
   *
   * @param reason why it is pending
   */
  record SlurmTask(String id, String state, String reason) {
    private static final Set<String> OVER =
        Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "SPECIAL_EXIT",
            "TIMEOUT");

    /** Reasons that no amount of waiting removes. */
    private static final Pattern HOPELESS =
        Pattern.compile(
            "Partition(TimeLimit|NodeLimit|Config)|BadConstraints|DependencyNeverSatisfied|Invalid(Account|QOS)|(Account|QOS)NotAllowed|MaxMemPerLimit|QOSMin\\w+|(QOS|Assoc)Max\\w*Per(Job|Node)\\w*");

    boolean canNeverStart() {
      return isWaiting() && HOPELESS.matcher(reason).matches();
    }

    /** Whether the cluster ended it for reasons of its own. */
    boolean wasDisplaced() {
      return Set.of("PREEMPTED", "NODE_FAIL", "BOOT_FAIL").contains(state);
    }

    boolean isOver() {
      return OVER.contains(state);
    }

    /** A controller that wakes up may take a submission that had been given up and repeated. */
    SlurmTask orMoreActive(SlurmTask duplicate) {
      return isOver() || (isWaiting() && !duplicate.isOver()) ? duplicate : this;
    }

    boolean isWaiting() {
      return state.equals("PENDING") || state.startsWith("REQUEUE");
    }
  }

  /**
   * Only sbatch obeys SBATCH_CLUSTERS, so jobs would go where Limen can neither see nor cancel
   * them.
   */
  void requireOneCluster(Map<String, String> environment) throws InterruptedException {
    String named = environment.getOrDefault("SBATCH_CLUSTERS", "");
    if (named.isEmpty() || named.equals(environment.get("SLURM_CLUSTERS"))) {
      return;
    }
    Pattern local = Pattern.compile("(?im)^ClusterName\\s*=\\s*" + Pattern.quote(named) + "\\s*$");
    if (!local.matcher(call("scontrol", "show", "config").output()).find()) {
      throw new SolverUnavailableException(
          "SBATCH_CLUSTERS is '"
              + named
              + "', which sbatch obeys, but squeue and scancel do not. Unset it. To use another cluster, set SLURM_CLUSTERS, which they all obey.");
    }
  }

  /** The most tasks that the cluster takes in one array. */
  int largestArray() throws InterruptedException {
    Matcher limit = ARRAY_LIMIT.matcher(call("scontrol", "show", "config").output());
    int largest = DEFAULT_ARRAY_SIZE;
    while (limit.find()) {
      largest = Math.min(largest, Integer.parseInt(limit.group(1)));
    }
    return Math.max(1, largest);
  }

  /** Options go on the command line, where they need no quoting and beat the environment's. */
  CommandOutput submit(JobArray array, int mostAtOnce, Map<String, String> options)
      throws InterruptedException {
    List<String> arguments = new ArrayList<>();
    arguments.add("--parsable");
    // The solver and its scripts were found in this environment, whatever SBATCH_EXPORT says.
    arguments.add("--export=ALL");
    arguments.add("--job-name=" + array.name());
    arguments.add("--array=0-" + (array.tasks().size() - 1) + "%" + mostAtOnce);
    arguments.add("--chdir=" + array.folder());
    // The script opens its own log: sbatch would expand a % in the path.
    arguments.addAll(List.of("--output=/dev/null", "--error=/dev/null", "--nodes=1", "--ntasks=1"));
    options.forEach((name, value) -> arguments.add("--" + name + "=" + value));
    arguments.add(array.script().toString());
    return call("sbatch", arguments.toArray(String[]::new));
  }

  /** The tasks that the controller still remembers, by index; empty if it does not answer. */
  Optional<Map<Integer, SlurmTask>> tasks(JobArray array) throws InterruptedException {
    String name = "--name=" + array.name();
    String format = "--format=%K|%i|%T|%r";
    CommandOutput output =
        call("squeue", "--noheader", "--array", "--all", "--states=all", name, format);
    Map<Integer, SlurmTask> tasks = new HashMap<>();
    Matcher line = TASK_LINE.matcher(output.output());
    while (line.find()) {
      SlurmTask task = new SlurmTask(line.group(2), line.group(3), line.group(4));
      tasks.merge(Integer.valueOf(line.group(1)), task, SlurmTask::orMoreActive);
    }
    return output.succeeded() ? Optional.of(tasks) : Optional.empty();
  }

  boolean cancel(JobArray array) throws InterruptedException {
    return call("scancel", "--name=" + array.name()).succeeded();
  }

  boolean cancelWaiting(JobArray array) throws InterruptedException {
    return call("scancel", "--state=PENDING", "--name=" + array.name()).succeeded();
  }

  void cancel(SlurmTask task) throws InterruptedException {
    call("scancel", task.id());
  }

  private CommandOutput call(String name, String... arguments) throws InterruptedException {
    Optional<Path> program = searchPath.find(name);
    if (program.isEmpty()) {
      throw new SolverUnavailableException(
          ("Slurm's %s is not on the PATH. Start Limen on a login node of the cluster, or set"
                  + " run.executor to local.")
              .formatted(name));
    }
    List<String> command = new ArrayList<>(List.of(program.get().toString()));
    command.addAll(List.of(arguments));
    ProcessExecutor process = new ProcessExecutor(command);
    System.getenv().keySet().stream()
        .filter(DISTURBING_VARIABLE.asMatchPredicate())
        .forEach(variable -> process.environment(variable, null));
    return CommandOutput.of(process);
  }
}
