package dev.limen.cli;

import dev.limen.analysis.check.CostEstimate;
import dev.limen.analysis.check.MeansCheck;
import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.UpdateConverter;
import dev.limen.io.Numbers;
import dev.limen.io.TextFiles;
import dev.limen.study.Study;
import dev.limen.study.model.OutputLabel;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "check",
    description = "Checks a study, runs its model once at the means, and estimates the cost.",
    footer = {"%nExample:", "  limen check study.yaml"})
final class CheckCommand implements Callable<Integer> {
  private static final String LIMIT_FACTOR_ADVICE =
      "note: With on_failure: fail, a run that converges says little about the capacity. To save runs, raise a fixed load until the solver stops, read carried: {quantity: limit_factor}, and compare carried times that load with the real one in limit_state.";

  @ParentCommand private CommandContext limen;
  @Mixin private StudyLocation location = new StudyLocation();
  @Mixin private StudyOptions options = new StudyOptions();

  @Option(names = "--json", description = "Prints the outputs and the limit state as JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Study study = options.apply(location.load());
    MeansCheck check =
        MeansCheck.of(study, location.folder(study), limen.stop(), limen.console()::note);

    check.warnings().forEach(warning -> limen.console().note("warning: " + warning));
    if (study.paysForCollapse() && !study.seeksFragility()) {
      limen.console().note(LIMIT_FACTOR_ADVICE);
    }
    limen.console().result(json ? Json.write(check) : describe(study, check));
    return 0;
  }

  private static String describe(Study study, MeansCheck check) {
    TextTable values = new TextTable();
    check
        .outputs()
        .forEach(
            (name, value) ->
                values.row(
                    name, withUnit(study, name, value), check.foundAt().getOrDefault(name, "")));
    Optional.ofNullable(check.coarseOutputs())
        .ifPresent(
            coarse ->
                coarse.forEach(
                    (name, value) -> values.row(name + ", coarse", Numbers.quantity(value))));
    check
        .limitStates()
        .forEach((name, g) -> values.row("limit state " + name, Numbers.quantity(g)));
    String side = check.limitState() > 0 ? " (safe)" : " (fails)";
    values.row("limit state", Numbers.quantity(check.limitState()) + side);
    TextTable variables =
        new TextTable().row("variable", "distribution", "mean", "std", "5%", "95%");
    for (var each : check.variables()) {
      variables.row(
          TextFiles.printable(each.label()),
          String.valueOf(each.distribution()),
          each.statistics(),
          TextFiles.printable(Objects.requireNonNullElse(each.note(), "")));
    }
    String notes =
        check.variables().stream()
            .map(each -> TextFiles.printable(each.explanation()).indent(2))
            .collect(Collectors.joining());
    String read =
        check.data().stream().map(ReadInputs::describe).collect(Collectors.joining())
            + ReadInputs.describe(check.files(), check.records())
            + check.tables().stream().map(ReadInputs::describe).collect(Collectors.joining())
            + study.analyses().stream()
                .flatMap(each -> each.query().hazards().values().stream())
                .distinct()
                .map(ReadInputs::describe)
                .collect(Collectors.joining());
    TextTable given = new TextTable();
    study
        .given()
        .forEach(each -> given.row(TextFiles.printable(UpdateConverter.describe(study, each))));
    read += study.given().isEmpty() ? "" : "\nPf will be given these observations:\n" + given;
    String text =
        study.name() + " is in order. At the means:\n" + values + "\n" + variables + notes + read;
    if (check.runSeconds() == null) {
      return text;
    }
    TextTable costs = new TextTable();
    check.estimates().forEach(estimate -> costs.row(estimate.analysis(), describe(estimate)));
    String workers = Numbers.count(study.run().workers(), "worker");
    return "%s\nThe run took %s. A rough estimate for %s:\n%s"
            .formatted(text, Numbers.duration(check.runSeconds()), workers, costs)
        + (study.run().workers() > 1 && !study.run().isContinuous()
            ? "Each batch waits for its slowest run. If their times differ, add to run: schedule: continuous\n"
            : "");
  }

  private static String withUnit(Study study, String output, double value) {
    String unit = study.source().reported().getOrDefault(output, OutputLabel.NONE).unit();
    return Numbers.quantity(value) + (unit == null ? "" : " " + TextFiles.printable(unit));
  }

  private static String describe(CostEstimate estimate) {
    return estimate.runs() == null || estimate.hours() == null
        ? "counts its runs once it has begun; max_runs limits them"
        : Numbers.count(estimate.runs(), "run")
            + (estimate.coarseRuns() > 0 ? " (" + estimate.coarseRuns() + " coarse)" : "")
            + ", "
            + Numbers.duration(estimate.hours() * 3600);
  }
}
