package dev.limen.init;

import dev.limen.deck.LineReader;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.execution.process.Termination;
import dev.limen.model.Evaluation;
import dev.limen.solver.Output;
import dev.limen.solver.ResultReader;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** One short run of a new study's model, in a folder that will be thrown away. */
record TrialRun(Path folder, Termination.Exited exit) {
  private static final Pattern ROW = Pattern.compile("\\s*[-+.\\d][-+.,\\deE\\s]*");

  /**
   * The finite values of a model's outputs, by name. What keeps one from being read goes to the
   * consumer.
   */
  Map<String, Double> outputs(ModelDefinition model, BiConsumer<String, String> unread)
      throws IOException {
    Map<String, Double> outputs = new LinkedHashMap<>();
    List<NamedOutput> open = new ArrayList<>(model.outputs());
    while (!open.isEmpty()) {
      try {
        Evaluation read =
            model
                .reader()
                .read(
                    folder,
                    exit.code(),
                    open.stream().map(NamedOutput::output).distinct().toList());
        if (!read.isAnswered() && open.size() > 1 && failure(model).isEmpty()) {
          // One file may be missing while the others are whole.
          for (NamedOutput each : open) {
            outputs.putAll(outputs(model.withOutputs(List.of(each)), unread));
          }
          return outputs;
        }
        for (NamedOutput each : open) {
          double value = read.value(each.output().key());
          if (Double.isFinite(value)) {
            outputs.put(each.name(), value);
          } else {
            unread.accept(
                each.name(), read.isAnswered() ? "it is not a finite number" : read.complaint());
          }
        }
        return outputs;
      } catch (UnmatchedOutputException unmatched) {
        open.stream()
            .filter(each -> each.output().key().equals(unmatched.outputKey()))
            .forEach(each -> unread.accept(each.name(), unmatched.complaint()));
        open.removeIf(each -> each.output().key().equals(unmatched.outputKey()));
      }
    }
    return outputs;
  }

  /** How the solver failed, whatever the outputs. */
  Optional<Evaluation> failure(ModelDefinition model) throws IOException {
    return Optional.of(model.reader().read(folder, exit.code(), List.of()))
        .filter(read -> !read.isAnswered());
  }

  /**
   * Whether the model's first output is a peak that this run has passed, even if it then stopped.
   */
  boolean hasPassedPeak(ModelDefinition model) throws IOException {
    Output first = model.outputs().get(0).output();
    try {
      return first.isCapacity()
          && model.reader().read(folder, exit.code(), List.of(first)).outputs().values().stream()
              .anyMatch(peak -> Double.isFinite(peak.value()) && !peak.isLowerBound());
    } catch (UnmatchedOutputException unread) {
      return false;
    }
  }

  /** Takes a run that printed non-convergence and went on for one that has recovered. */
  void confirm(String recoveredMark) throws IOException {
    Files.writeString(
        folder.resolve(ResultReader.STANDARD_OUTPUT),
        "\n" + recoveredMark + "\n",
        StandardOpenOption.APPEND);
  }

  /** The number of columns in a file's last row of numbers; 0 if it has none. */
  int width(String file) {
    int width = 0;
    try (LineReader lines = LineReader.open(folder.resolve(file))) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        width = ROW.matcher(line).matches() ? line.strip().split("[,\\s]+", -1).length : width;
      }
    } catch (IOException missing) {
      return 0;
    }
    return width;
  }
}
