package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.ResultException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Streams the nodal results of a .frd file, in text or binary. */
final class FrdParser {
  private static final int[] NODES_BY_ELEMENT_TYPE = {0, 8, 6, 4, 20, 15, 10, 3, 6, 4, 8, 2, 3};
  private static final int SHORT_TEXT = 0;
  private static final int BINARY_FLOAT = 2;
  private static final int BINARY_DOUBLE = 3;
  private static final int CONTACT_DISPLACEMENTS = 3;

  private final String name;
  private final LineReader lines;
  private final BlockListener listener;
  private final FrdFrames frames;

  private FrdParser(String name, LineReader lines, BlockListener listener) {
    this.name = name;
    this.lines = lines;
    this.listener = listener;
    frames = new FrdFrames(listener);
  }

  static void read(Path file, BlockListener listener) throws IOException {
    String name = String.valueOf(file.getFileName());
    try (LineReader lines = LineReader.open(file)) {
      new FrdParser(name, lines, listener).readAll();
    } catch (EOFException early) {
      throw new ResultException(name + " is cut short: it does not end with 9999");
    }
  }

  private void readAll() throws IOException {
    for (String line = nextLine(); !line.strip().equals("9999"); line = nextLine()) {
      if (line.startsWith("    2C") && format(line) >= BINARY_FLOAT) {
        skipBinaryRows(count(line), 3 * valueBytes(format(line)));
      } else if (line.startsWith("    3C") && format(line) >= BINARY_FLOAT) {
        skipBinaryElements(count(line));
      } else if (line.startsWith("    1PSTEP")) {
        frames.nextBlock(lastNumber(line));
      } else if (line.startsWith("    1PMODE")) {
        frames.mode(lastNumber(line));
      } else if (line.startsWith("  100C")) {
        readBlock(line);
      }
    }
  }

  private void readBlock(String heading) throws IOException {
    // A three-digit exponent may widen the time's field, so the rest is counted from the right.
    int shift = Math.max(0, heading.stripTrailing().length() - 75);
    OutputValue time = new NumberScanner(column(heading, 12, 24 + shift)).number();
    if (time == null) {
      throw damage(heading);
    }
    int rows = whole(heading, 24 + shift, 36 + shift);
    ResultBlock.ResultFrame frame =
        frames.next(
            whole(heading, 56 + shift, 58 + shift), whole(heading, 58 + shift, 63 + shift), time);
    String title = nextLine();
    int values = countValues(whole(title, 13, 18));
    Optional<Quantity> quantity = Quantity.inFrdBlock(column(title, 5, 13));
    if (quantity.isEmpty()) {
      listener.skip(column(title, 5, 13));
    }
    boolean wanted =
        quantity.isPresent()
            && listener.begin(new ResultBlock(quantity.get(), ResultPosition.NODE, "", frame));
    int format = format(heading);
    if (wanted && format >= BINARY_FLOAT) {
      readBinaryRows(quantity.get(), rows, values, format);
    } else if (wanted) {
      readTextRows(quantity.get(), values, format == SHORT_TEXT ? 8 : 13);
    } else if (format >= BINARY_FLOAT) {
      skipBinaryRows(rows, values * valueBytes(format));
    }
  }

  /** A vector declares a fourth component, its magnitude, which is not in the rows. */
  private int countValues(int declared) throws IOException {
    int values = 0;
    for (int i = 0; i < declared; i++) {
      values += column(nextLine(), 33, 38).equals("1") ? 0 : 1;
    }
    return values;
  }

  private void readTextRows(Quantity quantity, int count, int idEnd) throws IOException {
    for (String line = nextLine(); !line.startsWith(" -3"); line = nextLine()) {
      NumberScanner fields = new NumberScanner(line, idEnd);
      OutputValue[] values = new OutputValue[count];
      for (int i = 0; i < count; i++) {
        OutputValue value = fields.touchingNumber();
        if (value == null) {
          throw damage(line);
        }
        values[i] = value;
      }
      emit(quantity, whole(line, 3, idEnd), values);
    }
  }

  private void readBinaryRows(Quantity quantity, int rows, int count, int format)
      throws IOException {
    for (int row = 0; row < rows; row++) {
      ByteBuffer bytes = lines.bytes(Integer.BYTES + count * valueBytes(format));
      int node = bytes.getInt();
      OutputValue[] values = new OutputValue[count];
      for (int i = 0; i < count; i++) {
        double value = format == BINARY_DOUBLE ? bytes.getDouble() : bytes.getFloat();
        double unit = format == BINARY_DOUBLE ? Math.ulp(value) : Math.ulp((float) value);
        values[i] = new OutputValue(value, Double.isFinite(value) ? unit : 0);
      }
      emit(quantity, node, values);
    }
  }

  private void emit(Quantity quantity, int node, OutputValue[] values) {
    int first = quantity == Quantity.CONTACT_STRESS ? CONTACT_DISPLACEMENTS : 0;
    int count = quantity.layout().width;
    if (values.length < first + count) {
      throw new ResultException(name + " has too few components of " + quantity.keyword());
    }
    OutputValue[] row = Arrays.copyOfRange(values, first, first + count);
    if (count == ValueLayout.STRESS.width) {
      // The .frd has yz, zx where the .dat has xz, yz.
      row[4] = values[5];
      row[5] = values[4];
    }
    listener.row(new ResultRow(node, 0, row, false));
  }

  private void skipBinaryRows(int rows, int valueBytes) throws IOException {
    for (int row = 0; row < rows; row++) {
      lines.bytes(Integer.BYTES + valueBytes);
    }
  }

  private void skipBinaryElements(int elements) throws IOException {
    for (int element = 0; element < elements; element++) {
      ByteBuffer idTypeGroupMaterial = lines.bytes(4 * Integer.BYTES);
      int type = idTypeGroupMaterial.getInt(idTypeGroupMaterial.position() + Integer.BYTES);
      if (type < 1 || type >= NODES_BY_ELEMENT_TYPE.length) {
        throw new ResultException(name + " is damaged: it has an element of type " + type);
      }
      lines.bytes(NODES_BY_ELEMENT_TYPE[type] * Integer.BYTES);
    }
  }

  private static int valueBytes(int format) {
    return format == BINARY_DOUBLE ? Double.BYTES : Float.BYTES;
  }

  private int count(String heading) {
    return whole(heading, 24, 36);
  }

  private int format(String heading) {
    return heading.stripTrailing().length() < 74 ? SHORT_TEXT : lastNumber(heading);
  }

  private int lastNumber(String line) {
    String text = line.stripTrailing();
    return whole(line, text.lastIndexOf(' ') + 1, text.length());
  }

  private int whole(String line, int from, int to) {
    try {
      return Integer.parseInt(column(line, from, to));
    } catch (NumberFormatException notWhole) {
      throw damage(line);
    }
  }

  private static String column(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  private String nextLine() throws IOException {
    String line = lines.next();
    if (line == null) {
      throw new EOFException();
    }
    return line;
  }

  private ResultException damage(String line) {
    return new ResultException(name + " is cut short or damaged at: " + Excerpts.line(line));
  }
}
