package dev.limen.deck.script;

import java.io.IOException;

/** The commands that a solver adds to a scripting language. */
public interface SolverCommands {
  /**
   * Whether a line of Tcl is a whole command of a mesh, which neither is nor fetches a file's name.
   */
  boolean isMeshLine(String line);

  /** Whether the command of this name writes results. */
  boolean writesResults(String name);

  /** Notes the files of a command that is not the language's own. */
  void noteFiles(ScriptCommand command, ScriptFiles files) throws IOException;
}
