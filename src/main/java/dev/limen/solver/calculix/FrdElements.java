package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.solver.ResultException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the elements at the head of a .frd file, in text or binary. */
final class FrdElements {
  private static final int[] NODES_BY_TYPE = {0, 8, 6, 4, 20, 15, 10, 3, 6, 4, 8, 2, 3};

  /** The types up to this one are solids. */
  private static final int LAST_SOLID = 6;

  private static final int BINARY_FLOAT = 2;

  /** Hears of each element. */
  interface ElementListener {
    void element(int id, boolean solid, int[] nodes);
  }

  private FrdElements() {}

  static void read(Path file, ElementListener listener) throws IOException {
    String name = String.valueOf(file.getFileName());
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (!line.startsWith("    2C") && !line.startsWith("    3C")) {
          continue;
        }
        String[] fields = line.trim().split(" +", -1);
        int count = Integer.parseInt(fields[1]);
        int format = fields.length > 2 ? Integer.parseInt(fields[2]) : 0;
        if (line.startsWith("    3C")) {
          if (format >= BINARY_FLOAT) {
            readBinary(name, lines, count, listener);
          } else {
            readText(lines, format == 0 ? 5 : 10, listener);
          }
          return;
        }
        for (int node = 0; format >= BINARY_FLOAT && node < count; node++) {
          lines.bytes(Integer.BYTES + 3 * (format == BINARY_FLOAT ? Float.BYTES : Double.BYTES));
        }
      }
    } catch (EOFException | NumberFormatException | IndexOutOfBoundsException damage) {
      throw new ResultException(name + " is cut short or damaged in its mesh");
    }
  }

  /** The count in the heading leaves out the layers of six-node composites, so text ends them. */
  static void readBinary(String name, LineReader lines, int count, ElementListener listener)
      throws IOException {
    for (int element = 0;
        element < count || !(lines.isAt("    ") || lines.isAt("  10") || lines.isAt(" 9999"));
        element++) {
      ByteBuffer idTypeGroupMaterial = lines.bytes(4 * Integer.BYTES);
      int id = idTypeGroupMaterial.getInt();
      int type = idTypeGroupMaterial.getInt();
      if (type < 1 || type >= NODES_BY_TYPE.length) {
        throw new ResultException(name + " is damaged: it has an element of type " + type);
      }
      int[] nodes = new int[NODES_BY_TYPE[type]];
      lines.bytes(nodes.length * Integer.BYTES).asIntBuffer().get(nodes);
      listener.element(id, type <= LAST_SOLID, nodes);
    }
  }

  private static void readText(LineReader lines, int width, ElementListener listener)
      throws IOException {
    for (String line = next(lines); line.startsWith(" -1"); line = next(lines)) {
      int id = number(line, 3, width);
      int type = number(line, 3 + width, 5);
      int[] nodes = new int[NODES_BY_TYPE[type]];
      for (int i = 0; i < nodes.length; ) {
        String row = next(lines).stripTrailing();
        for (int at = 3; at < row.length(); at += width) {
          nodes[i++] = number(row, at, width);
        }
      }
      listener.element(id, type <= LAST_SOLID, nodes);
    }
  }

  private static int number(String line, int start, int width) {
    return Integer.parseInt(line.substring(start, start + width).strip());
  }

  private static String next(LineReader lines) throws IOException {
    return Optional.ofNullable(lines.next()).orElseThrow(EOFException::new);
  }
}
