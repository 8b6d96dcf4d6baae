package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.LineReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Looks up the increments that a .sta file lists. */
final class Increments {
  private static final int COLUMNS_BEFORE_TOTAL_TIME = 4;

  private Increments() {}

  static boolean anyEndsAt(Path file, double time) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Fields fields = new Fields(line);
        for (int i = 0; i < COLUMNS_BEFORE_TOTAL_TIME; i++) {
          fields.number();
        }
        OutputValue total = fields.number();
        if (total != null && Math.abs(total.value() - time) <= total.resolution()) {
          return true;
        }
      }
      return false;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
