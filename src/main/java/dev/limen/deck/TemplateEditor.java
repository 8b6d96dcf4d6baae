package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The changes that turn a deck's files into templates. Every other byte stays as it is. */
public final class TemplateEditor {
  private final Path deck;
  private final DeckStyle style;
  private final Map<Path, List<Span>> references = new LinkedHashMap<>();
  private final Map<Path, NavigableMap<Span, String>> edits = new HashMap<>();

  private final StringBuilder ending = new StringBuilder();

  public TemplateEditor(Path deck, PlaceholderSyntax syntax, Language language) {
    this.deck = deck;
    this.style = new DeckStyle(null, syntax, Integer.MAX_VALUE, language);
    include(deck);
  }

  public void include(Path file) {
    references.computeIfAbsent(file, unused -> new ArrayList<>());
  }

  /** Notes a file of the deck, and where another one names it. */
  public void include(Path file, Span reference) {
    references.computeIfAbsent(file, unused -> new ArrayList<>()).add(reference);
  }

  public Set<Path> files() {
    return references.keySet();
  }

  public void replace(Span span, String text) {
    editsOf(span.file()).put(span, text);
  }

  /** Adds lines at the end of the main file. */
  public void append(String lines) {
    ending.append(lines);
  }

  public void insertPlaceholder(Span span, String formula) {
    replace(span, style.placeholders().placeholder(formula));
  }

  /**
   * The path of each template, by its original. That of a file outside the deck's folder comes to
   * lie beside the deck, since other models may share the original.
   */
  public Map<Path, Path> plan() throws IOException {
    Map<Path, Path> templates = new LinkedHashMap<>(Map.of(deck, FileSearch.templateOf(deck)));
    for (Path file : files()) {
      if (!edits.containsKey(file) && !file.equals(deck) && looksLikeTemplate(file)) {
        editsOf(file);
      }
    }
    while (!templates.keySet().containsAll(edits.keySet())) {
      for (Path file : files()) {
        if (edits.containsKey(file) && !templates.containsKey(file)) {
          Path original = isBesideDeck(file) ? file : relocate(file, templates.size());
          templates.put(file, FileSearch.templateOf(original));
        }
      }
    }
    return templates;
  }

  public void write(Path original, OutputStream template) throws IOException {
    Deque<Map.Entry<Span, String>> changes = new ArrayDeque<>(editsOf(original).entrySet());
    try (LineReader lines = LineReader.open(original)) {
      for (String line = lines.nextVerbatim(); line != null; line = lines.nextVerbatim()) {
        int done = 0;
        while (!changes.isEmpty() && changes.getFirst().getKey().line() == lines.number()) {
          Map.Entry<Span, String> change = changes.removeFirst();
          String before =
              style.placeholders().escape(line.substring(done, change.getKey().start()));
          template.write((before + change.getValue()).getBytes(ISO_8859_1));
          done = change.getKey().end();
        }
        template.write(style.placeholders().escape(line.substring(done)).getBytes(ISO_8859_1));
      }
    }
    if (original.equals(deck)) {
      template.write(ending.toString().getBytes(ISO_8859_1));
    }
  }

  private Path relocate(Path file, int number) {
    String name =
        "included-" + number + "-" + String.valueOf(file.getFileName()).replaceAll("[^-\\w.]", "_");
    references.getOrDefault(file, List.of()).forEach(reference -> replace(reference, name));
    return deck.resolveSibling(name);
  }

  private boolean isBesideDeck(Path file) {
    Path folder = FileSearch.folderOf(deck).toAbsolutePath().normalize();
    return file.toAbsolutePath().normalize().startsWith(folder);
  }

  private boolean looksLikeTemplate(Path file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.nextVerbatim(); line != null; line = lines.nextVerbatim()) {
        if (style.isTemplateLine(line)) {
          return true;
        }
      }
    }
    return false;
  }

  private NavigableMap<Span, String> editsOf(Path file) {
    include(file);
    return edits.computeIfAbsent(
        file,
        unused -> new TreeMap<>(Comparator.comparingInt(Span::line).thenComparingInt(Span::start)));
  }
}
