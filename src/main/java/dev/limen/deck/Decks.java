package dev.limen.deck;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Loads decks. */
public final class Decks {
  private Decks() {}

  /**
   * Reads a deck and every file that it includes.
   *
   * @param filePatterns further files, folders or globs, counted from the study's folder
   * @throws BadInputException with every problem found
   */
  public static Deck load(Path deck, Path studyFolder, List<String> filePatterns, DeckStyle style) {
    Path main = existing(deck);
    Language language = style.language();
    FileSearch search = new FileSearch(List.of(FileSearch.folderOf(main), studyFolder));
    DeckFiles files = new DeckFiles(style, language, search);
    String name =
        Objects.requireNonNullElse(
            style.jobFile(), FileSearch.rendered(String.valueOf(main.getFileName())));
    try {
      ListedFiles listed = new ListedFiles(main, studyFolder, files);
      for (String pattern : filePatterns) {
        listed.find(pattern);
      }
      Script script = files.addScript(name, main);
      if (script.text().isBlank()) {
        throw new BadInputException(main, 0, "the deck is empty. Name the solver's input file.");
      }
      language.follow(script, files);
      listed.addRest();
      return new LoadedDeck(name, files, studyFolder, style);
    } catch (IOException failure) {
      throw unreadable(main, failure);
    }
  }

  /** The error for a failure to read a deck or one of its files. */
  public static BadInputException unreadable(Path deck, IOException failure) {
    Path file =
        failure instanceof FileSystemException named && named.getFile() != null
            ? Path.of(named.getFile())
            : deck;
    return new BadInputException(
        file,
        0,
        "the file cannot be read (%s). Check its permissions."
            .formatted(failure.getClass().getSimpleName()));
  }

  private static Path existing(Path deck) {
    if (Files.isDirectory(deck)) {
      throw new BadInputException(deck, 0, "this is a folder. Name the deck's main file in it.");
    }
    Path template = Path.of(deck + FileSearch.TEMPLATE);
    if (!Files.exists(deck) && !Files.isRegularFile(template)) {
      throw new BadInputException(
          deck,
          0,
          "the deck does not exist. Check its path, which counts from the study's folder.");
    }
    return Files.exists(deck) ? deck : template;
  }
}
