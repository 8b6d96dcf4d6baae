package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.ResultException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads an OpenSees {@code -binary} recorder: rows of little-endian doubles, each with a line feed.
 */
final class BinaryTableReader {
  private static final int MOST_COLUMNS = 1_000_000;

  private BinaryTableReader() {}

  /**
   * The fewest columns with which every row ends in a line feed, or 0. The file does not state its
   * width, but a narrower reading than the true one would need eight line feeds to fall by chance.
   */
  static int width(Path file) throws IOException {
    long size = Files.size(file);
    for (int columns = 1; columns <= MOST_COLUMNS && rowBytes(columns) <= size; columns++) {
      if (size % rowBytes(columns) == 0 && rowsEnd(file, columns, size / rowBytes(columns))) {
        return columns;
      }
    }
    return 0;
  }

  static void read(Path file, int width, ResultTable table) throws IOException {
    if (width == 0) {
      throw new ResultException(
          table.name() + " is empty or cut short: it holds no whole rows of doubles");
    }
    ByteBuffer row = ByteBuffer.allocate(rowBytes(width)).order(ByteOrder.LITTLE_ENDIAN);
    OutputValue[] cells = new OutputValue[width];
    try (InputStream input = new BufferedInputStream(Files.newInputStream(file))) {
      while (input.readNBytes(row.array(), 0, row.capacity()) == row.capacity()) {
        Arrays.setAll(cells, column -> exact(row.getDouble(column * Double.BYTES)));
        table.add(cells);
      }
    }
  }

  private static OutputValue exact(double value) {
    return new OutputValue(value, Double.isFinite(value) ? Math.ulp(value) : 0);
  }

  private static boolean rowsEnd(Path file, int columns, long rows) throws IOException {
    try (InputStream input = new BufferedInputStream(Files.newInputStream(file))) {
      for (long row = 0; row < rows; row++) {
        input.skipNBytes(rowBytes(columns) - 1L);
        if (input.read() != '\n') {
          return false;
        }
      }
    }
    return true;
  }

  private static int rowBytes(int columns) {
    return columns * Double.BYTES + 1;
  }
}
