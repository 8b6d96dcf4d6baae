package dev.limen.cli;

import dev.limen.init.StudyDrafter;
import dev.limen.study.StudyFile;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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
      description = "A CalculiX deck or an OpenSees script in Tcl or Python, or a notebook.")
  private Path deck = Path.of("");

  @Option(
      names = "--command",
      paramLabel = "COMMAND",
      description =
          "The solver or interpreter, with any arguments, for the trial runs and the study.")
  private String command = "";

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "The longest that one trial run may take, such as 10m. The default is 1m.")
  private Duration timeout = Duration.ofMinutes(1);

  /** A study counts a program's path from its own folder, and the user from the current one. */
  private List<String> words() {
    return Stream.of(new File(command).isFile() ? new String[] {command} : command.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(
            word ->
                new File(word).getParent() != null && new File(word).isFile()
                    ? new File(word).getAbsolutePath()
                    : word)
        .toList();
  }

  @Override
  public Integer call() {
    StudyDrafter.DraftedStudy written =
        StudyDrafter.write(
            deck,
            new StudyDrafter.TrialSettings(words(), timeout),
            (file, text) -> StudyFile.parse(file, text, null).models().get(0));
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
