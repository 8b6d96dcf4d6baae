package dev.limen.execution;

import dev.limen.solver.Output;
import dev.limen.store.RunStore;
import dev.limen.store.StoreEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;

/** Lays out a stored run's files again, for as long as something is read from them. */
record KeptFiles(RunStore store, ScratchFolder scratch) {
  /** Empty if the files are gone. */
  <T> Optional<T> read(
      StoreEntry entry, Collection<Output> outputs, IOFunction<Path, Optional<T>> reader)
      throws IOException {
    Path folder = scratch.newFolder(entry.run().key());
    try {
      if (entry.resultBytes() > 0 && outputs.stream().anyMatch(Output::needsDeck)) {
        store.decks().restore(store.deckOf(entry.run().key()), folder);
      }
      return store.results().restore(entry, folder) ? reader.apply(folder) : Optional.empty();
    } finally {
      scratch.delete(folder);
    }
  }
}
