package dev.limen.solver.adapter;

import dev.limen.deck.Deck;
import dev.limen.deck.LineReader;
import dev.limen.diagnostic.Code;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.OutputProgress;
import dev.limen.solver.PrepareStep;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.ResultReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.calculix.CalculixInspector;
import dev.limen.solver.calculix.CalculixResults;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.ResultSource;
import dev.limen.solver.opensees.OpenSeesFiles;
import dev.limen.solver.opensees.OpenSeesInspector;
import dev.limen.solver.opensees.ScriptSummary;
import dev.limen.solver.table.PatternResults;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import dev.limen.solver.table.TableResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Joins what Limen knows of each solver to the adapter or the deck that asks for it. */
public final class SolverSupport {
  private static final int LINES_TO_RECOGNISE = 1000;

  /** What is read besides tables and patterns. */
  public enum ReaderKind {
    TABLE,
    CALCULIX,
    OPENSEES
  }

  private SolverSupport() {}

  /**
   * Makes the reader of a deck's runs.
   *
   * @param declared the study's own way to tell progress, which replaces the solver's
   */
  public static RunReader reader(
      ReaderKind kind,
      MessagePatterns patterns,
      List<PrepareStep> steps,
      Deck deck,
      Optional<ProgressReader> declared,
      BiConsumer<Code, InputProblem> warn)
      throws IOException {
    List<ResultReader> readers = new ArrayList<>();
    Optional<ProgressReader> progress = declared;
    if (kind == ReaderKind.CALCULIX) {
      CalculixResults results = new CalculixResults(deck);
      readers.add(results);
      progress = declared.or(() -> Optional.of(results.progress()));
    }
    TableCheck check = TableCheck.NONE;
    boolean confirmsItself = false;
    if (kind == ReaderKind.OPENSEES) {
      ScriptSummary scripts = new ScriptSummary(deck, patterns.recovered());
      scripts.unconfirmedRetry().ifPresent(retry -> warn.accept(Code.UNCONFIRMED_RETRY, retry));
      check = scripts.recorderCheck();
      if (declared.orElse(null) instanceof OutputProgress it
          && it.output() instanceof TableOutput table
          && scripts.setsBack(table)) {
        progress =
            Optional.of(new OutputProgress(table, it.history(), it.complete(), it.readers(), true));
      }
      confirmsItself = scripts.confirms();
    }
    readers.add(new TableResults(check));
    readers.add(new PatternResults());
    return new RunReader(patterns, steps, readers, progress, confirmsItself);
  }

  /**
   * The files that a Python script is seen to read, by their names when it is called by this
   * spelling.
   */
  public static Map<String, Path> readByPython(Path script, String spelling) throws IOException {
    return OpenSeesFiles.PYTHON.filesRead(script, spelling);
  }

  /**
   * Inspects a plain deck, whose solver is told by its name or else by its first lines.
   *
   * @param source where a script's results are looked for
   */
  public static DeckInspection inspect(Path deck, ResultSource source) throws IOException {
    String name = deck.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".inp")) {
      return CalculixInspector.inspect(deck);
    }
    if (name.endsWith(".tcl") || name.endsWith(".py")) {
      return OpenSeesInspector.inspect(deck, name.endsWith(".py"), source);
    }
    try (LineReader lines = LineReader.open(deck)) {
      String line;
      while ((line = lines.nextVerbatim()) != null && lines.number() < LINES_TO_RECOGNISE) {
        if (CalculixInspector.recognises(line)) {
          return CalculixInspector.inspect(deck);
        }
        if (OpenSeesInspector.recognises(line)) {
          return OpenSeesInspector.inspect(deck, false, source);
        }
      }
    }
    throw new BadInputException(
        deck,
        0,
        "init reads CalculiX decks (.inp) and OpenSees scripts (.tcl, .py, .ipynb). For another model, copy"
            + " a study from the examples and put placeholders such as ${E} in the deck.");
  }
}
