package dev.limen;

import dev.limen.analysis.AnalysisRun;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Json;
import dev.limen.expression.Term;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Random variables and a limit state written in Java. Immutable; names of distributions, methods
 * and their keys are those of the study file.
 */
public final class Problem {
  private final ToDoubleFunction<Map<String, Double>> limitState;
  private final Map<String, Object> variables;
  private final List<Object> correlations;
  private final Map<String, Object> run;

  private Problem(
      ToDoubleFunction<Map<String, Double>> limitState,
      Map<String, Object> variables,
      List<Object> correlations,
      Map<String, Object> run) {
    this.limitState = limitState;
    this.variables = variables;
    this.correlations = correlations;
    this.run = run;
  }

  /**
   * A problem that has no variables yet.
   *
   * @param limitState of the variables by name: failure is at or below zero, and NaN is no answer.
   *     It is called on the caller's thread, once for each evaluation
   */
  public static Problem of(ToDoubleFunction<Map<String, Double>> limitState) {
    return new Problem(limitState, Map.of(), List.of(), Map.of("workers", 1));
  }

  /**
   * Adds or replaces a variable, such as {@code ("R", "lognormal", Map.of("mean", 5, "cov", 0.1))}.
   */
  public Problem withVariable(String name, String distribution, Map<String, ?> parameters) {
    Map<String, Object> variable = with(parameters, "distribution", distribution);
    return new Problem(limitState, with(variables, name, variable), correlations, run);
  }

  public Problem withCorrelation(String first, String second, double rho) {
    List<Object> more = new ArrayList<>(correlations);
    more.add(Map.of("between", List.of(first, second), "rho", rho));
    return new Problem(limitState, variables, more, run);
  }

  public Problem withSeed(long seed) {
    return new Problem(limitState, variables, correlations, with(run, "seed", seed));
  }

  /** Caps the evaluations, as {@code max_runs} does. */
  public Problem withMaxRuns(long maxRuns) {
    return new Problem(limitState, variables, correlations, with(run, "max_runs", maxRuns));
  }

  /** Runs a method, such as {@code auto} or {@code form}, with its default settings. */
  public Result run(String method) {
    return run(method, Map.of());
  }

  /**
   * Runs a method with settings, such as {@code Map.of("samples", 100_000)}. Writes no files.
   *
   * @throws LimenException if a variable or setting is wrong, or if the limit state throws
   */
  public Result run(String method, Map<String, ?> settings) {
    AtomicReference<RuntimeException> thrown = new AtomicReference<>();
    Study study = study(with(settings, "method", method), term(thrown));
    AnalysisResult result = AnalysisRun.inMemory(study);
    RuntimeException failure = thrown.get();
    if (failure != null) {
      throw new LimenException("The limit state threw " + failure, failure);
    }
    return new Result(result, study.source().warnings());
  }

  /** JSON is YAML, so a problem meets the same checks as a study file. */
  private Study study(Map<String, Object> analysis, Term term) {
    String text =
        Json.write(
            Map.of(
                "variables", variables,
                "correlations", correlations,
                "analyses", List.of(analysis),
                "run", run));
    try {
      return StudyFile.parse(Path.of("problem"), text, term);
    } catch (BadInputException badInput) {
      throw new LimenException(
          badInput.problems().stream().map(InputProblem::message).collect(Collectors.joining("\n")),
          badInput);
    }
  }

  private Term term(AtomicReference<RuntimeException> thrown) {
    Set<String> names = variables.keySet();
    return new Term(
        "",
        names,
        slots ->
            row -> {
              Map<String, Double> values = new LinkedHashMap<>();
              names.forEach(name -> values.put(name, row[slots.applyAsInt(name)]));
              try {
                return limitState.applyAsDouble(values);
              } catch (RuntimeException failure) {
                thrown.set(failure);
                throw failure;
              }
            });
  }

  private static Map<String, Object> with(Map<String, ?> map, String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(map);
    more.put(key, value);
    return more;
  }
}
