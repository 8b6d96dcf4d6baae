package dev.limen.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.AtomicFile;
import dev.limen.model.ResultField;
import dev.limen.model.RunProgress;
import dev.limen.solver.FieldFile;
import dev.limen.solver.FieldSink;
import dev.limen.solver.FieldWriter;
import dev.limen.solver.Output;
import dev.limen.solver.ProgressReader;
import dev.limen.store.RunStore;
import dev.limen.store.StoreEntry;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOFunction;

/**
 * The fields and the progress of runs. They are written into the store while a run is read. For a
 * stored run that lacks them, they are read from its kept result files.
 */
final class RunDetails {
  private final RunStore store;
  private final ScratchFolder scratch;
  private final ModelDefinition model;
  private final boolean keepsFields;

  RunDetails(RunStore store, ScratchFolder scratch, RunPlan plan) {
    this.store = store;
    this.scratch = scratch;
    this.model = plan.model();
    this.keepsFields = plan.keepsFields();
  }

  /** Where the fields of a run go; on any thread. */
  Function<Output, FieldSink> sinks(String run) {
    return output ->
        keepsFields && output.reduction().isExtreme()
            ? new FieldWriter(store.details().file(run, output.key()))
            : FieldSink.NONE;
  }

  Optional<ResultField> field(String run, Output output) throws IOException {
    return find(
        run,
        output.key(),
        file -> FieldFile.open(file, output),
        (folder, exitCode) -> model.reader().read(folder, exitCode, List.of(output), sinks(run)));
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
    return reader == null
        ? Optional.empty()
        : find(
            run,
            reader.key(),
            RunDetails::parseProgress,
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
      String detail,
      IOFunction<Path, Optional<T>> parser,
      IOBiConsumer<Path, Integer> reread)
      throws IOException {
    Path file = store.details().file(run, detail);
    Optional<T> found = parser.apply(file);
    StoreEntry entry = found.isPresent() ? null : store.find(List.of(run)).get(run);
    if (entry == null) {
      return found;
    }
    Path folder = scratch.newFolder(run);
    try {
      if (store.results().restore(entry, folder)) {
        reread.accept(folder, entry.run().exitCode());
      }
      return parser.apply(file);
    } finally {
      scratch.delete(folder);
    }
  }
}
