package dev.limen.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.LineReader;
import dev.limen.io.AtomicFile;
import dev.limen.io.Folders;
import dev.limen.model.ResultField;
import dev.limen.model.RunProgress;
import dev.limen.solver.FieldFile;
import dev.limen.solver.FieldSink;
import dev.limen.solver.FieldWriter;
import dev.limen.solver.Output;
import dev.limen.solver.PlaceNames;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.store.RunStore;
import dev.limen.store.StoreEntry;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.IOSupplier;

/**
 * The fields and the progress of runs. They are written into the store while a run is read. For a
 * stored run that lacks them, they are read from its kept result files.
 */
final class RunDetails {
  private final RunStore store;
  private final KeptFiles kept;
  private final ModelDefinition model;
  private final boolean keepsFields;

  /** By the key of an output. They are read from one run, so that all runs use the same. */
  private final Map<String, PlaceNames> names = new ConcurrentHashMap<>();

  RunDetails(RunStore store, ScratchFolder scratch, RunPlan plan) {
    this.store = store;
    this.kept = new KeptFiles(store, scratch);
    this.model = plan.model();
    this.keepsFields = plan.keepsFields();
  }

  /** Where the fields of a run go; on any thread. */
  Function<Output, FieldSink> sinks(String run) {
    return output ->
        keepsFields && output.reduction().isExtreme()
            ? new FieldWriter(fieldFile(run, output))
            : FieldSink.NONE;
  }

  /** A field that an earlier release may have misread is not found under this name. */
  private Path fieldFile(String run, Output output) {
    String revision = model.reader().wasMisread(output) ? RunReader.REVISION : "";
    return store.details().file(run, revision + output.key());
  }

  Optional<ResultField> field(String run, Output output) throws IOException {
    Path file = fieldFile(run, output);
    if (output.isByRow() && !names.containsKey(output.key())) {
      names.put(
          output.key(), ask(ResultReader::names, run, output, Function.identity()).orElse(output));
    }
    return find(
        run,
        List.of(output),
        () -> FieldFile.open(file, output, names.getOrDefault(output.key(), output)),
        (folder, exitCode) ->
            model
                .reader()
                .read(folder, exitCode, List.of(output), wanted -> new FieldWriter(file)));
  }

  /**
   * Whether a run without an answer ended as usual, and wrote as many lines as one that converged.
   * False if the files of either are gone.
   */
  boolean reachedItsEnd(String run, String converged) throws IOException {
    List<Output> outputs = outputs();
    long lines =
        fromKeptFiles(
                run,
                outputs,
                (folder, exitCode) ->
                    model.reader().mayHaveRecovered(folder, exitCode, outputs)
                        ? writtenLines(folder)
                        : -1L)
            .orElse(-1L);
    return lines >= 0
        && lines
            >= fromKeptFiles(converged, outputs, (folder, exitCode) -> writtenLines(folder))
                .orElse(Long.MAX_VALUE);
  }

  <T, R> Optional<R> ask(
      RunReader.Inquiry<T> inquiry, String run, Output output, Function<T, R> use)
      throws IOException {
    return fromKeptFiles(
            run,
            List.of(output),
            (folder, exitCode) -> model.reader().ask(inquiry, folder, exitCode, output).map(use))
        .flatMap(Function.identity());
  }

  private List<Output> outputs() {
    return model.outputs().stream().map(ModelDefinition.NamedOutput::output).toList();
  }

  private static long writtenLines(Path folder) throws IOException {
    long count = 0;
    for (String name : Folders.fileSizes(folder).keySet()) {
      if (!name.equals(ResultReader.STANDARD_OUTPUT)
          && !name.equals(ResultReader.STANDARD_ERROR)
          && !name.endsWith(".log")) {
        try (LineReader lines = LineReader.open(folder.resolve(name))) {
          while (lines.next() != null) {
            count++;
          }
        }
      }
    }
    return count;
  }

  /** Keeps the progress of a run without an answer; on any thread. */
  void keepProgress(String run, Path folder) throws IOException {
    ProgressReader reader = model.reader().progress().orElse(null);
    RunProgress progress = reader == null ? null : reader.read(folder).orElse(null);
    if (reader != null && progress != null) {
      String text = progress.step() + " " + progress.reached() + " " + progress.failed();
      AtomicFile.writeShared(
          store.details().file(run, reader.key()), out -> out.write(text.getBytes(UTF_8)));
    }
  }

  Optional<RunProgress> progress(String run) throws IOException {
    ProgressReader reader = model.reader().progress().orElse(null);
    // Beside a capacity, runs that have all their outputs stop too, so the stop tells nothing of an
    // edge.
    return reader == null || outputs().stream().anyMatch(Output::isCapacity)
        ? Optional.empty()
        : find(
            run,
            outputs(),
            () -> parseProgress(store.details().file(run, reader.key())),
            (folder, exitCode) -> keepProgress(run, folder));
  }

  private static Optional<RunProgress> parseProgress(Path file) throws IOException {
    try {
      String[] words = Files.readString(file).split(" ", -1);
      return Optional.of(
          new RunProgress(
              Integer.parseInt(words[0]),
              Double.parseDouble(words[1]),
              Double.parseDouble(words[2])));
    } catch (NoSuchFileException
        | CharacterCodingException
        | NumberFormatException
        | IndexOutOfBoundsException unusable) {
      return Optional.empty();
    }
  }

  private <T> Optional<T> find(
      String run,
      List<Output> outputs,
      IOSupplier<Optional<T>> stored,
      IOBiConsumer<Path, Integer> reread)
      throws IOException {
    Optional<T> found = stored.get();
    return found.isPresent()
        ? found
        : fromKeptFiles(
                run,
                outputs,
                (folder, exitCode) -> {
                  reread.accept(folder, exitCode);
                  return stored.get();
                })
            .flatMap(Function.identity());
  }

  private <T> Optional<T> fromKeptFiles(
      String run, List<Output> outputs, IOBiFunction<Path, Integer, T> reader) throws IOException {
    StoreEntry entry = store.find(List.of(run)).get(run);
    return entry == null
        ? Optional.empty()
        : kept.read(
            entry, outputs, folder -> Optional.of(reader.apply(folder, entry.run().exitCode())));
  }
}
