package dev.limen.report;

import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.NearestRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A piece of a section. The page's template has a macro for each kind, and escapes all text. */
sealed interface Block {
  /** A chart next to the first part of a table, and the rest below. */
  static List<Block> beside(Block chart, List<Block> table) {
    return Stream.concat(
            Stream.of(new Beside(List.of(chart, table.get(0)))), table.stream().skip(1))
        .toList();
  }

  record Note(String text) implements Block {}

  record Alert(String text) implements Block {}

  /** Blocks that stand next to each other where there is room. */
  record Beside(List<Block> blocks) implements Block {}

  /** A block that opens on a click. */
  record Fold(String title, OnPaper onPaper, Block block) implements Block {}

  /** Starts empty, and is given its columns and then its rows. */
  record Table(List<Column> columns, List<Row> rows) implements Block {
    Table() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    Table with(ColumnStyle style, String... titles) {
      Stream.of(titles).forEach(title -> columns.add(new Column(title, style)));
      return this;
    }

    void add(String... cells) {
      add(List.of(cells));
    }

    void add(List<String> cells) {
      rows.add(new Row(cells, RowEmphasis.PLAIN, List.of()));
    }

    /**
     * The first rows, and the rest to open on a click.
     *
     * @param title of the rest, with {@code %s} for their number
     */
    List<Block> folded(int shown, String title) {
      // A fold for one row would save no space.
      if (rows.size() <= shown + 1) {
        return List.of(this);
      }
      Table rest = new Table(columns, rows.subList(shown, rows.size()));
      return List.of(
          new Table(columns, rows.subList(0, shown)),
          new Fold(title.formatted(rest.rows().size()), OnPaper.OPEN, rest));
    }
  }

  /**
   * A plot for the page's script to draw.
   *
   * @param shape the script's function for it
   * @param json that function's argument
   */
  record Chart(String shape, String caption, String json) implements Block {
    /** The keys are sorted, so that the same results always give the same page. */
    static Chart of(String shape, String caption, Map<String, ?> data) {
      return new Chart(shape, caption, Json.write(new TreeMap<>(data)));
    }
  }

  /** Images of a mesh, over a legend in which each colour lies between two levels. */
  record Picture(
      String caption, List<NearestRun.PictureSide> sides, List<String> colours, List<String> levels)
      implements Block {}

  /** Whether a fold is printed open, or left out since a chart shows the same. */
  enum OnPaper {
    OPEN,
    OMITTED
  }

  record Column(String title, ColumnStyle style) {}

  /** How a column is set. */
  enum ColumnStyle {
    TEXT,
    NUMBER,
    CODE
  }

  /**
   * A line of a table.
   *
   * @param notes sentences under it, across all columns
   */
  record Row(List<String> cells, RowEmphasis emphasis, List<String> notes) {}

  /** How much a row stands out. */
  enum RowEmphasis {
    QUOTED,
    PLAIN,
    UNFINISHED
  }
}
