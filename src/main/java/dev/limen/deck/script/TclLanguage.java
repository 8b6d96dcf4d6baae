package dev.limen.deck.script;

import dev.limen.deck.DeckText;
import java.io.IOException;
import java.util.function.Consumer;

/** Follows the scripts that a Tcl script sources, and the words in it that name files. */
public final class TclLanguage extends ScriptLanguage {
  public TclLanguage(SolverCommands solver) {
    super(solver);
  }

  @Override
  public boolean isMovable(String line) {
    return solver.isMeshLine(line);
  }

  @Override
  public String include(String name) {
    return "source " + name + "\n";
  }

  @Override
  void walk(DeckText main, ScriptFiles files, Consumer<ScriptCommand> listener) throws IOException {
    new TclWalker(files, listener).walk(new ScriptFiles.SourcedScript(main.name(), main), true, 0);
  }
}
