package dev.limen.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.solver.adapter.DeckLanguage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A user's folder, in which a test writes a deck and loads it. */
public record DeckFolder(Path root, DeckStyle style) {
  public static final DeckStyle CALCULIX =
      new DeckStyle("job.inp", PlaceholderSyntax.DOLLAR, 20, DeckLanguage.CALCULIX.language());
  public static final DeckStyle TCL =
      new DeckStyle(null, PlaceholderSyntax.SQUARE, 24, DeckLanguage.TCL.language());
  public static final DeckStyle PYTHON =
      new DeckStyle(null, PlaceholderSyntax.DOLLAR, 24, DeckLanguage.PYTHON.language());
  public static final DeckStyle PLAIN =
      new DeckStyle(null, PlaceholderSyntax.DOLLAR, 24, DeckLanguage.NONE.language());

  public static final Variations NO_VARIATIONS =
      new Variations(List.of(), Map.of(), Map.of(), Map.of(), files -> {});

  public Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      Path file = root.resolve("model").resolve(name).normalize();
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Loads a main file with this text. */
  public Deck load(String text, String... patterns) {
    return load(write("main", text), patterns);
  }

  public Deck load(Path deck, String... patterns) {
    return Deck.load(deck, root.resolve("model"), List.of(patterns), NO_VARIATIONS, style);
  }

  String render(String text, Map<String, ?> values) throws IOException {
    Deck deck = load(text);
    return Files.readString(layOut(deck, values).resolve(deck.mainFile()));
  }

  public Path layOut(Deck deck, Map<String, ?> values) throws IOException {
    Path folder = Files.createTempDirectory(root, "run");
    deck.render(values).layOut(folder);
    return folder;
  }

  /** The files in a run's folder, less the main one. */
  public List<String> laidBeside(Deck deck) throws IOException {
    Path folder = layOut(deck, Map.of("E", 2.0));
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> FileSearch.nameFrom(folder, file))
          .filter(name -> !name.equals(deck.mainFile()))
          .toList();
    }
  }
}
