package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.io.Folders;
import dev.limen.io.Sha256;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.OutputValue;
import dev.limen.store.DeckArchive;
import dev.limen.store.NewRun;
import dev.limen.store.RunOwner;
import dev.limen.store.RunStore;
import dev.limen.store.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.zeroturnaround.exec.ProcessExecutor;

/**
 * Prints what Limen adds to the solver's own time. Needs a Unix shell, ccx and a quiet machine.
 * Arguments: the launcher (default ./limen), and the rounds of which the median counts (default 3).
 */
public final class OverheadBenchmark {
  private static final int RUNS = 1000;
  private static final String SHELL_LOOP =
      "seq "
          + RUNS
          + " | xargs -P2 -I{} sh -c 'mkdir run{} && cp job.inp run{} && cd run{}"
          + " && ccx -i job > out.txt && cd .. && rm -r run{}'";

  private final Path folder;
  private final String launcher;

  private OverheadBenchmark(Path folder, String launcher) {
    this.folder = folder;
    this.launcher = launcher;
  }

  public static void main(String[] args) throws Exception {
    String launcher = Path.of(args.length > 0 ? args[0] : "limen").toAbsolutePath().toString();
    int rounds = args.length > 1 ? Integer.parseInt(args[1]) : 3;
    Path folder = Files.createTempDirectory("limen-overhead");
    try {
      OverheadBenchmark benchmark = new OverheadBenchmark(folder, launcher);
      System.out.println("| Work | Seconds | Against | Seconds | Ratio |\n|---|---|---|---|---|");
      benchmark.printRuns(rounds);
      benchmark.printLookUps();
    } finally {
      Folders.delete(folder);
    }
  }

  private void printRuns(int rounds) throws Exception {
    writeStudy();
    double[][] seconds = new double[3][rounds];
    for (int round = 0; round < rounds; round++) {
      String out = "round" + round;
      seconds[0][round] = time("sh", "-c", SHELL_LOOP);
      seconds[1][round] = timeStudy(out, RUNS);
      seconds[2][round] = timeStudy(out, 0);
    }
    String runs = RUNS + " runs of the cantilever on 2 workers";
    printRow(runs, median(seconds[1]), "`xargs -P2` loop", median(seconds[0]));
    printRow("The same, all stored", median(seconds[2]), "running them", median(seconds[1]));
  }

  /** The shell loop gets the deck at the means. Checking also builds a launcher that is stale. */
  private void writeStudy() throws Exception {
    Path example = Path.of("examples", "cantilever");
    String deck = Files.readString(example.resolve("beam.inp"));
    String study = Files.readString(example.resolve("study.yaml"));
    Files.writeString(folder.resolve("beam.inp"), deck);
    Files.writeString(
        folder.resolve("job.inp"), deck.replace("${E}", "210000.").replace("${-P}", "-58."));
    Files.writeString(
        folder.resolve("study.yaml"),
        study.substring(0, study.indexOf("analyses:"))
            + ("analyses: [{method: monte_carlo, samples: " + RUNS + "}]\nrun: {workers: 2}\n"));
    time(launcher, "check", "study.yaml");
  }

  /** Limen runs the model at the means too, if it has not yet. */
  private double timeStudy(String out, int expectedRuns) throws Exception {
    double seconds = time(launcher, "run", "study.yaml", "--out", out);
    JsonNode results = new ObjectMapper().readTree(folder.resolve(out + "/results.json").toFile());
    int runs = results.at("/analyses/0/solver_runs").asInt(-1);
    if (runs < expectedRuns || runs > expectedRuns + Integer.signum(expectedRuns)) {
      throw new IllegalStateException(runs + " solver runs, not " + expectedRuns);
    }
    return seconds;
  }

  /** So few samples need not converge, which is exit code 3. */
  private double time(String... command) throws Exception {
    long start = System.nanoTime();
    new ProcessExecutor(command)
        .directory(folder.toFile())
        .environment("OMP_NUM_THREADS", "1")
        .environment("OPENBLAS_NUM_THREADS", "1")
        .readOutput(true)
        .exitValues(0, 3)
        .execute();
    return (System.nanoTime() - start) / 1e9;
  }

  private void printLookUps() throws IOException {
    try (RunStore small = filledStore(10_000);
        RunStore large = filledStore(100_000)) {
      double[][] seconds = new double[2][9];
      for (int round = 0; round < seconds[0].length; round++) {
        seconds[0][round] = timeLookUps(small, 10_000, round);
        seconds[1][round] = timeLookUps(large, 100_000, round);
      }
      printRow("1e4 look-ups in 1e5 stored runs", median(seconds[1]), "in 1e4", median(seconds[0]));
    }
  }

  private RunStore filledStore(int size) throws IOException {
    var answer = Evaluation.answered(Map.of("tip", new OutputValue(-10.9, 1e-5)), List.of());
    var deck = new DeckArchive.Recipe(key(-1), new byte[80]);
    Inputs inputs = Inputs.of(Map.of("E", Math.E, "P", Math.PI));
    RunStore store = RunStore.open(folder.resolve("store" + size));
    store.add(
        IntStream.range(0, size)
            .mapToObj(
                n -> new StoredRun(key(n), inputs, answer, "", 0, Duration.ZERO, Instant.EPOCH))
            .map(run -> new NewRun(run, "model", 1, deck, 0))
            .toList(),
        new RunOwner("..", true),
        0);
    return store;
  }

  private static double timeLookUps(RunStore store, int size, long seed) {
    List<String> keys = new Random(seed).ints(10_000, 0, size).mapToObj(n -> key(n)).toList();
    long start = System.nanoTime();
    if (!store.find(keys).keySet().containsAll(keys)) {
      throw new IllegalStateException("A stored run was not found");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static String key(int number) {
    return Sha256.of(List.of(Integer.toString(number)));
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }

  private static void printRow(String work, double seconds, String against, double reference) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %s | %.2f | %.2f |%n",
        work,
        seconds,
        against,
        reference,
        seconds / reference);
  }
}
