package dev.limen.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.BadInputException;
import dev.limen.io.Sha256;
import freemarker.template.Configuration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A deck whose templates are parsed and whose fixed files are hashed. */
final class LoadedDeck implements Deck {
  private final String mainFile;
  private final Path studyFolder;
  private final List<String> folders;
  private final Map<String, Function<Map<String, ?>, byte[]>> renderers = new TreeMap<>();
  private final Map<String, FixedFile> fixed = new TreeMap<>();
  private final Map<String, Place> names = new LinkedHashMap<>();
  private final List<SourceFile> sources = new ArrayList<>();
  private final Set<String> executables = new HashSet<>();
  private final String fixedHash;
  private @Nullable Configuration settings;

  /**
   * @throws BadInputException with the problems of the files and of their placeholders
   */
  LoadedDeck(String mainFile, DeckFiles files, Path studyFolder, DeckStyle style)
      throws IOException {
    this.mainFile = mainFile;
    this.studyFolder = studyFolder;
    this.folders = List.copyOf(files.written().folders());
    for (Script script : files.scripts()) {
      if (files.isTemplate(script)) {
        addTemplate(script, files, style);
      } else if (script.isRewritten()) {
        addRendered(script, values -> script.encode(script.text()));
      } else {
        addFixed(script.name(), script.file(), FixedFile.Use.READ);
      }
    }
    if (!files.problems().isEmpty()) {
      throw new BadInputException(List.copyOf(files.problems()));
    }
    for (Map.Entry<String, Path> file : files.fixed().entrySet()) {
      addFixed(file.getKey(), file.getValue(), files.use(file.getKey()));
    }
    StringBuilder listing = new StringBuilder();
    fixed.forEach((name, file) -> listing.append(entry(name, file.source().sha256())));
    this.fixedHash = Sha256.of(listing.toString().getBytes(UTF_8));
  }

  @Override
  public String mainFile() {
    return mainFile;
  }

  @Override
  public Map<String, Place> names() {
    return Collections.unmodifiableMap(names);
  }

  @Override
  public List<SourceFile> sources() {
    return List.copyOf(sources);
  }

  @Override
  public RenderedDeck render(Map<String, ?> values) {
    Map<String, byte[]> rendered = new TreeMap<>();
    renderers.forEach((name, renderer) -> rendered.put(name, renderer.apply(values)));
    return new Rendered(rendered);
  }

  private void addTemplate(Script script, DeckFiles files, DeckStyle style) throws IOException {
    if (settings == null) {
      settings = Sandbox.configuration(style);
    }
    try {
      DeckTemplate template = new DeckTemplate(script, style, settings);
      template.names().forEach(names::putIfAbsent);
      addRendered(script, template::render);
    } catch (BadInputException faulty) {
      files.problems().addAll(faulty.problems());
    }
  }

  private void addRendered(Script script, Function<Map<String, ?>, byte[]> renderer)
      throws IOException {
    renderers.put(script.name(), renderer);
    if (Files.isExecutable(script.file())) {
      executables.add(script.name());
    }
    sources.add(FixedFile.whole(script.name(), script.file(), FixedFile.Use.READ).source());
    for (Script.Stretch stretch : script.stretches()) {
      fixed.put(stretch.name(), FixedFile.stretch(script.file(), stretch));
    }
  }

  private void addFixed(String name, Path path, FixedFile.Use use) throws IOException {
    FixedFile file = FixedFile.whole(name, path, use);
    fixed.put(name, file);
    sources.add(file.source());
  }

  /** Stored runs are found by hashes of these entries, so their form may never change. */
  private static String entry(String name, String sha256) {
    return sha256 + name + '\0';
  }

  private final class Rendered implements RenderedDeck {
    private final Map<String, byte[]> files;
    private final String hash;

    Rendered(Map<String, byte[]> files) {
      this.files = Collections.unmodifiableMap(files);
      StringBuilder listing = new StringBuilder(fixedHash);
      files.forEach((name, bytes) -> listing.append(entry(name, Sha256.of(bytes))));
      this.hash = Sha256.of(listing.toString().getBytes(UTF_8));
    }

    @Override
    public String hash() {
      return hash;
    }

    @Override
    public Map<String, byte[]> renderedFiles() {
      return files;
    }

    @Override
    public List<SourceFile> fixedFiles() {
      return fixed.values().stream().map(FixedFile::source).toList();
    }

    @Override
    public void layOut(Path folder) throws IOException {
      writeRendered(folder);
      for (FixedFile file : fixed.values()) {
        file.layOut(vacate(folder, file.source().name()), studyFolder);
      }
    }

    @Override
    public void copyTo(Path folder) throws IOException {
      writeRendered(folder);
      for (FixedFile file : fixed.values()) {
        file.copyTo(vacate(folder, file.source().name()));
      }
    }

    private void writeRendered(Path folder) throws IOException {
      for (String name : folders) {
        Files.createDirectories(folder.resolve(name));
      }
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path target = Files.write(vacate(folder, file.getKey()), file.getValue());
        if (executables.contains(file.getKey())) {
          target.toFile().setExecutable(true);
        }
      }
    }

    /** What is there may be a link to a user's file, so it is removed, never overwritten. */
    private Path vacate(Path folder, String name) throws IOException {
      Path target = folder.resolve(name);
      Files.createDirectories(FileSearch.folderOf(target));
      Files.deleteIfExists(target);
      return target;
    }
  }
}
