package dev.limen.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Everything that a solver reads in one run. */
public interface RenderedDeck {
  /** SHA-256 over the names and contents of all files; the same in every folder and release. */
  String hash();

  /** The files that were rendered for this run, by their path in its folder. */
  Map<String, byte[]> renderedFiles();

  /** The files that are the same in every run. */
  List<SourceFile> fixedFiles();

  /**
   * Fills an empty folder for a run, linking large fixed files instead of copying them.
   *
   * @throws dev.limen.io.BadInputException if a fixed file has changed since it was hashed
   */
  void layOut(Path folder) throws IOException;

  /** Writes a copy that stands alone, without links, over any files of the same names. */
  void copyTo(Path folder) throws IOException;
}
