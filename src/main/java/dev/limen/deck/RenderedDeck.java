package dev.limen.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Everything that a solver reads in one run.
 *
 * @param fixedFiles those that are the same in every run, in the order of their names
 * @param folders those that the solver writes into and does not make itself
 */
public record RenderedDeck(
    Map<DeckText, byte[]> texts,
    List<SourceFile> fixedFiles,
    Set<String> folders,
    Path studyFolder) {
  /** SHA-256 over the names and contents of all files; the same in every folder and release. */
  public String hash() {
    // Stored runs are found by this hash, so the form of the two listings may never change.
    StringBuilder ofFixed = new StringBuilder();
    fixedFiles.forEach(file -> ofFixed.append(file.sha256() + file.name() + '\0'));
    StringBuilder ofAll = new StringBuilder(Sha256.of(ofFixed.toString().getBytes(UTF_8)));
    renderedFiles().forEach((name, bytes) -> ofAll.append(Sha256.of(bytes) + name + '\0'));
    return Sha256.of(ofAll.toString().getBytes(UTF_8));
  }

  /** The files that were rendered for this run, by their path in its folder. */
  public Map<String, byte[]> renderedFiles() {
    Map<String, byte[]> files = new TreeMap<>();
    texts.forEach((text, bytes) -> files.put(text.name(), bytes));
    return files;
  }

  /** With another text in one of the rendered files. */
  public RenderedDeck with(String name, String text) {
    Map<DeckText, byte[]> changed = new LinkedHashMap<>(texts);
    changed.replaceAll((file, bytes) -> file.name().equals(name) ? file.encode(text) : bytes);
    return new RenderedDeck(changed, fixedFiles, folders, studyFolder);
  }

  /**
   * Fills an empty folder for a run, linking large fixed files instead of copying them.
   *
   * @throws dev.limen.io.BadInputException if a fixed file has changed since it was hashed
   */
  public void layOut(Path folder) throws IOException {
    writeRendered(folder);
    for (SourceFile file : fixedFiles) {
      file.layOut(clearTarget(folder, file.name()), studyFolder);
    }
  }

  /** The user's own files that a run reads through links, and so would see change. */
  public List<SourceFile> linkedIn(Path folder) throws IOException {
    List<SourceFile> linked = new ArrayList<>();
    for (SourceFile file : fixedFiles) {
      if (file.isLinkedIn(folder)) {
        linked.add(file);
      }
    }
    return linked;
  }

  /** The names of this deck's files that a run has left as they were. */
  public Set<String> untouchedIn(Path folder) throws IOException {
    Set<String> names = new HashSet<>();
    for (SourceFile file : fixedFiles) {
      if (!file.isRewrittenIn(folder)) {
        names.add(file.name());
      }
    }
    for (Map.Entry<String, byte[]> file : renderedFiles().entrySet()) {
      Path copy = folder.resolve(file.getKey());
      if (!Files.isRegularFile(copy)
          || (Files.size(copy) == file.getValue().length
              && Arrays.equals(Files.readAllBytes(copy), file.getValue()))) {
        names.add(file.getKey());
      }
    }
    return names;
  }

  /** Writes a copy that stands alone, without links, over any files of the same names. */
  public void copyTo(Path folder) throws IOException {
    writeRendered(folder);
    for (SourceFile file : fixedFiles) {
      file.copyTo(clearTarget(folder, file.name()));
    }
  }

  private void writeRendered(Path folder) throws IOException {
    for (String name : folders) {
      Files.createDirectories(folder.resolve(name));
    }
    for (Map.Entry<DeckText, byte[]> text : texts.entrySet()) {
      text.getKey().write(clearTarget(folder, text.getKey().name()), text.getValue());
    }
  }

  /** What is there may be a link to a user's file, so it is removed, never overwritten. */
  private static Path clearTarget(Path folder, String name) throws IOException {
    Path target = folder.resolve(name);
    Files.createDirectories(FileSearch.folderOf(target));
    Files.deleteIfExists(target);
    return target;
  }
}
