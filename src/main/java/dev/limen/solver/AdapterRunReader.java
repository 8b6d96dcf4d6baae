package dev.limen.solver;

import dev.limen.model.Evaluation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Judges a run by its adapter's signs, and only then reads its result files. */
public final class AdapterRunReader implements RunReader {
  private final MessagePatterns signs;
  private final List<ResultReader> readers;

  public AdapterRunReader(MessagePatterns signs, List<ResultReader> readers) {
    this.signs = signs;
    this.readers = List.copyOf(readers);
  }

  @Override
  public Evaluation read(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    try {
      return judgeAndRead(folder, exitCode, outputs);
    } catch (StackOverflowError deep) {
      // Java's regular expressions recurse once for each repetition of a group.
      return Evaluation.broken(
          "a pattern repeats a group too often for a very long line. Repeat a class instead, as"
              + " [ab]* for (?:a|b)*");
    }
  }

  private Evaluation judgeAndRead(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    Optional<Evaluation> failure = new RunClassifier(folder, exitCode, signs).failure();
    if (failure.isPresent()) {
      return failure.get();
    }
    OutputCollector collector = new OutputCollector();
    try {
      for (ResultReader reader : readers) {
        reader.read(folder, outputs, collector);
      }
    } catch (ResultException unreadable) {
      return Evaluation.broken(String.valueOf(unreadable.getMessage()));
    }
    return collector.answer();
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
