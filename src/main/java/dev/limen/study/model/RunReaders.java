package dev.limen.study.model;

import dev.limen.solver.AdapterRunReader;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.calculix.CalculixResults;
import dev.limen.solver.deck.Deck;
import dev.limen.solver.deck.SourceFile;
import dev.limen.solver.opensees.Recorders;
import dev.limen.solver.table.PatternResults;
import dev.limen.solver.table.TableAdvisor;
import dev.limen.solver.table.TableResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Joins an adapter's signs, its result readers and what they must know of the deck. */
final class RunReaders {
  private RunReaders() {}

  static RunReader of(Adapter adapter, Deck deck) throws IOException {
    List<ResultReader> readers = new ArrayList<>();
    if (adapter.reader() == Adapter.Reader.CALCULIX) {
      readers.add(new CalculixResults(CommandLine.withoutExtension(deck.mainFile()), deck));
    }
    readers.add(
        new TableResults(
            adapter.reader() == Adapter.Reader.OPENSEES
                ? Recorders.in(scripts(deck))
                : TableAdvisor.NONE));
    readers.add(new PatternResults());
    return new AdapterRunReader(adapter.signs(), readers);
  }

  private static List<Path> scripts(Deck deck) {
    return deck.sources().stream()
        .filter(
            file ->
                file.name().equals(deck.mainFile()) || file.name().matches("(?is).*\\.(tcl|py)"))
        .map(SourceFile::path)
        .toList();
  }
}
