package dev.limen.solver;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.Folders;
import dev.limen.model.Evaluation;
import dev.limen.model.OutputValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gathers the outputs of one run from the files in its folder. */
public final class OutputCollector implements AutoCloseable {
  private static final String OWN_FILES = "limen-\\w+\\.txt";

  private final Path folder;
  private final boolean hasStopped;
  private final Collection<? extends Output> outputs;
  private final Function<Output, FieldSink> newSink;
  private final Map<String, FieldSink> sinks = new HashMap<>();
  private final Map<String, OutputValue> values = new LinkedHashMap<>();
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();

  OutputCollector(
      Path folder, Collection<? extends Output> outputs, Function<Output, FieldSink> newSink) {
    this(folder, outputs, newSink, false);
  }

  OutputCollector(
      Path folder,
      Collection<? extends Output> outputs,
      Function<Output, FieldSink> newSink,
      boolean hasStopped) {
    this.hasStopped = hasStopped;
    this.newSink = newSink;
    this.folder = folder;
    this.outputs = outputs;
  }

  /** Whether the solver stopped before its end, so that only what converged may be read. */
  public boolean hasStopped() {
    return hasStopped;
  }

  Collection<? extends Output> outputs() {
    return outputs;
  }

  /** For a pass of its own over one output of the same run. */
  public OutputCollector apart(Output output, FieldSink sink) {
    return new OutputCollector(folder, List.of(output), wanted -> sink, hasStopped);
  }

  /** The wanted outputs of one type, in groups that share a file. */
  public <T extends Output> Collection<List<T>> wanted(Class<T> type, Function<T, ?> file) {
    return outputs.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .collect(Collectors.groupingBy(file, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** A result file's path, if the solver wrote it. */
  public Path requireFile(String name) throws IOException {
    if (Files.isRegularFile(file(name))) {
      return file(name);
    }
    List<String> held = new ArrayList<>(Folders.fileSizes(folder).keySet());
    held.removeIf(path -> path.matches(OWN_FILES));
    throw new ResultException(
        "the solver did not write %s; the run's folder holds %s"
            .formatted(name, held.isEmpty() ? "no files" : Excerpts.list(held)));
  }

  /** Where an output's values go before they are reduced. Of equal outputs, the first has it. */
  public FieldSink field(Output output) {
    return sinks.containsKey(output.key())
        ? FieldSink.NONE
        : sinks.computeIfAbsent(output.key(), key -> newSink.apply(output));
  }

  public void put(Output output, OutputValue value) {
    values.put(output.key(), value);
  }

  /** With what was found when it was read {@link #apart}. */
  void put(Output output, OutputValue value, List<Diagnostic> found) {
    put(output, value);
    found.forEach(
        each -> diagnostics.add(each.subject().isEmpty() ? each : each.withSubject(output.key())));
  }

  public void warn(Output output, Code code, String warning) {
    diagnostics.add(new Diagnostic(code, output.key(), warning));
  }

  /** Of the whole run, whichever outputs a study reads from it. */
  public void warn(Code code, String warning) {
    diagnostics.add(new Diagnostic(code, warning));
  }

  Evaluation answer() {
    return Evaluation.answered(Map.copyOf(values), List.copyOf(diagnostics));
  }

  @Override
  public void close() {
    sinks.forEach((key, sink) -> sink.close(values.containsKey(key)));
  }
}
