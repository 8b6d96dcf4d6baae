package dev.limen.deck;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** A solver's input with its uncertain numbers left open. Safe across threads. */
public final class Deck {

  private final DeckFiles files;
  private final Path studyFolder;
  private final Map<DeckText, Function<Map<String, ?>, String>> renderers = new LinkedHashMap<>();
  private final Map<String, SourceFile> fixed = new TreeMap<>();
  private final Map<String, SourceLine> names = new LinkedHashMap<>();
  private final Map<String, Set<String>> numbers = new LinkedHashMap<>();
  private final Map<String, ? extends SpatialField> fields;

  /** By variable, and by name in a run. */
  private final Map<String, Map<String, SourceFile>> choices = new LinkedHashMap<>();

  private final List<SourceFile> sources = new ArrayList<>();
  private final List<RecordSupply> records = new ArrayList<>();

  /** What the templates read of each name after a dot; the empty text where they read it whole. */
  private final Map<String, Set<String>> members = new HashMap<>();

  private Deck(DeckFiles files, Path studyFolder, Variations variations) throws IOException {
    this.files = files;
    this.fields = variations.fields();
    this.studyFolder = studyFolder;
    for (DeckText text : files.texts()) {
      add(text);
    }
    for (var variable : variations.records().entrySet()) {
      SourceLine place = names.get(variable.getKey());
      if (place != null) {
        records.add(
            new RecordSupply(
                variable.getKey(),
                variable.getValue(),
                members.getOrDefault(variable.getKey(), Set.of()),
                place,
                files));
      }
    }
    for (DeckFiles.ComputedFile computed : files.computed()) {
      computed.names().forEach(names::putIfAbsent);
      computed.names().keySet().forEach(name -> numbers.put(name, Set.of(name)));
      renderers.put(computed.file(), computed.text());
    }
    files.inherited().forEach(names::putIfAbsent);
    files.inherited().keySet().forEach(name -> numbers.put(name, Set.of(name)));
    Map<String, Path> chosen = new HashMap<>(files.fixed());
    for (var variable : variations.choices().entrySet()) {
      if (!names.containsKey(variable.getKey())) {
        continue;
      }
      for (var file : variable.getValue().entrySet()) {
        Path other = chosen.put(file.getKey(), file.getValue());
        if (other != null && !Files.isSameFile(other, file.getValue())) {
          files.refuse(ListedFiles.sameName(file.getValue(), other, file.getKey()));
        }
        choices
            .computeIfAbsent(variable.getKey(), unused -> new LinkedHashMap<>())
            .put(file.getKey(), new SourceFile(file.getKey(), file.getValue(), true));
        files.fixed().remove(file.getKey());
      }
    }
    if (!files.problems().isEmpty()) {
      throw new BadInputException(List.copyOf(files.problems()));
    }
    for (Map.Entry<String, Path> file : files.fixed().entrySet()) {
      String name = file.getKey();
      fixed.put(name, new SourceFile(name, file.getValue(), files.isReadOnly(name)));
      sources.add(fixed.get(name));
    }
  }

  /**
   * Reads a deck and every file that it includes.
   *
   * @param filePatterns further files, folders or globs, counted from the study's folder
   * @throws BadInputException with every problem found
   */
  public static Deck load(
      Path deck,
      Path studyFolder,
      List<String> filePatterns,
      Variations variations,
      DeckStyle style) {
    Path file = existing(deck);
    DeckFiles files = new DeckFiles(style, new FileSearch(FileSearch.folderOf(file), studyFolder));
    variations.generated().forEach(files.search()::addGenerated);
    variations.generated().forEach(files.written()::addWithFolder);
    variations
        .choices()
        .keySet()
        .forEach(variable -> files.search().addChosen(style.placeholders().placeholder(variable)));
    variations
        .records()
        .keySet()
        .forEach(
            variable ->
                files
                    .search()
                    .addChosen(
                        style.placeholders().placeholder(variable + "." + RecordChoice.FILE)));
    try {
      ListedFiles listed = new ListedFiles(file, studyFolder, files);
      for (String pattern : filePatterns) {
        listed.find(pattern);
      }
      DeckText main = files.addMain(file);
      if (main.text().isBlank()) {
        throw new BadInputException(file, 0, "the deck is empty. Name the solver's input file.");
      }
      if (style.language() instanceof IncludingLanguage language) {
        language.follow(main, files);
      }
      listed.addRest();
      if (files.problems().isEmpty()) {
        variations.extension().accept(files);
      }
      return new Deck(files, studyFolder, variations);
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /** The error for a failure to read a deck or one of its files. */
  public static BadInputException unreadable(Path deck, IOException failure) {
    String file = failure instanceof FileSystemException named ? named.getFile() : null;
    String cause = "the file cannot be read (" + failure.getClass().getSimpleName() + ").";
    return new BadInputException(
        file == null ? deck : Path.of(file), 0, cause + " Check its permissions.");
  }

  /** The main file's name in a run's folder. */
  public String mainFile() {
    return sources.get(0).name();
  }

  /** The main file's name without its extension. */
  public String jobName() {
    return FilenameUtils.removeExtension(mainFile());
  }

  /** Every name that the templates read, with where it first stands. */
  public Map<String, SourceLine> names() {
    return Collections.unmodifiableMap(names);
  }

  /**
   * The values that fix the deck, each with the names that it uses: the text of each formula of
   * plain arithmetic, and each name that is read in any other way.
   */
  public Map<String, Set<String>> numbers() {
    return Collections.unmodifiableMap(numbers);
  }

  /** Every file that the deck was loaded from, templates too. The main file is the first. */
  public List<SourceFile> sources() {
    return List.copyOf(sources);
  }

  /** The files among which variables choose. They are no {@link #sources}. */
  public List<SourceFile> choices() {
    return Stream.concat(
            choices.values().stream().flatMap(each -> each.values().stream()),
            records.stream().flatMap(each -> each.sources().stream()))
        .toList();
  }

  public DeckStyle style() {
    return files.style();
  }

  /** Finds the file behind a name in the deck, as loading did. */
  public FileSearch search() {
    return files.search();
  }

  /**
   * Fills in the placeholders, from numbers and texts. A text is written exactly as it is.
   *
   * @throws BadInputException if a placeholder cannot be filled
   */
  public RenderedDeck render(Map<String, ?> values) {
    return render(values, (field, point) -> {});
  }

  /** The same, telling a listener of each point at which a template reads a field. */
  public RenderedDeck render(Map<String, ?> values, BiConsumer<String, double[]> listener) {
    Map<DeckText, byte[]> rendered = new LinkedHashMap<>();
    Map<String, Object> all = new HashMap<>(values);
    fields.forEach(
        (name, field) -> {
          if (names.containsKey(name)) {
            all.put(
                name, new FieldModel(field.realise(values), point -> listener.accept(name, point)));
          }
        });
    records.forEach(supply -> supply.addMembers(all));
    renderers.forEach((text, renderer) -> rendered.put(text, text.encode(renderer.apply(all))));
    Map<String, SourceFile> laidOut = new TreeMap<>(fixed);
    choices.forEach(
        (variable, options) ->
            Optional.ofNullable(options.get(String.valueOf(values.get(variable))))
                .ifPresent(file -> laidOut.put(file.name(), file)));
    return new RenderedDeck(
        rendered, List.copyOf(laidOut.values()), files.written().folders(), studyFolder);
  }

  private void add(DeckText text) throws IOException {
    SourceFile whole = new SourceFile(text.name(), text.file(), true);
    sources.add(whole);
    if (files.isTemplate(text)) {
      try {
        DeckTemplate template = new DeckTemplate(text, style());
        template.names().forEach(names::putIfAbsent);
        numbers.putAll(template.numbers());
        template
            .members()
            .forEach(
                (name, read) ->
                    members.computeIfAbsent(name, unused -> new HashSet<>()).addAll(read));
        renderers.put(text, template::render);
      } catch (BadInputException faulty) {
        files.problems().addAll(faulty.problems());
      }
    } else if (text.isRewritten()) {
      renderers.put(text, values -> text.text());
    } else {
      fixed.put(text.name(), whole);
      return;
    }
    for (DeckText.MeshChunk chunk : text.chunks()) {
      fixed.put(chunk.name(), new SourceFile(text.file(), chunk));
    }
  }

  private static Path existing(Path deck) {
    if (Files.isDirectory(deck)) {
      throw new BadInputException(deck, 0, "this is a folder. Name the deck's main file in it.");
    }
    Path template = FileSearch.templateOf(deck);
    if (!Files.exists(deck) && !Files.isRegularFile(template)) {
      throw new BadInputException(
          deck,
          0,
          "the deck does not exist. Check its path, which counts from the study's folder.");
    }
    return Files.exists(deck) ? deck : template;
  }
}
