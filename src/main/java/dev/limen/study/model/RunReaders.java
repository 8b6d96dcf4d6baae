package dev.limen.study.model;

import dev.limen.solver.AdapterRunReader;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.calculix.CalculixResults;
import dev.limen.solver.calculix.DeckFiles;
import dev.limen.solver.deck.Deck;
import dev.limen.solver.deck.SourceFile;
import dev.limen.solver.opensees.Recorders;
import dev.limen.solver.table.PatternResults;
import dev.limen.solver.table.TableAdvisor;
import dev.limen.solver.table.TableResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Joins an adapter's signs, its result readers and what they must know of the deck. */
final class RunReaders {
  private RunReaders() {}

  static RunReader of(Adapter adapter, Deck deck, Path deckFile) throws IOException {
    List<ResultReader> readers = new ArrayList<>();
    if (adapter.reader() == Adapter.Reader.CALCULIX) {
      Map<String, Path> files = new LinkedHashMap<>();
      deck.sources().forEach(source -> files.put(source.name(), source.path()));
      readers.add(
          new CalculixResults(
              CommandLine.withoutExtension(deck.mainFile()), new DeckFiles(deckFile, files)));
    }
    readers.add(
        new TableResults(
            adapter.reader() == Adapter.Reader.OPENSEES
                ? Recorders.in(scripts(deck, deckFile))
                : TableAdvisor.NONE));
    readers.add(new PatternResults());
    return new AdapterRunReader(adapter.signs(), readers);
  }

  private static List<Path> scripts(Deck deck, Path deckFile) {
    Stream<Path> others =
        deck.sources().stream()
            .map(SourceFile::path)
            .filter(
                path ->
                    !CommandLine.same(path, deckFile)
                        && path.toString().matches("(?is).*\\.(tcl|py)(\\.ftl)?"));
    return Stream.concat(Stream.of(deckFile), others).toList();
  }
}
