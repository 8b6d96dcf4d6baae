package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.ResultException;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Streams the nodal results of a .frd file, in text or binary, in the frames that a .dat file would
 * have.
 */
final class FrdParser {
  private static final int SHORT_TEXT = 0;
  private static final int BINARY_FLOAT = 2;
  private static final int BINARY_DOUBLE = 3;
  private static final int CONTACT_DISPLACEMENTS = 3;
  private static final int BUCKLING_ANALYSIS = 4;

  /** By the block that holds the imaginary part, that of the real one. */
  private static final Map<String, String> IMAGINARY_BLOCKS =
      Map.of(
          "DISPI",
          "DISP",
          "STRESSI",
          "STRESS",
          "TOSTRAII",
          "TOSTRAIN",
          "MESTRAII",
          "MESTRAIN",
          "FORCI",
          "FORC");

  private final String name;
  private final LineReader lines;
  private final BlockListener listener;

  private String line = "";
  private int step;
  private int mode;
  private OutputValue totalTime = new OutputValue(0, 0);
  private ResultFrame frame =
      new ResultFrame(-1, totalTime, 0, 0, HarmonicPart.NONE, StepRange.NONE);
  private final Iterator<Integer> bucklingSteps;
  private int bucklingStep;
  private int tableStep;
  private long tables;

  private FrdParser(String name, LineReader lines, List<DeckStep> steps, BlockListener listener) {
    bucklingSteps =
        IntStream.rangeClosed(1, steps.size())
            .filter(number -> steps.get(number - 1).procedure() == DeckStep.Procedure.BUCKLE)
            .filter(number -> steps.get(number - 1).printing().toFrd())
            .iterator();
    this.name = name;
    this.lines = lines;
    this.listener = listener;
  }

  /** A run that stopped leaves the file without its last line. */
  static void read(Path file, List<DeckStep> steps, BlockListener listener, boolean hasStopped)
      throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      new FrdParser(String.valueOf(file.getFileName()), lines, steps, listener).readAll(hasStopped);
    }
  }

  private void readAll(boolean hasStopped) throws IOException {
    try {
      while (!nextLine().strip().equals("9999")) {
        takeLine();
      }
    } catch (EOFException early) {
      if (!hasStopped || !line.strip().equals("-3")) {
        throw new ResultException(name + " is cut short: it does not end with 9999");
      }
    } catch (NumberFormatException damage) {
      throw new ResultException(name + " is cut short or damaged at: " + Excerpts.line(line));
    }
  }

  private void takeLine() throws IOException {
    if (line.startsWith("    2C") && format() >= BINARY_FLOAT) {
      skipBinaryRows(whole(24, 36), 3 * valueBytes(format()));
    } else if (line.startsWith("    3C") && format() >= BINARY_FLOAT) {
      FrdElements.readBinary(name, lines, whole(24, 36), (id, solid, nodes) -> {});
    } else if (line.startsWith("    1PSTEP")) {
      step = lastNumber();
      mode = 0;
    } else if (line.startsWith("    1PMODE")) {
      mode = lastNumber();
    } else if (line.startsWith("  100C")) {
      readBlock();
    }
  }

  private void readBlock() throws IOException {
    // A three-digit exponent may widen the time's field, so the rest is counted from the right.
    int shift = Math.max(0, line.stripTrailing().length() - 75);
    OutputValue time = new NumberScanner(column(12, 24 + shift), 0).number();
    int rows = whole(24 + shift, 36 + shift);
    int analysis = whole(56 + shift, 58 + shift);
    int number = whole(58 + shift, 63 + shift);
    if (number != frame.number()) {
      beginFrame(number, analysis == BUCKLING_ANALYSIS, time);
    }
    int format = format();
    nextLine();
    String title = column(5, 13);
    int values = countValues(whole(13, 18));
    String real = IMAGINARY_BLOCKS.get(title);
    Quantity quantity = Quantity.inFrdBlock(real == null || frame.mode() > 0 ? title : real);
    ResultFrame part = real == null ? frame : frame.as(HarmonicPart.IMAGINARY);
    if (quantity == null) {
      listener.skip(title);
    }
    if (quantity == null
        || !listener.begin(new ResultBlock(quantity, ResultPosition.NODE, "", part))) {
      skipBinaryRows(format >= BINARY_FLOAT ? rows : 0, values * valueBytes(format));
    } else if (format >= BINARY_FLOAT) {
      readBinaryRows(quantity, rows, values, format);
    } else {
      readTextRows(quantity, values, format == SHORT_TEXT ? 8 : 13);
    }
  }

  /** A mode shape has its frequency or buckling factor for a time, which becomes a table's row. */
  private void beginFrame(int number, boolean buckling, OutputValue value) {
    int shape = 0;
    if (buckling) {
      // A buckling step begins with its base state, at a value of 0.
      shape = value.value() == 0 ? 0 : frame.mode() + 1;
      tables += shape == 0 ? 1 : 0;
      // The file labels every buckling step 1.
      bucklingStep = shape == 0 && bucklingSteps.hasNext() ? bucklingSteps.next() : bucklingStep;
    } else if (mode > 0) {
      tables += step == tableStep ? 0 : 1;
      tableStep = step;
      shape = mode;
    } else {
      totalTime = value;
    }
    frame =
        new ResultFrame(
            number,
            totalTime,
            shape,
            !buckling ? step : shape == 0 ? 0 : bucklingStep,
            HarmonicPart.NONE,
            StepRange.NONE);
    Quantity eigenvalue = buckling ? Quantity.BUCKLING_FACTOR : Quantity.FREQUENCY;
    if (shape > 0
        && listener.begin(ResultBlock.table(eigenvalue, tables, frame.step(), StepRange.NONE))) {
      listener.row(new ResultRow(shape, 0, new OutputValue[] {value}, false));
    }
  }

  /** A vector declares a fourth component, its magnitude, which is not in the rows. */
  private int countValues(int declared) throws IOException {
    int values = 0;
    for (int i = 0; i < declared; i++) {
      nextLine();
      values += column(33, 38).equals("1") ? 0 : 1;
    }
    return values;
  }

  private void readTextRows(Quantity quantity, int count, int idEnd) throws IOException {
    while (!nextLine().startsWith(" -3")) {
      NumberScanner fields = new NumberScanner(line, idEnd);
      OutputValue[] values = new OutputValue[count];
      Arrays.setAll(values, i -> fields.touchingNumber());
      emit(quantity, whole(3, idEnd), values);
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
    int count = quantity.layout.width;
    if (values.length < first + count) {
      throw new ResultException(name + " has too few components of " + quantity.keyword());
    }
    OutputValue[] row =
        quantity == Quantity.DISPLACEMENT
            ? values
            : Arrays.copyOfRange(values, first, first + count);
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

  private static int valueBytes(int format) {
    return format == BINARY_DOUBLE ? Double.BYTES : Float.BYTES;
  }

  private int format() {
    return line.stripTrailing().length() < 74 ? SHORT_TEXT : lastNumber();
  }

  private int lastNumber() {
    return whole(line.stripTrailing().lastIndexOf(' ') + 1, line.length());
  }

  private int whole(int from, int to) {
    return Integer.parseInt(column(from, to));
  }

  private String column(int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  private String nextLine() throws IOException {
    String next = lines.next();
    if (next == null) {
      throw new EOFException();
    }
    line = next;
    return line;
  }
}
