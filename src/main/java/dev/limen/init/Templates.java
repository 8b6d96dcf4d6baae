package dev.limen.init;

import dev.limen.deck.FileSearch;
import dev.limen.deck.Lines;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.Span;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The changes that turn a deck's files into templates. Every other byte stays as it is. */
final class Templates {
  private final Path deck;
  private final PlaceholderSyntax markup;
  private final Predicate<String> isComment;
  private final Map<Path, List<Span>> references = new LinkedHashMap<>();
  private final Map<Path, NavigableMap<Span, String>> edits = new HashMap<>();

  Templates(Path deck, PlaceholderSyntax markup, Predicate<String> isComment) {
    this.deck = deck;
    this.markup = markup;
    this.isComment = isComment;
    include(deck);
  }

  /** The template that lies beside a file. */
  static Path of(Path file) {
    return Path.of(file + FileSearch.TEMPLATE);
  }

  void include(Path file) {
    references.computeIfAbsent(file, unused -> new ArrayList<>());
  }

  /** Notes a file of the deck, and where another one names it. */
  void include(Path file, Span reference) {
    references.computeIfAbsent(file, unused -> new ArrayList<>()).add(reference);
  }

  Set<Path> files() {
    return references.keySet();
  }

  void replace(Span span, String text) {
    editsOf(span.file()).put(span, text);
  }

  void place(Variable variable) {
    double mean = variable.mean();
    for (Variable.Site site : variable.sites()) {
      replace(site.span(), markup.placeholder(variable.formula(site.value(), mean)));
    }
  }

  /**
   * The path of each template, by its original. That of a file outside the deck's folder comes to
   * lie beside the deck, since other models may share the original.
   */
  Map<Path, Path> plan() throws IOException {
    Map<Path, Path> templates = new LinkedHashMap<>(Map.of(deck, of(deck)));
    for (Path file : files()) {
      if (!edits.containsKey(file) && !file.equals(deck) && looksLikeTemplate(file)) {
        editsOf(file);
      }
    }
    while (!templates.keySet().containsAll(edits.keySet())) {
      for (Path file : files()) {
        if (edits.containsKey(file) && !templates.containsKey(file)) {
          templates.put(file, isBesideDeck(file) ? of(file) : relocate(file, templates.size()));
        }
      }
    }
    return templates;
  }

  void write(Path original, Writer template) throws IOException {
    List<Map.Entry<Span, String>> changes = List.copyOf(editsOf(original).entrySet());
    int next = 0;
    try (Lines lines = new Lines(original)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        int done = 0;
        for (;
            next < changes.size() && changes.get(next).getKey().line() == lines.number();
            next++) {
          Span span = changes.get(next).getKey();
          template.write(markup.escape(line.substring(done, span.start())));
          template.write(changes.get(next).getValue());
          done = span.end();
        }
        template.write(markup.escape(line.substring(done)));
      }
    }
  }

  private Path relocate(Path file, int number) {
    String name =
        "included-" + number + "-" + String.valueOf(file.getFileName()).replaceAll("[^-\\w.]", "_");
    references.getOrDefault(file, List.of()).forEach(reference -> replace(reference, name));
    return of(deck.resolveSibling(name));
  }

  private boolean isBesideDeck(Path file) {
    Path folder = FileSearch.folderOf(deck).toAbsolutePath().normalize();
    return file.toAbsolutePath().normalize().startsWith(folder);
  }

  private boolean looksLikeTemplate(Path file) throws IOException {
    try (Lines lines = new Lines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (markup.occursIn(line) && !isComment.test(line)) {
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
