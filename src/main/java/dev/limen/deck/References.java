package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns the names that a Tcl or Python script reads and writes into files of its deck. A script
 * builds its names when it runs, so each file must lie where the script will look for it.
 */
final class References {
  private static final Pattern PARENT =
      Pattern.compile(
          "(?<![\\w.])\\.\\.(?=[/\\\\])|(?<=[\\w}][/\\\\]|[\"'])\\.\\.(?=[\"'])"
              + "|(?<=[\\w}]/)\\.\\.(?![\\w.])|(?<!from)(?<= )\\.\\.(?=[ \\]\\r\\n])");
  private static final Pattern LIKE_A_FILE = Pattern.compile(".*\\.\\w*[A-Za-z]\\w*|[^*]+/.*");
  private static final Pattern DEVICE = Pattern.compile("/(dev|proc|sys)/.*");

  private final DeckFiles files;
  private final Map<String, Deck.Place> guesses = new LinkedHashMap<>();
  private final Map<String, Found> absolute = new LinkedHashMap<>();
  private final Map<String, Found> climbing = new LinkedHashMap<>();
  private boolean leavesFolder;

  /** Whether a script is sure to reach a line, so that a file missing there is an error. */
  enum Reach {
    SURE,
    POSSIBLE
  }

  /** A script, with the name by which another one knows it. */
  record Sourced(String spelling, Script script) {}

  private record Found(String spelling, String name, Path file, Deck.Place place) {}

  References(DeckFiles files) {
    this.files = files;
  }

  List<Sourced> scripts(Texts names, Deck.Place place, Reach reach) throws IOException {
    List<Sourced> scripts = new ArrayList<>();
    for (Found found : find(names, place, reach)) {
      scripts.add(new Sourced(found.spelling(), files.addScript(found.name(), found.file())));
    }
    return scripts;
  }

  /** Letter case counts here: Random.py beside a script is not the module random. */
  List<Sourced> modules(Texts names, Deck.Place place) throws IOException {
    List<String> spelledSo =
        names.choices().stream().filter(name -> files.search().isSpelledSo(name)).toList();
    return scripts(Texts.of(spelledSo), place, Reach.POSSIBLE);
  }

  void reads(Texts names, Deck.Place place, Reach reach) throws IOException {
    for (Found found : find(names, place, reach)) {
      addData(found.name(), found.file());
    }
  }

  /** Notes texts that name a file to read if there is one, and no line at all writes it. */
  void mayRead(Texts texts, Deck.Place place) {
    for (String text : texts.choices()) {
      if (text.length() < 1000 && LIKE_A_FILE.matcher(text).matches()) {
        guesses.putIfAbsent(text, place);
      }
    }
  }

  void writes(Texts names) {
    names.choices().forEach(name -> files.written().add(inRun(name)));
  }

  /** OpenSees makes no folder for a recorder, and says nothing when there is none. */
  void records(Texts names, Deck.Place place) {
    for (String name : names.choices()) {
      if (FileSearch.isAbsolute(name) && !DEVICE.matcher(name).matches()) {
        files.refuse(
            place, "every run would record into the same '" + name + "'. Use a relative path.");
      }
      files.written().addWithFolder(inRun(name));
    }
  }

  /** Settles what had to wait until every script was read. */
  void finish() throws IOException {
    for (Map.Entry<String, Deck.Place> guess : guesses.entrySet()) {
      for (Found found : find(Texts.of(guess.getKey()), guess.getValue(), Reach.POSSIBLE)) {
        files.doubtIfNew(found.name());
        addData(found.name(), found.file());
      }
    }
    for (Found found : absolute.values()) {
      redirect(found);
    }
    if (leavesFolder) {
      for (Found found : climbing.values()) {
        addData(climbed(found.spelling()), found.file());
      }
      rewriteScripts(line -> PARENT.matcher(line).replaceAll(FileSearch.UP));
    }
  }

  private List<Found> find(Texts names, Deck.Place place, Reach reach) throws IOException {
    boolean needed = reach == Reach.SURE && names.exact().isPresent();
    List<Found> found = new ArrayList<>();
    for (String spelling : spellings(names)) {
      String name = FileSearch.inRun(spelling).orElse(spelling);
      boolean mayBeWritten = files.written().covers(name);
      if (files.isStretch(name) || (needed ? files.written().names(name) : mayBeWritten)) {
        continue;
      }
      Optional<Path> file = files.search().find(spelling);
      file.ifPresent(path -> found.add(note(spelling, path, place)));
      // A command that Limen does not know may have made the file.
      if (file.isEmpty() && needed && !mayBeWritten && !guesses.containsKey(spelling)) {
        files.refuseMissing(place, spelling);
      }
    }
    return found;
  }

  private List<String> spellings(Texts names) throws IOException {
    List<String> spellings = new ArrayList<>();
    for (String choice : names.choices()) {
      String name = choice.startsWith("~/") ? home() + choice.substring(1) : choice;
      if (FileSearch.isSpecific(name) && !DEVICE.matcher(name).matches()) {
        spellings.addAll(name.contains("*") ? files.search().matching(name) : List.of(name));
      }
    }
    return spellings;
  }

  private Found note(String spelling, Path file, Deck.Place place) {
    if (FileSearch.isAbsolute(spelling)) {
      return absolute.computeIfAbsent(
          spelling, unused -> new Found(spelling, files.nameFor(file), file, place));
    }
    if (spelling.contains("\\") && File.separatorChar != '\\') {
      files.refuse(
          place, "only Windows finds '" + spelling + "'. Write the name with forward slashes.");
    }
    Found found = new Found(spelling, inRun(spelling), file, place);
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
  private void redirect(Found found) throws IOException {
    boolean differs =
        !TextFiles.isClean(found.file())
            || files.scripts().stream()
                .anyMatch(script -> script.name().equals(found.name()) && files.isTemplate(script));
    boolean spelledOut =
        files.scripts().stream().anyMatch(script -> script.text().contains(found.spelling()));
    if (differs && spelledOut) {
      rewriteScripts(line -> line.replace(found.spelling(), found.name()));
    } else if (differs || (leavesFolder && found.spelling().contains("/../"))) {
      files.refuse(
          found.place(),
          "a run cannot be given its own copy of '%s'. Name the file by a relative path."
              .formatted(found.spelling()));
    }
  }

  private void rewriteScripts(UnaryOperator<String> change) {
    for (Script script : files.scripts()) {
      script.rewrite(
          Pattern.compile("(?<=\n)")
              .splitAsStream(script.text())
              .map(line -> line.strip().startsWith("#") ? line : change.apply(line))
              .collect(Collectors.joining()));
    }
  }

  private void addData(String name, Path file) throws IOException {
    if (!files.has(name) && hasPlaceholders(file)) {
      files.addScript(name, file);
    } else {
      files.addFixed(name, file);
    }
  }

  private boolean hasPlaceholders(Path file) throws IOException {
    if (Files.size(file) > FixedFile.LARGE) {
      return false;
    }
    try (InputStream input = TextFiles.open(file)) {
      String text = new String(input.readAllBytes(), ISO_8859_1);
      return text.indexOf('\0') < 0 && files.markup().occursIn(text);
    }
  }

  private static String home() {
    return System.getProperty("user.home").replace('\\', '/');
  }
}
