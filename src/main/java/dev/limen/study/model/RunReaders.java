package dev.limen.study.model;

import dev.limen.solver.AdapterRunReader;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.calculix.CalculixResults;
import dev.limen.solver.deck.Deck;
import dev.limen.solver.deck.SourceFile;
import dev.limen.solver.opensees.ScriptSurvey;
import dev.limen.solver.table.PatternResults;
import dev.limen.solver.table.TableAdvisor;
import dev.limen.solver.table.TableResults;
import dev.limen.study.yaml.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Joins an adapter's signs, its result readers and what they must know of the deck. */
final class RunReaders {
  private RunReaders() {}

  static RunReader of(Adapter adapter, Deck deck, Problems problems) throws IOException {
    List<ResultReader> readers = new ArrayList<>();
    if (adapter.reader() == Adapter.Reader.CALCULIX) {
      readers.add(new CalculixResults(CommandLine.withoutExtension(deck.mainFile()), deck));
    }
    TableAdvisor advisor = TableAdvisor.NONE;
    if (adapter.reader() == Adapter.Reader.OPENSEES) {
      ScriptSurvey survey = ScriptSurvey.of(scripts(deck), adapter.signs().recovered());
      survey.unvouchedRetry().ifPresent(problems::warn);
      advisor = survey.recorders();
    }
    readers.add(new TableResults(advisor));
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
