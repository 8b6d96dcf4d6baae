package dev.limen.solver.adapter;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckStyle;
import dev.limen.deck.SourceFile;
import dev.limen.io.InputProblem;
import dev.limen.solver.AdapterRunReader;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.calculix.CalculixResults;
import dev.limen.solver.opensees.ScriptSurvey;
import dev.limen.solver.table.PatternResults;
import dev.limen.solver.table.TableAdvisor;
import dev.limen.solver.table.TableResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Joins what Limen knows of each solver to the adapter that asks for it. */
public final class SolverSupport {
  /** What is read besides tables and patterns. */
  public enum ReaderKind {
    TABLE,
    CALCULIX,
    OPENSEES
  }

  private SolverSupport() {}

  /**
   * Reads a deck and every file that it includes.
   *
   * @param filePatterns further files, folders or globs, counted from the study's folder
   * @throws dev.limen.io.BadInputException with every problem found
   */
  public static Deck loadDeck(
      Path deck, Path studyFolder, List<String> filePatterns, DeckStyle style) {
    return Deck.load(deck, studyFolder, filePatterns, style);
  }

  public static RunReader reader(
      ReaderKind kind, MessagePatterns signs, Deck deck, Consumer<InputProblem> warn)
      throws IOException {
    List<ResultReader> readers = new ArrayList<>();
    if (kind == ReaderKind.CALCULIX) {
      readers.add(new CalculixResults(deck.jobName(), deck));
    }
    TableAdvisor advisor = TableAdvisor.NONE;
    if (kind == ReaderKind.OPENSEES) {
      ScriptSurvey survey = ScriptSurvey.of(scripts(deck), signs.recovered());
      survey.unvouchedRetry().ifPresent(warn);
      advisor = survey.recorders();
    }
    readers.add(new TableResults(advisor));
    readers.add(new PatternResults());
    return new AdapterRunReader(signs, readers);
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
