package dev.limen.deck;

import dev.limen.io.InputProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The files of a deck while they are being found, by their names in a run's folder. */
public final class DeckFiles {
  /** The folder in a run for files that cannot keep their own names there. */
  private static final String MOVED = "_limen/";

  private final DeckStyle style;
  private final Language language;
  private final FileSearch search;
  private final WrittenFiles written = new WrittenFiles();
  private final Map<String, Script> scripts = new LinkedHashMap<>();
  private final Map<String, Path> fixed = new LinkedHashMap<>();
  private final Set<String> doubtful = new HashSet<>();
  private final Map<Path, String> moved = new HashMap<>();
  private final Set<InputProblem> problems = new LinkedHashSet<>();

  DeckFiles(DeckStyle style, Language language, FileSearch search) {
    this.style = style;
    this.language = language;
    this.search = search;
  }

  /** Adds a file in the deck's language, or gives the one that has the name already. */
  Script addScript(String name, Path file) throws IOException {
    Script script = scripts.get(name);
    if (script == null) {
      String prefix = MOVED + "mesh-" + (scripts.size() + 1) + "-";
      script = new ScriptReader(language, markup(), prefix).read(name, file);
      scripts.put(name, script);
      fixed.remove(name);
    }
    return script;
  }

  /** Adds a file that has placeholders only if its name says so. */
  void addFixed(String name, Path file) throws IOException {
    if (isNamedAsTemplate(file)) {
      addScript(name, file);
    } else if (!scripts.containsKey(name)) {
      fixed.putIfAbsent(name, file);
    }
  }

  /** Whether a run's folder holds that name so far. */
  boolean has(String name) {
    return fixed.containsKey(name) || scripts.containsKey(name);
  }

  /** Notes that nothing so far shows a file to be only read, so that a run may write it. */
  void doubtIfNew(String name) {
    if (!has(name)) {
      doubtful.add(name);
    }
  }

  FixedFile.Use use(String name) {
    return doubtful.contains(name) ? FixedFile.Use.UNKNOWN : FixedFile.Use.READ;
  }

  /** Whether a name is Limen's own for lines that it has moved out of a script. */
  boolean isStretch(String name) {
    return scripts.values().stream()
        .flatMap(script -> script.stretches().stream())
        .anyMatch(stretch -> stretch.name().equals(name));
  }

  /** Whether the solver takes a name for its own input or results. */
  boolean isJobFile(String name) {
    String job = style.jobFile();
    return job != null
        && name.toLowerCase(Locale.ROOT).startsWith(job.replaceFirst("\\.[^.]*$", "") + ".");
  }

  /** A short, plain name in a run's folder for a file that cannot keep its own. */
  String nameFor(Path file) {
    String plain =
        FileSearch.rendered(String.valueOf(file.getFileName())).replaceAll("[^-\\w.]", "_");
    String tail = plain.substring(Math.max(0, plain.length() - 60));
    String name = MOVED + (moved.size() + 1) + "-" + tail;
    return moved.computeIfAbsent(file.toAbsolutePath().normalize(), unused -> name);
  }

  /** Whether a script is to be rendered. A remark in an included mesh does not make it so. */
  boolean isTemplate(Script script) {
    boolean declared =
        isNamedAsTemplate(script.file()) || script.equals(scripts.values().iterator().next());
    return script
        .text()
        .lines()
        .anyMatch(line -> markup().occursIn(line) && (declared || !language.isComment(line)));
  }

  void refuse(Deck.Place place, String message) {
    problems.add(new InputProblem(place.file(), place.line(), message));
  }

  void refuseMissing(Deck.Place place, String name) {
    refuse(
        place,
        "the included file '"
            + name
            + "' does not exist. Correct the name; it counts from the main deck's folder, also in"
            + " an included file.");
  }

  PlaceholderSyntax markup() {
    return style.placeholders();
  }

  FileSearch search() {
    return search;
  }

  WrittenFiles written() {
    return written;
  }

  Collection<Script> scripts() {
    return scripts.values();
  }

  Map<String, Path> fixed() {
    return fixed;
  }

  Set<InputProblem> problems() {
    return problems;
  }

  private static boolean isNamedAsTemplate(Path file) {
    return file.toString().endsWith(FileSearch.TEMPLATE);
  }
}
