package dev.limen.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Judges a run by its adapter's signs, and only then reads its result files. */
public final class AdapterRunReader implements RunReader {
  private final Signs signs;
  private final List<ResultReader> readers;

  public AdapterRunReader(Signs signs, List<ResultReader> readers) {
    this.signs = signs;
    this.readers = List.copyOf(readers);
  }

  @Override
  public RunOutcome read(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    try {
      return judgeAndRead(folder, exitCode, outputs);
    } catch (StackOverflowError deep) {
      // Java's regular expressions recurse once for each repetition of a group.
      return new RunOutcome.Broken(
          "a pattern repeats a group too often for a very long line. Repeat a class instead, as"
              + " [ab]* for (?:a|b)*");
    }
  }

  private RunOutcome judgeAndRead(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    Optional<RunOutcome> failure = new Verdict(folder, exitCode, signs).failure();
    if (failure.isPresent()) {
      return failure.get();
    }
    Findings findings = new Findings();
    try {
      for (ResultReader reader : readers) {
        reader.read(folder, outputs, findings);
      }
    } catch (ResultException unreadable) {
      return unreadable.outcome();
    }
    return findings.answer();
  }

  @Override
  public String rules() {
    return String.join(
        "\n",
        signs.success().toString(),
        signs.noAnswer().toString(),
        signs.broken().toString(),
        signs.recovered(),
        signs.logs().toString());
  }
}
