package dev.limen.cli;

import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.StudyStatus;
import dev.limen.analysis.run.StudyRun;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    description = "Runs a study's analyses, or goes on where an earlier call stopped.",
    footer = {
      "%nExamples:",
      "  limen run study.yaml",
      "  limen run study.yaml --method form --workers 4 --json",
      "  limen run a.yaml b.yaml c.yaml     # a queue, with a closing table",
      "%nExit codes: 0 all converged; 2 bad input; 3 not converged or out of budget;",
      "4 the solver is missing or keeps breaking, or the disk cannot be used; 130 or 143 interrupted."
    })
final class RunCommand implements Callable<Integer> {
  @ParentCommand private CommandContext limen;

  @Parameters(
      paramLabel = "STUDY",
      arity = "0..*",
      defaultValue = "study.yaml",
      description = "Study files, run in turn (default: study.yaml).")
  private List<Path> files = List.of();

  @Mixin private StudyOptions options = new StudyOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The results folder (default: STUDY-NAME.limen beside the study); for a queue, the"
              + " folder that holds theirs.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Prints results.json instead of the summary.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    return Exit.code(files.size() == 1 ? runOne(load(files.get(0))) : runQueue());
  }

  private Study load(Path file) {
    return options.apply(StudyFile.load(file));
  }

  private StudyStatus runOne(Study study) throws IOException {
    ResultFolder folder = new ResultFolder(out == null ? study.outFolder() : out);
    StudyRun.Completion completion = limen.run(study, folder);
    StudyResult result = completion.result();
    limen.console().result(json ? Json.write(result) : Summary.of(result, folder));
    return completion.status();
  }

  private StudyStatus runQueue() {
    StudyQueue queue = new StudyQueue(limen, out);
    files.forEach(file -> queue.add(file, this::load));
    StudyStatus status = queue.run(!json);
    limen.console().result(json ? Json.write(queue.results()) : queue.closingTable());
    return status;
  }
}
