package dev.limen.io;

/** Keeps users' and solvers' text from being taken for a formula by a spreadsheet. */
public final class CsvCells {
  private CsvCells() {}

  /** Adds a leading apostrophe where one is needed. */
  public static String asText(String text) {
    return !text.isEmpty() && "=+-@'\t\r\n ".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** Undoes {@link #asText}. */
  public static String fromText(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }
}
