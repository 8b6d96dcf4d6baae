package dev.limen.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.LargeField;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Prints Limen's own time between runs on a {@link LargeField}, in a heap of 1 GB, and how soon a
 * signal ends it in the middle of a fit. The arguments are pairs of points and a budget of runs.
 */
public final class FieldBenchmark {
  private FieldBenchmark() {}

  public static void main(String[] args) throws Exception {
    String[] sizes = args.length > 0 ? args : new String[] {"100000", "115", "1000000", "36"};
    AutoBenchmark.print(
        "| Points | Runs | Status | Between runs, median s | Longest s | SIGTERM to exit, s |%n|--:|--:|---|--:|--:|--:|");
    for (int i = 0; i < sizes.length; i += 2) {
      Path folder = Files.createTempDirectory("limen-field");
      try {
        measure(folder, Integer.parseInt(sizes[i]), sizes[i + 1]);
      } finally {
        Folders.delete(folder);
      }
    }
  }

  private static void measure(Path folder, int points, String budget) throws Exception {
    Path times = folder.resolve("times.txt");
    Path study = LargeField.write(folder, points, times);
    start(study, budget).waitFor();
    String status = status(folder);
    double[] moments =
        Files.readAllLines(times).stream().mapToDouble(Double::parseDouble).toArray();
    double[] gaps =
        IntStream.range(1, moments.length / 2)
            .mapToDouble(run -> moments[2 * run] - moments[2 * run - 1])
            .sorted()
            .toArray();
    AutoBenchmark.print(
        "| %,d | %d | %s | %.2f | %.2f | %.2f |",
        points,
        moments.length / 2,
        status,
        gaps[gaps.length / 2],
        gaps[gaps.length - 1],
        secondsToEnd(folder, study, budget));
  }

  /** The same command again replays the stored runs, and so does nothing but fit. */
  private static double secondsToEnd(Path folder, Path study, String budget) throws Exception {
    Process limen = start(study, budget);
    Thread.sleep(5000);
    long start = System.nanoTime();
    limen.destroy();
    limen.waitFor();
    return status(folder).equals("interrupted") ? (System.nanoTime() - start) / 1e9 : Double.NaN;
  }

  private static Process start(Path study, String budget) throws IOException {
    var limen =
        new ProcessBuilder(
            Path.of("limen").toAbsolutePath().toString(),
            "run",
            study.toString(),
            "--max-runs",
            budget);
    limen.environment().put("JAVA_OPTS", "-Xmx1g");
    return limen.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static String status(Path folder) throws IOException {
    return new ObjectMapper()
        .readTree(folder.resolve("study.limen/results.json").toFile())
        .at("/analyses/0/status")
        .asText();
  }
}
