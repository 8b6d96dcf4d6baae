package dev.limen.deck;

import java.io.IOException;
import java.util.regex.Pattern;

/** OpenSees Tcl. */
public final class TclLanguage implements Language {
  /** A whole command of a mesh, with nothing in it that could be or fetch a file's name. */
  private static final Pattern MESH_LINE =
      Pattern.compile(
          "\\s*+(?:(?:node|element|fix|mass|load|eleLoad|sp|equalDOF|fiber) [-+.\\w\\s$]*+;?\\s*+)?");

  @Override
  public boolean isComment(String line) {
    return line.stripLeading().startsWith("#");
  }

  @Override
  public boolean isMovable(String line) {
    return MESH_LINE.matcher(line).matches();
  }

  @Override
  public String include(String name) {
    return "source " + name + "\n";
  }

  @Override
  public void follow(Script main, DeckFiles files) throws IOException {
    References references = new References(files);
    new TclWalk(references, files, command -> {}).source(main);
    references.finish();
  }
}
