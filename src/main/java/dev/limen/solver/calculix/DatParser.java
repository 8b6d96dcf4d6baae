package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.PrintedNumber;
import dev.limen.solver.ResultException;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams the blocks of a .dat file. */
final class DatParser {
  // Spacing differs between versions: "pe)for set EALL", "for setEALL", "forset", "eneset".
  private static final Pattern TITLE =
      Pattern.compile("\\s*([A-Za-z][A-Za-z ]*?) *(?:\\(|for ).*time *(\\S+)\\s*");
  private static final Pattern SET = Pattern.compile("set *(\\S+) +and time");
  private static final Pattern SPACED_TITLE = Pattern.compile("\\s*(?:[A-Z] +){5}.*");
  private static final Pattern MODE_SHAPE = Pattern.compile("EIGENVALUENUMBER(\\d{1,9})");
  private static final Pattern TABLE_LINE =
      Pattern.compile("\\s*(?:MODE NO|NODAL|DIAMETER|REAL PART|\\(RAD/|FACTOR|TOTAL ).*");

  private final String name;
  private final LineReader lines;
  private final BlockListener listener;
  private final DatFrames frames;
  private @Nullable ResultBlock block;
  private @Nullable Quantity table;
  private boolean begun;
  private boolean wanted;
  private boolean nodalDiameters;
  private long tables;
  private int lastDiameter = Integer.MAX_VALUE;

  private DatParser(Path file, LineReader lines, BlockListener listener) {
    this.name = String.valueOf(file.getFileName());
    this.lines = lines;
    this.listener = listener;
    this.frames = new DatFrames(file.resolveSibling(name.replaceFirst("\\.dat$", "") + ".sta"));
  }

  static void read(Path file, BlockListener listener) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      DatParser parser = new DatParser(file, lines, listener);
      for (String line = lines.next(); line != null; line = lines.next()) {
        parser.take(line);
      }
      if (!lines.lineEnded()) {
        throw new ResultException(parser.name + " is cut short inside its last line");
      }
    }
  }

  private void take(String line) throws IOException {
    String text = line.trim();
    if (text.isEmpty()) {
      return;
    }
    // Stars stand for a number that is too wide for its field.
    boolean isRow =
        !Character.isLetter(text.charAt(0)) || text.startsWith("NaN") || text.startsWith("Inf");
    if (table != null && TABLE_LINE.matcher(line).matches()) {
      nodalDiameters |= line.contains("NODAL");
    } else if (!isRow) {
      takeTitle(line);
    } else if (table != null) {
      takeTableRow(table, line);
    } else if (block != null && wanted) {
      listener.row(row(new NumberScanner(line), block.position(), block.quantity().layout().width));
    }
  }

  private void takeTitle(String line) throws IOException {
    block = null;
    table = null;
    Matcher title = TITLE.matcher(line);
    if (SPACED_TITLE.matcher(line).matches()) {
      takeSpacedTitle(line.replace(" ", ""));
    } else if (title.matches()) {
      OutputValue time = PrintedNumber.parse(title.group(2).replace(',', '.'));
      if (time == null) {
        throw damage(line);
      }
      beginBlock(line, title.group(1), frames.next(line.substring(0, title.start(2)), time));
    } else if (line.startsWith("KNOT") || line.contains("Modal Assurance")) {
      listener.skip(line.replaceAll("\\d", "").strip());
    }
  }

  private void beginBlock(String line, String title, ResultFrame frame) {
    // User elements print as many displacements as they have degrees of freedom.
    Optional<Quantity> quantity = line.contains("ndof") ? Optional.empty() : Quantity.titled(title);
    if (quantity.isEmpty()) {
      listener.skip(title);
      return;
    }
    Matcher set = SET.matcher(line);
    ResultPosition position =
        line.contains("slave node") ? ResultPosition.NODE : quantity.get().position();
    block = new ResultBlock(quantity.get(), position, set.find() ? set.group(1) : "", frame);
    wanted = listener.begin(block);
  }

  private void takeSpacedTitle(String title) {
    Matcher modeShape = MODE_SHAPE.matcher(title);
    table = Quantity.titled(title).orElse(null);
    if (table != null) {
      frames.beginTable(table);
      begun = false;
      nodalDiameters = false;
    } else if (modeShape.matches()) {
      frames.beginModeShape(Integer.parseInt(modeShape.group(1)));
    } else {
      if (title.startsWith("PARTICIPATIONFACTORSFORFREQUENCY")) {
        frames.beginHarmonicResponse();
      }
      listener.skip(title.replaceAll("[^A-Z].*", ""));
    }
  }

  private void takeTableRow(Quantity quantity, String line) {
    NumberScanner fields = new NumberScanner(line);
    int diameter = nodalDiameters ? id(fields) : Integer.MAX_VALUE;
    if (!begun) {
      begun = true;
      if (quantity == Quantity.FREQUENCY || quantity == Quantity.BUCKLING_FACTOR) {
        // The tables of one step's rising nodal diameters are one frame.
        tables += nodalDiameters && diameter > lastDiameter ? 0 : 1;
        lastDiameter = diameter;
      }
      wanted =
          listener.begin(
              new ResultBlock(quantity, quantity.position(), "", ResultFrame.table(tables)));
    }
    if (quantity == Quantity.FREQUENCY) {
      frames.countMode();
    }
    if (wanted) {
      listener.row(
          quantity == Quantity.FREQUENCY
              ? frequency(fields)
              : row(fields, quantity.position(), quantity.layout().width));
    }
  }

  /** Cycles per time come before the imaginary part, whether or not the eigenvalue is printed. */
  private ResultRow frequency(NumberScanner fields) {
    int columns = fields.remaining() - 1;
    if (columns != 3 && columns != 4) {
      throw damage(fields.line());
    }
    ResultRow row = row(fields, ResultPosition.MODE, columns);
    return new ResultRow(row.id(), 0, new OutputValue[] {row.values()[columns - 2]}, false);
  }

  private ResultRow row(NumberScanner fields, ResultPosition position, int count) {
    int id = position.ids > 0 ? id(fields) : 0;
    int point = position.ids > 1 ? id(fields) : 0;
    OutputValue[] values = new OutputValue[count];
    for (int i = 0; i < count; i++) {
      OutputValue value = fields.number();
      if (value == null) {
        throw damage(fields.line());
      }
      values[i] = value;
    }
    boolean namesAxes = fields.remaining() > 0;
    if (fields.remaining() > 1) {
      throw damage(fields.line());
    }
    return new ResultRow(id, point, values, namesAxes);
  }

  private int id(NumberScanner fields) {
    OutputValue id = fields.number();
    if (id == null || id.resolution() != 1 || id.value() < 0) {
      throw damage(fields.line());
    }
    return (int) id.value();
  }

  private ResultException damage(String line) {
    return new ResultException(
        "line %s of %s is cut short or damaged: %s"
            .formatted(lines.number(), name, Excerpts.line(line)));
  }
}
