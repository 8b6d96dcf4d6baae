package dev.limen.benchmark;

import static dev.limen.cli.CountedCantilever.ANALYSES;
import static dev.limen.cli.CountedCantilever.WORKERS;
import static dev.limen.cli.CountedCantilever.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Await;
import dev.limen.cli.CountedCantilever;
import dev.limen.io.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/**
 * Kills studies of the CalculiX cantilever at seeded random moments, and runs each again. Half the
 * moments lie anywhere from the JVM's start to the writing of the report, and half around a solver
 * run. Argument: the number of kills (default 50). Exits with 1 if a restart differs from the
 * undisturbed study, or repeats more than was in flight.
 */
public final class KillBenchmark {
  private static final long RUN_NANOS = 50_000_000;

  private final Path folder;
  private final String analysis;
  private final boolean continuous;
  private final Random random;
  private int studies;

  private KillBenchmark(Path folder, String analysis, boolean continuous, long seed) {
    this.continuous = continuous;
    this.folder = folder;
    this.analysis = analysis;
    this.random = new Random(seed);
  }

  public static void main(String[] args) throws Exception {
    int kills = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    Path folder = Files.createTempDirectory("limen-kills");
    System.out.println(
        "| Analysis | Runs | Kills | Same numbers | Runs repeated, mean | Most ("
            + WORKERS
            + " workers) |");
    System.out.println("|---|---|---|---|---|---|");
    boolean held = true;
    try {
      int rows = ANALYSES.size() + 1;
      for (int i = 0; i < rows; i++) {
        boolean continuous = i == ANALYSES.size();
        held &=
            new KillBenchmark(
                    folder.resolve("" + i),
                    continuous ? "{method: auto}" : ANALYSES.get(i),
                    continuous,
                    i)
                .printRow((kills + rows - 1 - i) / rows);
      }
    } finally {
      Folders.delete(folder);
    }
    System.exit(held ? 0 : 1);
  }

  private boolean printRow(int kills) throws Exception {
    CountedCantilever undisturbed = newStudy();
    long start = System.nanoTime();
    undisturbed.startInBackground().waitFor();
    long nanos = System.nanoTime() - start;
    JsonNode expected = undisturbed.finish();
    int same = 0;
    IntSummaryStatistics repeated = new IntSummaryStatistics();
    for (int kill = 0; kill < kills; kill++) {
      CountedCantilever study =
          kill % 2 == 0
              ? killedStudy(0, nanos)
              : killedStudy(1 + random.nextInt(undisturbed.starts()), RUN_NANOS);
      JsonNode restarted = study.finish();
      // A continuous schedule repeats only its own order of completion, which one more call
      // replays.
      JsonNode reference = continuous ? study.finish() : expected;
      same += numbers(restarted).equals(numbers(reference)) ? 1 : 0;
      repeated.accept(
          study.starts()
              - (continuous ? restarted.get("evaluations").asInt() : undisturbed.starts()));
    }
    System.out.printf(
        Locale.ROOT,
        "| `%s`%s | %d | %d | %d | %.2f | %d |%n",
        expected.get("method").asText(),
        continuous ? ", continuous" : "",
        undisturbed.starts(),
        kills,
        same,
        repeated.getAverage(),
        repeated.getMax());
    return same == kills && repeated.getMax() <= WORKERS;
  }

  /** Kills it within some time of a run's start. One that ends before then does not count. */
  private CountedCantilever killedStudy(int run, long withinNanos) throws Exception {
    while (true) {
      CountedCantilever study = newStudy();
      Process limen = study.startInBackground();
      Await.until("run " + run + " has started", () -> study.starts() >= run);
      if (!limen.waitFor(random.nextLong(withinNanos), TimeUnit.NANOSECONDS)) {
        limen.destroyForcibly().waitFor();
        return study;
      }
    }
  }

  private CountedCantilever newStudy() throws Exception {
    var study = CountedCantilever.write(folder.resolve("study-" + studies++), analysis, "");
    if (continuous) {
      Files.writeString(
          study.study(),
          Files.readString(study.study()).replace("run: {", "run: {schedule: continuous, "));
    }
    return study;
  }
}
