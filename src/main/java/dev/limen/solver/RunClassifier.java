package dev.limen.solver;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Decides from a run's exit code and messages whether its result files may be believed. */
final class RunClassifier {
  private static final int SIGNAL_BASE = 128;
  private static final int LAST_SIGNAL = 64;

  private final MessagePatterns signs;
  private final int exitCode;
  private final List<Log> logs = new ArrayList<>();

  RunClassifier(Path folder, int exitCode, MessagePatterns signs) throws IOException {
    this.signs = signs;
    this.exitCode = exitCode;
    logs.add(Log.read(folder.resolve(RunReader.STANDARD_ERROR), signs));
    logs.add(Log.read(folder.resolve(RunReader.STANDARD_OUTPUT), signs));
    for (String name : signs.logs()) {
      logs.add(Log.read(folder.resolve(name), signs));
    }
  }

  /** How the run failed; empty if it finished. */
  Optional<Evaluation> failure() {
    Optional<String> breakage =
        first(log -> log.brokeOfItself() ? log.broken() : "").or(this::crash);
    if (breakage.isPresent()) {
      return breakage.map(Evaluation::broken);
    }
    return nonConvergence()
        .map(complaint -> Evaluation.unanswered(EvaluationStatus.NO_ANSWER, complaint))
        .or(() -> first(Log::broken).or(this::unfinished).map(Evaluation::broken));
  }

  // Java gives 128 plus the signal on Unix; a crash on Windows gives a negative status.
  private Optional<String> crash() {
    boolean signalled = exitCode > SIGNAL_BASE && exitCode <= SIGNAL_BASE + LAST_SIGNAL;
    return signalled || exitCode < -1 ? unfinished() : Optional.empty();
  }

  private Optional<String> nonConvergence() {
    if (logs.stream().anyMatch(Log::recovered)) {
      return Optional.empty();
    }
    String sequel = first(Log::broken).map(error -> "; then: " + error).orElse("");
    String advice =
        signs.recovered().isEmpty()
            ? ""
            : " (a script that recovers from this must print '"
                + signs.recovered()
                + "' at its end)";
    return first(Log::noAnswer).map(complaint -> complaint + sequel + advice);
  }

  private Optional<String> unfinished() {
    if (exitCode != 0) {
      return Optional.of("the solver ended with exit code " + exitCode + lastWords());
    }
    return signs.success().stream()
        .filter(sign -> logs.stream().noneMatch(log -> log.printed(sign)))
        .findFirst()
        .map(
            sign ->
                "the solver did not finish an analysis: no line matches '"
                    + sign
                    + "'"
                    + lastWords());
  }

  private String lastWords() {
    return first(Log::tail)
        .map(tail -> "; it last printed: " + tail)
        .orElse("; it printed nothing");
  }

  private Optional<String> first(Function<Log, String> text) {
    return logs.stream().map(text).filter(found -> !found.isEmpty()).findFirst();
  }
}
