package dev.limen.report;

import dev.limen.analysis.result.Json;
import java.util.List;
import java.util.Map;

/** A piece of a section. The page's template has a macro for each kind, and escapes all text. */
sealed interface Block {
  /**
   * A table whose further rows open on a click.
   *
   * @param title of those rows, with {@code %s} for their number
   */
  static List<Block> foldedTable(List<Column> columns, List<Row> rows, int shown, String title) {
    if (rows.size() <= shown) {
      return List.of(new Table(columns, rows));
    }
    Table rest = new Table(columns, rows.subList(shown, rows.size()));
    return List.of(
        new Table(columns, rows.subList(0, shown)),
        new Fold(title.formatted(rest.rows().size()), OnPaper.OPEN, rest));
  }

  record Note(String text) implements Block {}

  record Alert(String text) implements Block {}

  /** Blocks that stand next to each other where there is room. */
  record Beside(List<Block> blocks) implements Block {}

  /** A block that opens on a click. */
  record Fold(String title, OnPaper onPaper, Block block) implements Block {}

  record Table(List<Column> columns, List<Row> rows) implements Block {}

  /**
   * A plot for the page's script to draw.
   *
   * @param shape the script's function for it
   * @param json that function's argument
   */
  record Chart(String shape, String caption, String json) implements Block {
    static Chart of(String shape, String caption, Map<String, ?> data) {
      return new Chart(shape, caption, Json.write(data));
    }
  }

  /** Whether a fold is printed open, or left out since a chart shows the same. */
  enum OnPaper {
    OPEN,
    OMITTED
  }

  record Column(String title, ColumnStyle face) {
    static Column text(String title) {
      return new Column(title, ColumnStyle.TEXT);
    }

    static Column number(String title) {
      return new Column(title, ColumnStyle.NUMBER);
    }

    static Column code(String title) {
      return new Column(title, ColumnStyle.CODE);
    }
  }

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
  record Row(List<String> cells, RowEmphasis weight, List<String> notes) {
    static Row of(List<String> cells) {
      return new Row(cells, RowEmphasis.PLAIN, List.of());
    }

    static Row of(String... cells) {
      return of(List.of(cells));
    }
  }

  /** How much a row stands out. */
  enum RowEmphasis {
    QUOTED,
    PLAIN,
    UNFINISHED
  }
}
