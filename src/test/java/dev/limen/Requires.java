package dev.limen;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Skips a test, with the reason, on a machine that lacks what it needs. */
public final class Requires {
  private Requires() {}

  public static Path program(String name) {
    return find(name).orElseGet(() -> abort(name + " is not on the PATH"));
  }

  /** A program whose path {@code scripts/test} exports. */
  public static Path programIn(String variable, String what) {
    return Optional.ofNullable(System.getenv(variable))
        .filter(path -> !path.isEmpty())
        .flatMap(Requires::find)
        .orElseGet(() -> abort(variable + " does not give the path of " + what));
  }

  public static Optional<Path> find(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder).resolve(name))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
