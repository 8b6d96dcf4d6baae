package dev.limen.benchmark;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.RecordingMonitor;
import dev.limen.reliability.sampling.ExactProblems;
import dev.limen.reliability.sampling.ImportanceSampling;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.ReducedMonteCarlo;
import dev.limen.reliability.sampling.Sampler;
import dev.limen.reliability.sampling.SubsetSimulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Prints how often the sampling methods' intervals hold the reference, and the reduced method on
 * its paper's examples. Arguments, all optional: seeds, and patterns for the methods and the
 * problems.
 */
public final class SamplingBenchmark {
  private static final int MOST_VARIABLES_FOR_CELLS = 4;

  private SamplingBenchmark() {}

  private record Trial(Estimate estimate, long calls, double reference) {
    double error() {
      return estimate.pf() / reference - 1;
    }

    boolean holds() {
      return Objects.requireNonNull(estimate.interval()).contains(reference);
    }

    double halfWidth() {
      var interval = Objects.requireNonNull(estimate.interval());
      return (interval.upper() - interval.lower()) / 2 / reference;
    }
  }

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 20;
    String methodPattern = args.length > 1 ? args[1] : ".*";
    String problemPattern = args.length > 2 ? args[2] : ".*";
    List<Benchmark> problems =
        Stream.concat(Benchmark.all().stream(), ExactProblems.all().stream())
            .filter(problem -> problem.name().matches(problemPattern))
            .toList();
    methods()
        .forEach(
            (name, method) -> {
              if (name.matches(methodPattern)) {
                printCoverage(name, method, problems, seeds);
              }
            });
    if ("published".matches(methodPattern)) {
      printPublished();
    }
  }

  /** Sized as for a solver, where intervals are hardest to get right. */
  private static Map<String, Method> methods() {
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put(
        "monte_carlo, 10,000 Sobol points",
        MonteCarlo.defaults().withSamples(10_000).withSampler(Sampler.SOBOL));
    methods.put(
        "importance_sampling, 2000 samples", ImportanceSampling.defaults().withSamples(2000));
    methods.put("importance_sampling, defaults for a formula", ImportanceSampling.defaults());
    methods.put("subset, 1000 samples a level", SubsetSimulation.defaults().withSamples(1000));
    methods.put(
        "reduced_monte_carlo, 100,000 samples in 8 layers",
        ReducedMonteCarlo.defaults().withSamples(100_000).withLayers(8));
    return methods;
  }

  private static void printCoverage(
      String name, Method method, List<Benchmark> problems, int seeds) {
    System.out.printf(Locale.ROOT, "%n### %s, %d seeds%n%n", name, seeds);
    System.out.println(
        "| Problem | Converged | Interval holds Pf | Median error | Median half-width | Median calls |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    List<Trial> all = new ArrayList<>();
    int tried = 0;
    for (Benchmark problem : problems) {
      if (!(method instanceof ReducedMonteCarlo)
          || problem.limitState().variables().dimension() <= MOST_VARIABLES_FOR_CELLS) {
        List<Trial> trials = converged(method, problem, seeds);
        printRow(problem.name(), trials, seeds);
        all.addAll(trials);
        tried += seeds;
      }
    }
    printRow("**all**", all, tried);
  }

  private static List<Trial> converged(Method method, Benchmark problem, int seeds) {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      CountingLimitState limitState = problem.limitState();
      MethodOutcome outcome = method.run(limitState, new RecordingMonitor().context(seed));
      if (outcome.status() == MethodStatus.CONVERGED) {
        Estimate estimate = Objects.requireNonNull(outcome.estimate());
        trials.add(new Trial(estimate, limitState.evaluations(), problem.reference("pf")));
      }
    }
    return trials;
  }

  private static void printRow(String name, List<Trial> trials, int tried) {
    if (trials.isEmpty()) {
      System.out.printf(Locale.ROOT, "| %s | 0 of %d | | | | |%n", name, tried);
      return;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d of %d | %.1f%% | %.1f%% | %.1f%% | %.0f |%n",
        name,
        trials.size(),
        tried,
        100.0 * trials.stream().filter(Trial::holds).count() / trials.size(),
        100 * median(trials, trial -> Math.abs(trial.error())),
        100 * median(trials, Trial::halfWidth),
        median(trials, trial -> (double) trial.calls()));
  }

  private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
    return trials.stream().mapToDouble(figure).sorted().toArray()[trials.size() / 2];
  }

  private static void printPublished() {
    System.out.printf("%n### reduced_monte_carlo with the published settings, seed 1%n%n");
    System.out.println("| Problem | Radius | Dropped | Cells | Calls | Cells alone | Corrected |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    ReducedMonteCarlo fine = ReducedMonteCarlo.defaults().withSamples(10_000_000).withLayers(20);
    printPublished("quartic", fine);
    printPublished("tuned-absorber", fine.withSamples(5_000_000));
    for (String family : List.of("normal", "lognormal", "gumbel", "weibull")) {
      printPublished("edge-crack-" + family, fine.withLayers(15).withGrowth(1.2));
    }
  }

  private static void printPublished(String name, Method method) {
    Trial trial = converged(method, Benchmark.named(name), 1).get(0);
    Map<String, Double> details = trial.estimate().details();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.4f | %.0f | %.0f | %d | %+.1f%% | %+.1f%% |%n",
        name,
        details.get("radius"),
        details.get("dropped"),
        details.get("cells"),
        trial.calls(),
        100 * (details.getOrDefault("pf_cells", Double.NaN) / trial.reference() - 1),
        100 * trial.error());
  }
}
