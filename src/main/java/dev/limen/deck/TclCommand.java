package dev.limen.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A command of a Tcl deck, with what can be known of it without running the deck. */
public final class TclCommand {
  private final Script script;
  private final List<TclWord> words;
  private final List<Texts> values;
  private final References.Reach reach;

  TclCommand(Script script, List<TclWord> words, List<Texts> values, References.Reach reach) {
    this.script = script;
    this.words = words;
    this.values = values;
    this.reach = reach;
  }

  /**
   * The commands of a deck and of the files that it sources, in the order in which they may run.
   */
  public static List<TclCommand> allIn(Path deck) throws IOException {
    DeckStyle style =
        new DeckStyle(null, PlaceholderSyntax.SQUARE, Integer.MAX_VALUE, new TclLanguage());
    FileSearch search = new FileSearch(List.of(FileSearch.folderOf(deck)));
    DeckFiles files = new DeckFiles(style, new TclLanguage(), search);
    Script main = files.addScript(String.valueOf(deck.getFileName()), deck);
    List<TclCommand> commands = new ArrayList<>();
    new TclWalk(new References(files), files, commands::add).source(main);
    return commands;
  }

  public Path file() {
    return script.file();
  }

  /** The command's name first. */
  public List<TclWord> words() {
    return words;
  }

  /** A word as written; an empty text beyond the last. */
  public String text(int index) {
    return index < words.size() ? words.get(index).text() : "";
  }

  /** The index of the first word that is written so, or -1. */
  public int indexOf(String text) {
    return words.stream().map(TclWord::text).toList().indexOf(text);
  }

  /** A word after substitution, if it can have only one value. */
  public Optional<String> value(int index) {
    return index < values.size() ? values.get(index).exact() : Optional.empty();
  }

  /** Whether the command stands outside all branches, loops and procedures. */
  public boolean isSureToRun() {
    return reach == References.Reach.SURE;
  }

  /** Where a piece of a word lies; the offsets count from the word's start. */
  public Span span(int index, int from, int to) {
    int start = words.get(index).start();
    return script.span(start + from, start + to);
  }
}
