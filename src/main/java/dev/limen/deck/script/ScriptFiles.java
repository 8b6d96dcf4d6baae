package dev.limen.deck.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckFiles;
import dev.limen.deck.DeckText;
import dev.limen.deck.FileSearch;
import dev.limen.deck.script.ScriptCommand.Reachability;
import dev.limen.io.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns the names that a Tcl or Python script reads and writes into files of its deck. A script
 * builds its names when it runs, so each file must lie where the script will look for it.
 */
public final class ScriptFiles {
  private static final Pattern PARENT =
      Pattern.compile(
          "(?<![\\w.])\\.\\.(?=[/\\\\])|(?<=[\\w}][/\\\\]|[\"'])\\.\\.(?=[\"'])"
              + "|(?<=[\\w}]/)\\.\\.(?![\\w.])|(?<!from)(?<= )\\.\\.(?=[ \\]\\r\\n])");
  private static final Pattern LIKE_A_FILE = Pattern.compile(".*\\.\\w*[A-Za-z]\\w*|[^*]+/.*");
  private static final Pattern DEVICE = Pattern.compile("/(dev|proc|sys)/.*");

  private static final int LARGEST_TEMPLATE = 1 << 20;
  private static final Set<String> TEXT_ONLY =
      Set.of(
          "puts", "list", "lindex", "concat", "format", "string", "regexp", "regsub", "if", "while",
          "expr", "catch", "switch", "error", "glob");

  private final DeckFiles deck;
  private final SolverCommands solver;
  private final Map<String, Deck.Place> guesses = new LinkedHashMap<>();
  private final Map<String, ResolvedFile> absolute = new LinkedHashMap<>();
  private final Map<String, ResolvedFile> climbing = new LinkedHashMap<>();
  private boolean leavesFolder;

  /** A script, with the name by which another one knows it. */
  record SourcedScript(String spelling, DeckText script) {}

  private record ResolvedFile(String spelling, String name, Path file, Deck.Place place) {}

  ScriptFiles(DeckFiles deck, SolverCommands solver) {
    this.deck = deck;
    this.solver = solver;
  }

  DeckFiles deck() {
    return deck;
  }

  static boolean isWriting(PossibleValues mode) {
    return mode.choices().stream().anyMatch(text -> text.matches("[wax][bt+]*|.*WRONLY.*"));
  }

  /** Notes the files that any command uses. */
  void note(ScriptCommand command) throws IOException {
    List<PossibleValues> arguments = command.arguments();
    int count = arguments.size();
    if (command.name().equals("open") && count > 1 && isWriting(arguments.get(1))) {
      writes(command, arguments.get(0));
    } else if (command.name().equals("open") && count > 0) {
      reads(command, arguments.get(0), Reachability.POSSIBLE);
    } else if (command.name().equals("file") && count > 1) {
      String operation = command.value(1).orElse("");
      if (operation.matches("copy|rename")) {
        reads(command, arguments.get(count - 2), Reachability.POSSIBLE);
        writes(command, arguments.get(count - 1));
      } else if (operation.matches("exists|isfile|readable|size")) {
        mayRead(command, arguments.get(count - 1));
      }
    } else if (!TEXT_ONLY.contains(command.name())) {
      solver.noteFiles(command, this);
    }
  }

  /**
   * @param paths counted from the run's folder
   */
  List<SourcedScript> scripts(PossibleValues paths, Deck.Place place, Reachability reach)
      throws IOException {
    List<SourcedScript> scripts = new ArrayList<>();
    for (ResolvedFile found : find(paths, place, reach)) {
      scripts.add(new SourcedScript(found.spelling(), deck.addText(found.name(), found.file())));
    }
    return scripts;
  }

  /** A file that is missing is an error only if the script is sure to read it. */
  public void reads(ScriptCommand command, PossibleValues names, Reachability reach)
      throws IOException {
    PossibleValues folder = command.folder();
    for (ResolvedFile found :
        find(folder.resolve(names), command.place(), reachIn(folder, reach))) {
      addData(found.name(), found.file());
    }
  }

  /** After a change of folder, a name is too uncertain for a missing file to be an error. */
  static Reachability reachIn(PossibleValues folder, Reachability reach) {
    return folder.equals(PossibleValues.of(".")) ? reach : Reachability.POSSIBLE;
  }

  /** Notes texts that name a file to read if there is one, and no line at all writes it. */
  public void mayRead(ScriptCommand command, PossibleValues texts) {
    for (String text : command.folder().resolve(texts).choices()) {
      if (text.length() < 1000 && LIKE_A_FILE.matcher(text).matches()) {
        guesses.putIfAbsent(text, command.place());
      }
    }
  }

  public void writes(ScriptCommand command, PossibleValues names) {
    command.folder().resolve(names).choices().forEach(name -> deck.written().add(inRun(name)));
  }

  /** Notes result files, whose folders must exist before the solver starts. */
  public void records(ScriptCommand command, PossibleValues names) {
    for (String name : command.folder().resolve(names).choices()) {
      if (FileSearch.isAbsolute(name) && !DEVICE.matcher(name).matches()) {
        refuse(
            command.place(),
            "every run would record into the same '" + name + "'. Use a relative path.");
      }
      deck.written().addWithFolder(inRun(name));
    }
  }

  void refuse(Deck.Place place, String message) {
    deck.refuse(place.problem(message));
  }

  /** Settles what had to wait until every script was read. */
  void finish() throws IOException {
    for (Map.Entry<String, Deck.Place> guess : guesses.entrySet()) {
      for (ResolvedFile found :
          find(PossibleValues.of(guess.getKey()), guess.getValue(), Reachability.POSSIBLE)) {
        deck.markPossiblyWritten(found.name());
        addData(found.name(), found.file());
      }
    }
    for (ResolvedFile found : absolute.values()) {
      redirect(found);
    }
    if (leavesFolder) {
      for (ResolvedFile found : climbing.values()) {
        addData(climbed(found.spelling()), found.file());
      }
      rewriteScripts(line -> PARENT.matcher(line).replaceAll(FileSearch.UP));
    }
  }

  private List<ResolvedFile> find(PossibleValues names, Deck.Place place, Reachability reach)
      throws IOException {
    boolean needed = reach == Reachability.SURE && names.exact().isPresent();
    List<ResolvedFile> found = new ArrayList<>();
    for (String spelling : spellings(names)) {
      String name = FileSearch.inRun(spelling).orElse(spelling);
      boolean mayBeWritten = deck.written().covers(name);
      if (deck.isMeshSection(name) || (needed ? deck.written().names(name) : mayBeWritten)) {
        continue;
      }
      Optional<Path> file = deck.search().find(spelling);
      file.ifPresent(path -> found.add(resolved(spelling, path, place)));
      // A command that Limen does not know may have made the file.
      if (file.isEmpty() && needed && !mayBeWritten && !guesses.containsKey(spelling)) {
        refuse(place, FileSearch.missing(spelling));
      }
    }
    return found;
  }

  private List<String> spellings(PossibleValues names) throws IOException {
    List<String> spellings = new ArrayList<>();
    for (String choice : names.choices()) {
      String name = choice.startsWith("~/") ? home() + choice.substring(1) : choice;
      if (FileSearch.isSpecific(name) && !DEVICE.matcher(name).matches()) {
        spellings.addAll(name.contains("*") ? deck.search().matching(name) : List.of(name));
      }
    }
    return spellings;
  }

  private ResolvedFile resolved(String spelling, Path file, Deck.Place place) {
    if (FileSearch.isAbsolute(spelling)) {
      return absolute.computeIfAbsent(
          spelling, unused -> new ResolvedFile(spelling, deck.nameFor(file), file, place));
    }
    if (spelling.contains("\\") && File.separatorChar != '\\') {
      refuse(place, "only Windows finds '" + spelling + "'. Write the name with forward slashes.");
    }
    ResolvedFile found = new ResolvedFile(spelling, inRun(spelling), file, place);
    if (!climbed(spelling).equals(found.name())) {
      climbing.put(spelling, found);
    }
    return found;
  }

  private String inRun(String name) {
    if (FileSearch.isAbsolute(name) || !FileSearch.isSpecific(name)) {
      return FileSearch.inside(name).orElse(name);
    }
    leavesFolder |= FileSearch.inside(name + "/file").isEmpty();
    return FileSearch.inRun(name).orElse(name);
  }

  private static String climbed(String name) {
    return FileSearch.climbed(name).orElse(name);
  }

  /** A script reads an absolute path where it is, which will not do for a template. */
  private void redirect(ResolvedFile found) throws IOException {
    boolean differs =
        !TextFiles.isClean(found.file())
            || deck.texts().stream()
                .anyMatch(script -> script.name().equals(found.name()) && deck.isTemplate(script));
    boolean spelledOut =
        deck.texts().stream().anyMatch(script -> script.text().contains(found.spelling()));
    if (differs && spelledOut) {
      rewriteScripts(line -> line.replace(found.spelling(), found.name()));
    } else if (differs || (leavesFolder && found.spelling().contains("/../"))) {
      refuse(
          found.place(),
          "a run cannot be given its own copy of '%s'. Name the file by a relative path."
              .formatted(found.spelling()));
    }
  }

  private void rewriteScripts(UnaryOperator<String> change) {
    for (DeckText script : deck.texts()) {
      script.rewrite(
          Pattern.compile("(?<=\n)")
              .splitAsStream(script.text())
              .map(line -> line.strip().startsWith("#") ? line : change.apply(line))
              .collect(Collectors.joining()));
    }
  }

  private void addData(String name, Path file) throws IOException {
    if (!deck.has(name) && hasPlaceholders(file)) {
      deck.addText(name, file);
    } else {
      deck.addFixed(name, file);
    }
  }

  private boolean hasPlaceholders(Path file) throws IOException {
    if (Files.size(file) > LARGEST_TEMPLATE) {
      return false;
    }
    try (InputStream input = TextFiles.open(file)) {
      String text = new String(input.readAllBytes(), ISO_8859_1);
      return text.indexOf('\0') < 0 && deck.style().placeholders().occursIn(text);
    }
  }

  private static String home() {
    return System.getProperty("user.home").replace('\\', '/');
  }
}
