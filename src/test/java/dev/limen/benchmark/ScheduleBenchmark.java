package dev.limen.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.SleepingTruss;
import dev.limen.io.Folders;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.active.SimulatedWorkers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Prints the wall time of both schedules on the truss's formula behind a sleeping solver.
 * Arguments: local, slurm or simulated (the default), the seconds of a usual run (3), and the
 * number of seeds (5).
 */
public final class ScheduleBenchmark {
  private static final int WORKERS = 8;
  private static final int SIMULATED_SEEDS = 25;

  private ScheduleBenchmark() {}

  public static void main(String[] args) throws IOException {
    String executor = args.length > 0 ? args[0] : "simulated";
    if (executor.equals("simulated")) {
      simulated();
      return;
    }
    double seconds = args.length > 1 ? Double.parseDouble(args[1]) : 3;
    int seeds = args.length > 2 ? Integer.parseInt(args[2]) : 5;
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "schedule");
    try {
      AutoBenchmark.print(
          "| Executor | Run times | Batches, s | Continuous, s | Ratio | Runs in batches | Runs, continuous | Worst error |%n|---|---|--:|--:|--:|--:|--:|--:|");
      for (int longer : List.of(1, 20)) {
        Map<String, List<JsonNode>> results = new HashMap<>();
        for (int seed = 1; seed <= seeds; seed++) {
          for (String schedule : List.of("batches", "continuous")) {
            String keys =
                "executor: %s, schedule: %s, workers: %d, seed: %d"
                    .formatted(executor, schedule, WORKERS, seed);
            results
                .computeIfAbsent(schedule, unused -> new ArrayList<>())
                .add(
                    SleepingTruss.write(
                            Files.createTempDirectory(folder, "truss"),
                            seconds,
                            longer * seconds,
                            keys)
                        .finish());
          }
        }
        double batches = values(results.get("batches"), "/audit/seconds").getMean();
        double continuous = values(results.get("continuous"), "/audit/seconds").getMean();
        AutoBenchmark.print(
            "| %s | %s | %.0f | %.0f | %.2f | %.0f | %.0f | %.1f%% |",
            executor,
            longer == 1 ? "even" : "uneven",
            batches,
            continuous,
            continuous / batches,
            values(results.get("batches"), "/analyses/0/solver_runs").getMean(),
            values(results.get("continuous"), "/analyses/0/solver_runs").getMean(),
            worstError(results.get("continuous")));
      }

    } finally {
      Folders.delete(folder);
    }
  }

  /** Without waiting, so that many seeds can be afforded. The unit of time is a usual run. */
  private static void simulated() {
    AutoBenchmark.print(
        "%n| Workers | Run times | Batches, median | Mean | Continuous, mean | Ratio of means | Runs in batches | Worst error |%n|--:|---|--:|--:|--:|--:|--:|--:|");
    for (int workers : List.of(8, 16)) {
      for (boolean even : List.of(true, false)) {
        DescriptiveStatistics batches = new DescriptiveStatistics();
        DescriptiveStatistics continuous = new DescriptiveStatistics();
        DescriptiveStatistics runs = new DescriptiveStatistics();
        double worst = 0;
        for (int seed = 1; seed <= SIMULATED_SEEDS; seed++) {
          for (boolean isContinuous : List.of(false, true)) {
            var truss =
                new SimulatedWorkers(
                    Benchmark.named("truss-23").limitState(),
                    workers,
                    even ? run -> 1 : SimulatedWorkers::unevenTime);
            worst =
                Math.max(
                    worst,
                    Math.abs(
                        truss.analyse(seed, isContinuous).estimate().pf() / SleepingTruss.PF - 1));
            (isContinuous ? continuous : batches).addValue(truss.elapsed());
            if (!isContinuous) {
              runs.addValue(truss.runs());
            }
          }
        }
        AutoBenchmark.print(
            "| %d | %s | %.0f | %.1f | %.1f | %.2f | %.0f | %.1f%% |",
            workers,
            even ? "even" : "uneven",
            batches.getPercentile(50),
            batches.getMean(),
            continuous.getMean(),
            continuous.getMean() / batches.getMean(),
            runs.getPercentile(50),
            100 * worst);
      }
    }
  }

  private static double worstError(List<JsonNode> results) {
    DescriptiveStatistics pf = values(results, "/analyses/0/pf");
    return 100 * Math.max(pf.getMax() / SleepingTruss.PF - 1, 1 - pf.getMin() / SleepingTruss.PF);
  }

  private static DescriptiveStatistics values(List<JsonNode> results, String field) {
    return new DescriptiveStatistics(
        results.stream().mapToDouble(result -> result.at(field).asDouble()).toArray());
  }
}
