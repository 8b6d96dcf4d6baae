package dev.limen.cli;

import dev.limen.init.StudyDrafter;
import dev.limen.study.StudyFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description = {
      "Writes study.yaml and a template beside a deck, and overwrites nothing.",
      "If the solver is installed, a few short trial runs choose the outputs and a first limit."
    },
    footer = {"%nExample:", "  limen init beam.inp"})
final class InitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DECK",
      description = "A CalculiX deck or an OpenSees script in Tcl or Python.")
  private Path deck = Path.of("");

  @Override
  public Integer call() {
    StudyDrafter.DraftedStudy written =
        StudyDrafter.write(deck, (file, text) -> StudyFile.parse(file, text, null).models().get(0));
    PrintWriter out = spec.commandLine().getOut();
    written.files().forEach(file -> out.println("Wrote " + file));
    out.println("Variables: " + String.join(", ", written.variables()));
    out.println("Outputs: " + String.join(", ", written.outputs()));
    written.notes().forEach(out::println);
    String study = written.study().toString();
    out.println("The scatter and the limit are made up: replace what is marked PLACEHOLDER.");
    out.println("Next: limen check " + (study.contains(" ") ? '"' + study + '"' : study));
    return 0;
  }
}
