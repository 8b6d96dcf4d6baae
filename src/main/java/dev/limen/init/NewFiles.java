package dev.limen.init;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;

/** Files that never replace others, and are removed again unless they are kept. */
final class NewFiles implements AutoCloseable {
  private final List<Path> created = new ArrayList<>();

  static void requireAbsent(Collection<Path> files) {
    String message = "this file already exists, and init overwrites nothing. Move or delete it.";
    List<InputProblem> present =
        files.stream()
            .distinct()
            .filter(file -> Files.exists(file, NOFOLLOW_LINKS))
            .map(file -> new InputProblem(file, 0, message))
            .toList();
    if (!present.isEmpty()) {
      throw new BadInputException(present);
    }
  }

  void write(Path file, IOConsumer<OutputStream> content) throws IOException {
    try (OutputStream output = create(file)) {
      content.accept(output);
    }
  }

  private OutputStream create(Path file) {
    try {
      OutputStream output = Files.newOutputStream(file, CREATE_NEW);
      created.add(file);
      return new BufferedOutputStream(output);
    } catch (IOException failure) {
      throw new BadInputException(
          file,
          0,
          "the file cannot be written (%s). Copy the model to a folder of your own."
              .formatted(failure.getClass().getSimpleName()));
    }
  }

  List<Path> keep() {
    List<Path> kept = List.copyOf(created);
    created.clear();
    return kept;
  }

  @Override
  public void close() throws IOException {
    for (Path file : created) {
      Files.deleteIfExists(file);
    }
  }
}
