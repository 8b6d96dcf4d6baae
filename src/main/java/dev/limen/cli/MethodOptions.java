package dev.limen.cli;

import dev.limen.reliability.form.Algorithm;
import dev.limen.study.Analysis;
import dev.limen.study.AnalysisKeys;
import dev.limen.study.method.MethodName;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that replace a study's {@code analyses}. */
final class MethodOptions {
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

  /** The analyses that the flags ask for, or {@code otherwise} without flags. */
  List<Analysis> analyses(List<Analysis> otherwise) {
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
}
