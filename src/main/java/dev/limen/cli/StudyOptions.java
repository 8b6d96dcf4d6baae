package dev.limen.cli;

import dev.limen.execution.RunSettings;
import dev.limen.reliability.form.Algorithm;
import dev.limen.study.Analysis;
import dev.limen.study.AnalysisKeys;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that override a study's {@code analyses} and {@code run} sections. */
final class StudyOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      converter = Converters.MethodConverter.class,
      completionCandidates = Converters.MethodConverter.class,
      description = "Replaces the study's analyses: ${COMPLETION-CANDIDATES}.")
  private List<MethodName> methods = new ArrayList<>();

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      split = ",",
      converter = Converters.AlgorithmConverter.class,
      completionCandidates = Converters.AlgorithmConverter.class,
      description = "The search of form and sorm: ${COMPLETION-CANDIDATES}.")
  private List<Algorithm> algorithms = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice.")
  private @Nullable Long seed;

  @Option(names = "--workers", paramLabel = "N", description = "Solver runs side by side.")
  private @Nullable Integer workers;

  @Option(names = "--max-runs", paramLabel = "N", description = "The most solver runs to spend.")
  private @Nullable Long maxRuns;

  @Option(
      names = "--max-time",
      paramLabel = "TIME",
      description = "Starts no run after this time, such as 10h.")
  private @Nullable Duration maxTime;

  Study apply(Study study) {
    RunSettings settings = study.run();
    settings = apply(settings, "--seed", seed, RunSettings::withSeed);
    settings = apply(settings, "--workers", workers, RunSettings::withWorkers);
    settings = apply(settings, "--max-runs", maxRuns, RunSettings::withMaxRuns);
    settings = apply(settings, "--max-time", maxTime, RunSettings::withMaxTime);
    return study.withRun(settings).withAnalyses(analyses(study.analyses()));
  }

  /** The analyses that the flags ask for, or {@code otherwise} without flags. */
  private List<Analysis> analyses(List<Analysis> otherwise) {
    if (methods.isEmpty() && algorithms.isEmpty()) {
      return otherwise;
    }
    List<MethodName> chosen = methods.isEmpty() ? List.of(MethodName.FORM) : methods;
    if (!algorithms.isEmpty() && chosen.stream().noneMatch(MethodName::searches)) {
      throw new ParameterException(
          command.commandLine(),
          "--algorithm goes with form or sorm. Drop it, or use --method form.");
    }
    List<Analysis> analyses = new ArrayList<>();
    for (MethodName method : chosen) {
      if (method.searches() && !algorithms.isEmpty()) {
        algorithms.forEach(algorithm -> analyses.add(AnalysisKeys.defaults(method, algorithm)));
      } else {
        analyses.add(AnalysisKeys.defaults(method, null));
      }
    }
    return analyses;
  }

  private <V> RunSettings apply(
      RunSettings settings,
      String flag,
      @Nullable V value,
      BiFunction<RunSettings, V, RunSettings> with) {
    try {
      return value == null ? settings : with.apply(settings, value);
    } catch (IllegalArgumentException refused) {
      throw new ParameterException(command.commandLine(), flag + ": " + refused.getMessage());
    }
  }
}
