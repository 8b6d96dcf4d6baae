package dev.limen.cli;

import dev.limen.analysis.CostEstimate;
import dev.limen.analysis.MeansCheck;
import dev.limen.analysis.result.Json;
import dev.limen.io.Numbers;
import dev.limen.study.Study;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "check",
    description = "Checks a study, runs its model once at the means, and estimates the cost.",
    footer = {"%nExample:", "  limen check study.yaml"})
final class CheckCommand implements Callable<Integer> {
  @ParentCommand private LimenCommand limen;
  @Mixin private StudyLocation location = new StudyLocation();
  @Mixin private MethodOptions methods = new MethodOptions();
  @Mixin private RunOptions settings = new RunOptions();

  @Option(names = "--json", description = "Prints the outputs and the limit state as JSON.")
  private boolean json;

  record CheckReport(
      Map<String, Double> outputs,
      double limitState,
      Map<String, Double> limitStates,
      @Nullable Double runSeconds,
      List<CostEstimate> estimates,
      List<String> warnings) {}

  @Override
  public Integer call() throws IOException {
    Study loaded = settings.apply(location.load());
    Study study = loaded.withAnalyses(methods.analyses(loaded.analyses()));
    MeansCheck check =
        MeansCheck.of(study, location.folder(study), limen.stop(), limen.console()::note);
    Double seconds = check.runSeconds();
    CheckReport checked =
        new CheckReport(
            check.outputs(),
            check.limitState(),
            check.limitStates(),
            seconds,
            seconds == null ? List.of() : CostEstimate.of(study, seconds),
            check.warnings());
    check.warnings().forEach(warning -> limen.console().note("warning: " + warning));
    limen.console().result(json ? Json.write(checked) : describe(study, checked));
    return 0;
  }

  private static String describe(Study study, CheckReport checked) {
    TextTable values = new TextTable();
    checked.outputs().forEach((name, value) -> values.row(name, Numbers.quantity(value)));
    checked
        .limitStates()
        .forEach((name, value) -> values.row("limit state " + name, Numbers.quantity(value)));
    values.row(
        "limit state",
        Numbers.quantity(checked.limitState())
            + (checked.limitState() > 0 ? " (safe)" : " (failed)"));
    String text = study.name() + " is in order. At the means:\n" + values;
    if (checked.runSeconds() == null) {
      return text;
    }
    TextTable costs = new TextTable();
    checked.estimates().forEach(estimate -> costs.row(estimate.analysis(), describe(estimate)));
    return text
        + "\nThe run took "
        + Numbers.duration(checked.runSeconds())
        + ". A rough estimate for "
        + Numbers.count(study.run().workers(), "worker")
        + ":\n"
        + costs;
  }

  private static String describe(CostEstimate estimate) {
    return estimate.runs() == null || estimate.hours() == null
        ? "counts its runs once it has begun; max_runs caps them"
        : Numbers.count(estimate.runs(), "run") + ", " + Numbers.duration(estimate.hours() * 3600);
  }
}
