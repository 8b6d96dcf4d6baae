package dev.limen.benchmark;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.RecordingMonitor;
import dev.limen.reliability.Status;
import dev.limen.reliability.surrogate.Auto;
import dev.limen.reliability.surrogate.HardProblems;
import dev.limen.reliability.surrogate.KnownProblem;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Prints the accuracy and cost of {@code auto}. Arguments: a pattern for the problems' names
 * (default all), and the number of seeds (default 10).
 */
public final class AutoBenchmark {
  private record Trial(boolean converged, double error, boolean held, long calls, double seconds) {
    boolean within(double share) {
      return converged && Math.abs(error) <= share;
    }

    boolean wrong() {
      return converged && !within(0.2);
    }
  }

  private AutoBenchmark() {}

  public static void main(String[] args) {
    String pattern = args.length > 0 ? args[0] : ".*";
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 10;
    table(
        "Published problems",
        Benchmark.all().stream().map(KnownProblem::of).toList(),
        pattern,
        seeds);
    table("Hard problems", HardProblems.all(), pattern, seeds);
  }

  private static void table(String title, List<KnownProblem> problems, String pattern, int seeds) {
    List<KnownProblem> chosen = problems.stream().filter(p -> p.name().matches(pattern)).toList();
    if (chosen.isEmpty()) {
      return;
    }
    print("### %s, %d seeds each%n", title, seeds);
    print(
        "| Problem | Pf | Median calls | Most calls | Converged | Within 5%% | Interval holds | Worst error | CPU s |");
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    List<Trial> all = new ArrayList<>();
    for (KnownProblem problem : chosen) {
      double pf = problem.pf().getAsDouble();
      List<Trial> trials =
          LongStream.rangeClosed(1, seeds).mapToObj(s -> trial(problem, pf, s)).toList();
      row(problem.name(), pf, trials);
      all.addAll(trials);
    }
    summary(all);
  }

  private static Trial trial(KnownProblem problem, double pf, long seed) {
    CountingLimitState limitState = problem.limitState().get();
    double start = cpuSeconds();
    Outcome outcome = Auto.defaults().run(limitState, new RecordingMonitor().context(seed));
    Estimate estimate = outcome.estimate();
    return new Trial(
        outcome.status() == Status.CONVERGED,
        estimate.pf() / pf - 1,
        estimate.interval().contains(pf),
        limitState.evaluations(),
        cpuSeconds() - start);
  }

  private static void row(String name, double pf, List<Trial> trials) {
    print(
        "| %s | %.2e | %.0f | %d | %d | %d | %d | %.1f%% | %.1f |",
        name,
        pf,
        median(trials, Trial::calls),
        trials.stream().mapToLong(Trial::calls).max().orElseThrow(),
        count(trials, Trial::converged),
        count(trials, trial -> trial.within(0.05)),
        count(trials, Trial::held),
        100 * trials.stream().mapToDouble(trial -> Math.abs(trial.error)).max().orElseThrow(),
        median(trials, Trial::seconds));
  }

  private static void summary(List<Trial> trials) {
    double percent = 100.0 / trials.size();
    print("%n| Over all %d analyses | |%n|---|--:|", trials.size());
    print(
        "| Converged within 5%% | %.1f%% |", percent * count(trials, trial -> trial.within(0.05)));
    print("| Interval holds Pf | %.1f%% |", percent * count(trials, Trial::held));
    print("| Converged, yet over 20%% off | %d |", count(trials, Trial::wrong));
    print("| Median calls | %.0f |", median(trials, Trial::calls));
    print("| Median CPU seconds | %.1f |%n", median(trials, Trial::seconds));
  }

  private static long count(List<Trial> trials, Predicate<Trial> test) {
    return trials.stream().filter(test).count();
  }

  private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
    double[] sorted = trials.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
