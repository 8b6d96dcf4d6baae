package dev.limen.study.model;

import dev.limen.deck.Deck;
import dev.limen.deck.FileSearch;
import dev.limen.deck.SourceFile;
import dev.limen.study.yaml.ValueType;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A command as a study or an adapter file spells it.
 *
 * @param folder of the file that spells it, against which its relative paths are resolved
 */
record CommandLine(List<String> words, Path folder) {

  static final ValueType<CommandLine> TYPE =
      ValueType.TEXT
          .oneOrMore()
          .readBy(ValueType.TEXT.completeList().reader())
          .flatMap((words, entry) -> Optional.of(new CommandLine(words, entry.folder())))
          .check(
              CommandLine::isProgramWithArguments,
              "expected a program and its arguments as a list, such as [python3, solve.py, input.txt]. No shell reads it.");

  String program() {
    return words.get(0);
  }

  /** A program alone takes the arguments of the adapter's own command. */
  CommandLine orArgumentsOf(CommandLine adapters) {
    if (words.size() > 1) {
      return this;
    }
    List<String> completed = new ArrayList<>(adapters.words);
    completed.set(0, program());
    return new CommandLine(completed, folder);
  }

  /** The files that the arguments name by a relative path. */
  List<Path> files() {
    return words.stream().skip(1).flatMap(word -> file(word).stream()).distinct().toList();
  }

  /**
   * The inputs of other jobs, which a solver that takes a job's name is given without this
   * extension.
   */
  List<Path> jobFiles(String extension) {
    return words.stream().skip(1).flatMap(word -> file(word + extension).stream()).toList();
  }

  /** The words as they must be in a run's folder, where files may have other names. */
  List<String> resolve(Deck deck, Path deckFile) {
    List<String> resolved = new ArrayList<>(List.of(resolveProgram(deck, deckFile)));
    words.stream().skip(1).forEach(word -> resolved.add(resolveArgument(word, deck, deckFile)));
    return resolved;
  }

  private boolean isProgramWithArguments() {
    return !words.isEmpty() && !program().isBlank() && !isShellLine();
  }

  private boolean isShellLine() {
    return words.size() == 1
        && program().contains(" ")
        && path(program()).filter(Files::exists).isEmpty();
  }

  private String resolveProgram(Deck deck, Path deckFile) {
    if (!program().contains("/") && !program().contains("\\")) {
      return program();
    }
    if (namesDeck(program(), deckFile)) {
      return "./" + deck.mainFile();
    }
    Optional<Path> path = path(program());
    // A program that is a template exists only in a run's folder.
    return path.flatMap(file -> nameInRun(Path.of(file + FileSearch.TEMPLATE), deck))
        .map(name -> "./" + name)
        .or(() -> path.map(Path::toString))
        .orElse(program());
  }

  private String resolveArgument(String word, Deck deck, Path deckFile) {
    String job = deck.jobName();
    String withoutExtension = renderedName(deckFile).replaceFirst("\\.[^./]*$", "");
    if (namesDeck(word, deckFile)) {
      return deck.mainFile();
    }
    if (word.equals(withoutExtension)) {
      return job;
    }
    return file(word)
        .flatMap(file -> nameInRun(file, deck))
        .orElse(word.replace("{deck}", deck.mainFile()).replace("{job}", job));
  }

  private static Optional<String> nameInRun(Path file, Deck deck) {
    return deck.sources().stream()
        .filter(source -> same(source.path(), file))
        .map(SourceFile::name)
        .findFirst();
  }

  private boolean namesDeck(String word, Path deckFile) {
    return word.equals(renderedName(deckFile))
        || path(word).filter(path -> isDeck(path, deckFile)).isPresent();
  }

  private Optional<Path> file(String word) {
    return path(word)
        .filter(path -> !Path.of(word.replace('\\', '/')).isAbsolute())
        .flatMap(
            path ->
                Stream.of(FileSearch.templateOf(path), path)
                    .filter(Files::isRegularFile)
                    .findFirst());
  }

  private Optional<Path> path(String word) {
    try {
      return Optional.of(folder.resolve(word.replace('\\', '/')).normalize());
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  private static String renderedName(Path deckFile) {
    return FileSearch.rendered(String.valueOf(deckFile.getFileName()));
  }

  /** Whether a path leads to the deck, with or without the ending of a template. */
  static boolean isDeck(Path path, Path deckFile) {
    return same(path, deckFile) || same(Path.of(path + FileSearch.TEMPLATE), deckFile);
  }

  private static boolean same(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
