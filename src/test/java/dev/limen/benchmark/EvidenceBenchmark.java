package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.SolverStudy;
import dev.limen.cli.Cli;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Prints how {@code auto} does with evidence and over a life. The arguments are the first seed and
 * their number.
 */
public final class EvidenceBenchmark {
  private EvidenceBenchmark() {}

  public static void main(String[] args) throws IOException {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 20;
    AutoBenchmark.print(
        "| Study | True Pf | Largest error | Interval holds | Runs, median | Of the plain analysis | Largest ratio |%n|---|--:|--:|--:|--:|--:|--:|");
    for (SolverStudy study : SolverStudy.in(SolverStudy.EVIDENCE)) {
      Path folder = Files.createTempDirectory("limen-evidence");
      try {
        measure(study, folder, first, seeds);
      } finally {
        Folders.delete(folder);
      }
    }
  }

  private static void measure(SolverStudy study, Path folder, int first, int seeds)
      throws IOException {
    Path plain = study.plainIn(folder);
    double[] runs = new double[seeds];
    double[] plainRuns = new double[seeds];
    double error = 0;
    double ratio = 0;
    int holds = 0;
    for (int i = 0; i < seeds; i++) {
      JsonNode analysis = Cli.runAfresh(study.file(), folder, first + i).at("/analyses/0");
      runs[i] = analysis.get("solver_runs").asInt();
      plainRuns[i] = Cli.runAfresh(plain, folder, first + i).at("/analyses/0/solver_runs").asInt();
      error = Math.max(error, Math.abs(analysis.get("pf").asDouble() / study.pf() - 1));
      ratio = Math.max(ratio, runs[i] / plainRuns[i]);
      holds += study.isWithin(analysis.get("interval")) ? 1 : 0;
    }
    Arrays.sort(runs);
    Arrays.sort(plainRuns);
    AutoBenchmark.print(
        "| `%s` | %.3e | %.1f%% | %d of %d | %.0f | %.0f | %.2f |",
        study.name(),
        study.pf(),
        100 * error,
        holds,
        seeds,
        runs[seeds / 2],
        plainRuns[seeds / 2],
        ratio);
  }
}
