package dev.limen.cli;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.reliability.form.Algorithm;
import dev.limen.study.Analysis;
import dev.limen.study.AnalysisKeys;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "compare",
    description = {
      "Runs several methods on a study and prints one table.",
      "Without flags: the study's analyses if it lists several; otherwise fosm, form, sorm and"
          + " auto, and for a formula also every other search, importance_sampling and subset."
    },
    footer = {"%nExample:", "  limen compare study.yaml --method form,sorm,auto"})
final class CompareCommand implements Callable<Integer> {
  @ParentCommand private CommandContext limen;
  @Mixin private StudyLocation location = new StudyLocation();
  @Mixin private StudyOptions options = new StudyOptions();

  @Option(names = "--json", description = "Prints results.json instead of the table.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Study study = location.load();
    List<Analysis> usual = study.analyses().size() > 1 ? study.analyses() : defaultAnalyses(study);
    var completion = limen.run(options.apply(study.withAnalyses(usual)), location.folder(study));
    limen.console().result(json ? Json.write(completion.result()) : table(completion.result()));
    return Exit.code(completion.status());
  }

  /** A solver's runs are costly, so it gets only the methods that need tens of them. */
  private static List<Analysis> defaultAnalyses(Study study) {
    boolean formula = study.models().isEmpty();
    List<Analysis> analyses = new ArrayList<>();
    analyses.add(AnalysisKeys.defaults(MethodName.FOSM, null));
    for (Algorithm algorithm : formula ? List.of(Algorithm.values()) : List.of(Algorithm.SQP)) {
      analyses.add(AnalysisKeys.defaults(MethodName.FORM, algorithm));
    }
    analyses.add(AnalysisKeys.defaults(MethodName.SORM, null));
    analyses.add(AnalysisKeys.defaults(MethodName.AUTO, null));
    if (formula) {
      analyses.add(AnalysisKeys.defaults(MethodName.IMPORTANCE_SAMPLING, null));
      analyses.add(AnalysisKeys.defaults(MethodName.SUBSET, null));
    }
    analyses.removeIf(analysis -> study.obstacleTo(analysis.methodName()).isPresent());
    return analyses;
  }

  private static String table(StudyResult result) {
    TextTable table =
        new TextTable()
            .row("method", Summary.RESULT_HEADINGS, "iterations", "calls", "solver runs");
    StringBuilder notes = new StringBuilder();
    for (AnalysisResult analysis : result.analyses()) {
      LimitStateResult overall = analysis.overall();
      Cost cost = analysis.cost();
      table.row(
          result.nameOf(analysis),
          Summary.cells(overall),
          overall.iterations(),
          cost.evaluations(),
          cost.solverRuns());
      if (!Phrases.meaning(analysis).isEmpty()) {
        notes.append("\n  " + result.nameOf(analysis) + ": " + Phrases.meaning(analysis));
      }
      if (overall.message() != null) {
        notes.append("\n  " + result.nameOf(analysis) + ": " + overall.message());
      }
      for (String warning : analysis.warnings()) {
        notes.append("\n  warning: " + result.nameOf(analysis) + ": " + warning);
      }
    }
    result.verdict().disagreements().forEach(line -> notes.append("\n  warning: ").append(line));
    return result.study() + "\n" + table + notes;
  }
}
