package dev.limen.deck.script;

import dev.limen.deck.DeckFiles;
import dev.limen.deck.DeckStyle;
import dev.limen.deck.DeckText;
import dev.limen.deck.FileSearch;
import dev.limen.deck.Language;
import dev.limen.deck.PlaceholderSyntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A scripting language with a solver's commands in it. */
public abstract class ScriptLanguage implements Language {
  final SolverCommands solver;

  ScriptLanguage(SolverCommands solver) {
    this.solver = solver;
  }

  @Override
  public boolean isComment(String line) {
    return line.stripLeading().startsWith("#");
  }

  @Override
  public void follow(DeckText main, DeckFiles deck) throws IOException {
    ScriptFiles files = new ScriptFiles(deck, solver);
    walk(main, files, command -> {});
    files.finish();
  }

  /**
   * Gives the commands of a script and of those that it reads, in the order in which they may run.
   */
  public void commands(
      Path script, PlaceholderSyntax syntax, FileSearch search, Consumer<ScriptCommand> listener)
      throws IOException {
    DeckFiles deck = new DeckFiles(new DeckStyle(null, syntax, Integer.MAX_VALUE, this), search);
    walk(deck.addMain(script), new ScriptFiles(deck, solver), listener);
  }

  abstract void walk(DeckText main, ScriptFiles files, Consumer<ScriptCommand> listener)
      throws IOException;
}
