package dev.limen.cli;

import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.Progress;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.FolderLock;
import dev.limen.io.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "status",
    description = "Shows how a running study stands, or how it ended.",
    footer = {"%nExample:", "  limen status study.yaml"})
final class StatusCommand implements Callable<Integer> {
  @ParentCommand private LimenCommand limen;
  @Mixin private StudyLocation location = new StudyLocation();

  @Option(names = "--json", description = "Prints the state and progress as JSON.")
  private boolean json;

  enum State {
    NOT_STARTED,
    RUNNING,
    KILLED,
    ENDED
  }

  record Standing(State state, @Nullable Progress progress, @Nullable StudyResult results) {}

  @Override
  public Integer call() throws IOException {
    ResultFolder folder = location.folder();
    Optional<String> holder = FolderLock.holder(folder.path());
    Standing standing = standing(folder, holder.isPresent());
    limen
        .console()
        .result(json ? Json.write(standing) : describe(standing, folder, holder.orElse("")));
    return 0;
  }

  private static Standing standing(ResultFolder folder, boolean locked) throws IOException {
    Progress progress = folder.readProgress().orElse(null);
    if (locked || progress != null) {
      return new Standing(locked ? State.RUNNING : State.KILLED, progress, null);
    }
    return Files.exists(folder.resultsFile())
        ? new Standing(State.ENDED, null, folder.readResults())
        : new Standing(State.NOT_STARTED, null, null);
  }

  private static String describe(Standing standing, ResultFolder folder, String holder) {
    String headline =
        switch (standing.state()) {
          case NOT_STARTED ->
              "Not started: " + folder.path() + " holds no results. Use 'limen run'.";
          case RUNNING -> "Running: " + holder;
          case KILLED ->
              "Not running: it was killed as shown below. 'limen run' goes on from there.";
          case ENDED -> "Not running. The last results:\n";
        };
    if (standing.results() != null) {
      return headline + "\n" + Summary.of(standing.results(), folder);
    }
    return standing.progress() == null ? headline : headline + "\n" + table(standing.progress());
  }

  private static TextTable table(Progress progress) {
    TextTable table = new TextTable();
    table.row("Study", progress.study());
    table.row(
        "Analysis", progress.analysis() + ", " + progress.number() + " of " + progress.analyses());
    table.row(
        "Work",
        progress.work()
            + (progress.runs() == null ? "" : ", " + progress.runs().reused() + " from the store"));
    table.row("Estimate", estimate(progress));
    Long left = progress.secondsLeft();
    return table.row(
        "Time left",
        left == null ? "not known yet" : "about " + Numbers.duration(left) + " for this analysis");
  }

  private static String estimate(Progress progress) {
    if (progress.pf() == null) {
      return "none yet";
    }
    String interval =
        progress.interval() == null ? "" : " (" + Numbers.interval(progress.interval()) + ")";
    return "Pf "
        + Numbers.probability(progress.pf())
        + interval
        + ", beta "
        + Numbers.beta(progress.beta());
  }
}
