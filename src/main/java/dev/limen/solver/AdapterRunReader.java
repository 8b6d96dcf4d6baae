package dev.limen.solver;

import dev.limen.model.Evaluation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Judges a run by its adapter's message patterns, and only then reads its result files. */
public record AdapterRunReader(
    MessagePatterns patterns, List<ResultReader> readers, Optional<ProgressReader> progress)
    implements RunReader {
  @Override
  public Evaluation read(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    return read(folder, exitCode, outputs, output -> FieldSink.NONE);
  }

  @Override
  public Evaluation read(
      Path folder,
      int exitCode,
      Collection<? extends Output> outputs,
      Function<Output, FieldSink> sinks)
      throws IOException {
    try (OutputCollector collector = new OutputCollector(folder, outputs, sinks)) {
      Optional<Evaluation> failure = new RunClassifier(folder, exitCode, patterns).failure();
      if (failure.isPresent()) {
        return failure.get();
      }
      for (ResultReader reader : readers) {
        reader.read(collector);
      }
      return collector.answer();
    } catch (ResultException unreadable) {
      return Evaluation.broken(String.valueOf(unreadable.getMessage()));
    } catch (StackOverflowError deep) {
      // Java's regular expressions recurse once for each repetition of a group.
      return Evaluation.broken(
          "a pattern repeats a group too often for a very long line. Repeat a class instead, as"
              + " [ab]* for (?:a|b)*");
    }
  }

  @Override
  public String rules() {
    return String.join(
        "\n",
        patterns.success().toString(),
        patterns.noAnswer().toString(),
        patterns.broken().toString(),
        patterns.recovered(),
        patterns.logs().toString());
  }
}
