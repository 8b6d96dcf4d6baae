package dev.limen.benchmark;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.form.Algorithm;
import dev.limen.reliability.form.Challenges;
import dev.limen.reliability.form.FormSettings;
import dev.limen.reliability.form.ResponseError;
import dev.limen.reliability.form.Trial;
import dev.limen.study.yaml.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints beta and the calls of every design point search, beside the papers' and OpenTURNS's. */
public final class FormBenchmark {
  private FormBenchmark() {}

  public static void main(String[] arguments) {
    defaultSearch();
    everyAlgorithm();
    coarseResponses();
    otherProblems();
  }

  private static void defaultSearch() {
    header(
        "Default search",
        "Problem",
        "Reference β",
        "Published β",
        "sqp β",
        "sqp calls",
        "Published calls",
        "OpenTURNS calls",
        "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (Benchmark problem : Benchmark.formSet()) {
      Trial trial = Trial.form(problem.limitState());
      double ratio = trial.calls() / problem.reference("openturns_form_calls");
      ratios.add(ratio);
      row(
          problem.name(),
          number(problem.reference("beta"), 4),
          number(problem.reference("published_beta"), 4),
          number(trial.beta(), 4),
          number(trial.calls(), 0),
          number(problem.reference("published_form_calls"), 0),
          number(problem.reference("openturns_form_calls"), 0),
          number(ratio, 2));
    }
    row("Geometric mean", "", "", "", "", "", "", number(geometricMean(ratios), 3));
  }

  private static void everyAlgorithm() {
    Stream<String> names = Arrays.stream(Algorithm.values()).map(Spelling::keyword);
    header(
        "Every algorithm: β (calls); a dash where it does not converge", cells("Problem", names));
    for (Benchmark problem : Benchmark.formSet()) {
      Stream<String> results =
          Arrays.stream(Algorithm.values())
              .map(
                  algorithm ->
                      result(Trial.form(FormSettings.defaults(algorithm), problem.limitState())));
      row(cells(problem.name(), results));
    }
  }

  private static void coarseResponses() {
    header(
        "Default search on a coarse response",
        "Response",
        "Digits",
        "Converged",
        "Largest change in β",
        "Calls / exact, mean",
        "Calls / exact, most");
    for (ResponseError error : ResponseError.values()) {
      coarseResponse(error, 6);
      coarseResponse(error, 4);
    }
  }

  private static void coarseResponse(ResponseError error, int digits) {
    List<Double> ratios = new ArrayList<>();
    double change = 0;
    for (Benchmark problem : Benchmark.formSet()) {
      Trial exact = Trial.form(problem.limitState());
      Trial coarse = Trial.form(error.on(problem, digits));
      if (coarse.converged()) {
        ratios.add((double) coarse.calls() / exact.calls());
        change = Math.max(change, Math.abs(coarse.beta() - exact.beta()));
      }
    }
    row(
        Spelling.keyword(error).replace('_', ' '),
        number(digits, 0),
        ratios.size() + " of " + Benchmark.formSet().size(),
        number(change, 4),
        number(geometricMean(ratios), 2),
        number(Collections.max(ratios), 2));
  }

  private static void otherProblems() {
    header("Default search outside the papers", "Problem", "Variables", "Reference β", "β (calls)");
    for (Benchmark problem : Challenges.all()) {
      row(
          problem.name(),
          number(problem.limitState().variables().dimension(), 0),
          number(problem.reference("beta"), 4),
          result(Trial.form(problem.limitState())));
    }
  }

  private static String result(Trial trial) {
    return number(trial.converged() ? trial.beta() : Double.NaN, 4) + " (" + trial.calls() + ")";
  }

  private static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  private static String number(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private static String[] cells(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
  }

  private static void header(String title, String... columns) {
    System.out.println("\n### " + title + "\n");
    row(columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
