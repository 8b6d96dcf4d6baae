package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.io.InputProblem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The files of a deck while they are being found, by their names in a run's folder. */
public final class DeckFiles {
  /** The folder in a run for files that cannot keep their own names there. */
  private static final String MOVED = "_limen/";

  private final DeckStyle style;
  private final FileSearch search;
  private final WrittenFiles written = new WrittenFiles();
  private final Map<String, DeckText> texts = new LinkedHashMap<>();
  private final Map<String, Path> fixed = new LinkedHashMap<>();
  private final List<ComputedFile> computed = new ArrayList<>();
  private final Map<String, SourceLine> inherited = new LinkedHashMap<>();
  private final Set<String> possiblyWritten = new HashSet<>();
  private final Map<Path, String> moved = new HashMap<>();
  private final Set<InputProblem> problems = new LinkedHashSet<>();

  private @Nullable DeckText onlyTemplate;

  public DeckFiles(DeckStyle style, FileSearch search) {
    this.style = style;
    this.search = search;
  }

  public DeckText addMain(Path file) throws IOException {
    String own = FileSearch.rendered(String.valueOf(file.getFileName()));
    return addText(Objects.requireNonNullElse(style.jobFile(), own), file);
  }

  /** Adds a file in the deck's language, or gives the one that has the name already. */
  public DeckText addText(String name, Path file) throws IOException {
    DeckText source = texts.get(name);
    if (source == null) {
      String prefix = MOVED + "mesh-" + (texts.size() + 1) + "-";
      source = new DeckTextReader(style, prefix).read(name, file);
      texts.put(name, source);
      fixed.remove(name);
    }
    return source;
  }

  /** Adds a file that has placeholders only if its name says so. */
  public void addFixed(String name, Path file) throws IOException {
    if (search.isGenerated(name)) {
      return;
    }
    if (isNamedAsTemplate(file)) {
      addText(name, file);
    } else if (!texts.containsKey(name)) {
      fixed.putIfAbsent(name, file);
    }
  }

  /** A file that Limen writes for each run, from the values of some names. */
  record ComputedFile(
      DeckText file, Map<String, SourceLine> names, Function<Map<String, ?>, String> text) {}

  /** Adds a file that is computed from some names, and gives its name in a run's folder. */
  public String addComputed(Map<String, SourceLine> names, Function<Map<String, ?>, String> text) {
    return addComputed("computed-" + (computed.size() + 1), names, text);
  }

  /** The same, for a file that is later found by {@link #computedName}. */
  public String addComputed(
      String label, Map<String, SourceLine> names, Function<Map<String, ?>, String> text) {
    computed.add(new ComputedFile(snippet(computedName(label), ""), names, text));
    return computedName(label);
  }

  /** Adds a template of Limen's own. None of the user's files is then taken for one. */
  public void addOnlyTemplate(String label, String text) {
    onlyTemplate =
        new DeckText(
            computedName(label), main().file(), text.getBytes(StandardCharsets.UTF_8), List.of());
    texts.put(onlyTemplate.name(), onlyTemplate);
  }

  public static String computedName(String label) {
    return MOVED + label;
  }

  /** Makes the names and files of a job that runs before this deck count as its own too. */
  public void dependOn(Map<String, SourceLine> names, List<SourceFile> sources) {
    names.forEach(inherited::putIfAbsent);
    for (SourceFile source : sources) {
      Path file = source.path();
      if (!fixed.containsValue(file)
          && texts().stream().noneMatch(text -> text.file().equals(file))) {
        fixed.put(nameFor(file), file);
      }
    }
  }

  Map<String, SourceLine> inherited() {
    return inherited;
  }

  /** For a job that needs only the other files: the placeholders of the main one do not count. */
  public void ignoreMain() {
    texts.put(main().name(), snippet(main().name(), ""));
  }

  /** Fills in the placeholders of some lines that are copied from the deck. */
  public Function<Map<String, ?>, String> renderer(String lines) throws IOException {
    return new DeckTemplate(snippet("", lines), style)::render;
  }

  private DeckText snippet(String name, String lines) {
    return new DeckText(name, main().file(), lines.getBytes(ISO_8859_1), List.of());
  }

  List<ComputedFile> computed() {
    return computed;
  }

  /** Whether a run's folder holds that name so far. */
  public boolean has(String name) {
    return fixed.containsKey(name) || texts.containsKey(name);
  }

  /** Notes that nothing so far shows a file to be only read, so that a run may write it. */
  public void markPossiblyWritten(String name) {
    if (!has(name)) {
      possiblyWritten.add(name);
    }
  }

  boolean isReadOnly(String name) {
    return !possiblyWritten.contains(name);
  }

  /** Whether a name is Limen's own for lines that it has moved out of a text. */
  public boolean isMeshChunk(String name) {
    return texts.values().stream()
        .flatMap(source -> source.chunks().stream())
        .anyMatch(chunk -> chunk.name().equals(name));
  }

  /** Whether the solver takes a name for its own input or results. */
  public boolean isJobFile(String name) {
    String job = style.jobFile();
    return job != null
        && name.toLowerCase(Locale.ROOT).startsWith(job.replaceFirst("\\.[^.]*$", "") + ".");
  }

  /** A short, plain name in a run's folder for a file that cannot keep its own. */
  public String nameFor(Path file) {
    String plain =
        FileSearch.rendered(String.valueOf(file.getFileName())).replaceAll("[^-\\w.]", "_");
    String tail = plain.substring(Math.max(0, plain.length() - 60));
    String name = MOVED + (moved.size() + 1) + "-" + tail;
    return moved.computeIfAbsent(file.toAbsolutePath().normalize(), unused -> name);
  }

  /** Whether a name is one that {@link #nameFor} gave. */
  public static boolean isMoved(String name) {
    return name.startsWith(MOVED);
  }

  /** Whether a text is to be rendered. A comment in an included mesh does not make it so. */
  public boolean isTemplate(DeckText source) {
    if (onlyTemplate != null) {
      return source.equals(onlyTemplate);
    }
    boolean declared = isNamedAsTemplate(source.file()) || source.equals(main());
    return source
        .text()
        .lines()
        .anyMatch(declared ? style.placeholders()::occursIn : style::isTemplateLine);
  }

  public void refuse(InputProblem problem) {
    problems.add(problem);
  }

  public DeckStyle style() {
    return style;
  }

  public FileSearch search() {
    return search;
  }

  public WrittenFiles written() {
    return written;
  }

  public DeckText main() {
    return texts.values().iterator().next();
  }

  public Collection<DeckText> texts() {
    return texts.values();
  }

  public Map<String, Path> fixed() {
    return fixed;
  }

  Set<InputProblem> problems() {
    return problems;
  }

  private static boolean isNamedAsTemplate(Path file) {
    return file.toString().endsWith(FileSearch.TEMPLATE);
  }
}
