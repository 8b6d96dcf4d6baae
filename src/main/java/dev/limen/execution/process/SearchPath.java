package dev.limen.execution.process;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The folders of a PATH variable, in which programs are looked for. */
public record SearchPath(List<Path> folders) {
  private static final List<String> SUFFIXES =
      File.separatorChar == '\\' ? List.of("", ".exe", ".bat", ".cmd", ".com") : List.of("");

  public static SearchPath of(String variable) {
    return new SearchPath(
        Arrays.stream(variable.split(File.pathSeparator))
            .filter(folder -> !folder.isEmpty())
            .flatMap(folder -> path(folder).stream())
            .map(Path::toAbsolutePath)
            .toList());
  }

  /** The one under which a command runs. */
  public static SearchPath of(SolverCommand command) {
    return of(command.environment().getOrDefault("PATH", inherited()));
  }

  public static String inherited() {
    return Objects.requireNonNullElse(System.getenv("PATH"), "");
  }

  /** Text as a path, unless this system forbids it. */
  static Optional<Path> path(String text) {
    try {
      return Optional.of(Path.of(text));
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** The program with this name or absolute path. */
  public Optional<Path> find(String name) {
    return SUFFIXES.stream()
        .flatMap(suffix -> path(name + suffix).stream())
        .flatMap(
            file ->
                file.isAbsolute() ? Stream.of(file) : folders.stream().map(in -> in.resolve(file)))
        .filter(SearchPath::isProgram)
        .findFirst();
  }

  /** In the first folder that has any, the match whose name sorts last: the newest version. */
  Optional<Path> findMatching(String glob) {
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
    return folders.stream()
        .flatMap(
            folder ->
                Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                    .flatMap(name -> path(name).stream())
                    .filter(matcher::matches)
                    .map(folder::resolve)
                    .filter(SearchPath::isProgram)
                    .max(Comparator.naturalOrder())
                    .stream())
        .findFirst();
  }

  static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
