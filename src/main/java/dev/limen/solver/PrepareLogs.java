package dev.limen.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Judges the steps before the solver. The first that fails ends a run, so the solver's streams are
 * then missing.
 */
final class PrepareLogs {
  private final List<Complaint> complaints = new ArrayList<>();
  private Optional<String> failure = Optional.empty();

  PrepareLogs(List<PrepareStep> steps, Path folder, int exitCode, MessagePatterns patterns)
      throws IOException {
    MessagePatterns either = patterns.ofAnyProgram();
    for (int i = 0; i < steps.size() && failure.isEmpty(); i++) {
      SolverLog log = new SolverLog(folder.resolve(PrepareStep.log(i)), either, new ArrayList<>());
      log.complaints().forEach(complaints::add);
      String next = i + 1 < steps.size() ? PrepareStep.log(i + 1) : ResultReader.STANDARD_OUTPUT;
      String subject = "step " + (i + 1) + " of model.prepare (" + steps.get(i).program() + ") ";
      String sign = log.broken().isEmpty() ? log.noAnswer() : log.broken();
      if (!sign.isEmpty()) {
        failure = Optional.of(subject + "broke: " + sign);
      } else if (!Files.exists(folder.resolve(next))) {
        String how =
            exitCode == 0
                ? "did not write " + steps.get(i).missingIn(folder).orElse("its files")
                : "ended with exit code " + exitCode;
        failure =
            Optional.of(
                subject
                    + how
                    + log.complaints()
                        .findFirst()
                        .map(first -> ": " + first.text())
                        .orElse(
                            log.tail().isEmpty()
                                ? "; it printed nothing"
                                : "; it last printed: " + log.tail()));
      }
    }
  }

  Optional<String> failure() {
    return failure;
  }

  List<Complaint> complaints() {
    return complaints;
  }
}
