package dev.limen.init;

import dev.limen.deck.Card;
import dev.limen.deck.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of data under a CalculiX card. Its fields count from 0. */
final class DataLine {

  private static final Pattern FORTRAN_NUMBER =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[ED]([-+]?\\d+)|([-+]\\d+))?");

  private final int index;
  private final List<String> fields = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();

  /**
   * @param index among the card's data lines, from 0
   */
  DataLine(Path file, int line, int index, String text) {
    this.index = index;
    for (int start = 0, end; start <= text.length(); start = end + 1) {
      int comma = text.indexOf(',', start);
      end = comma < 0 ? text.length() : comma;
      String field = text.substring(start, end);
      int from = start + field.length() - field.stripLeading().length();
      fields.add(Card.fold(field));
      spans.add(new Span(file, line, from, from + field.strip().length()));
    }
  }

  int index() {
    return index;
  }

  int size() {
    return fields.size();
  }

  /** In capitals and without blanks; empty beyond the last. */
  String text(int field) {
    return field < fields.size() ? fields.get(field) : "";
  }

  /** As CalculiX reads it; NaN if it is no number. */
  double number(int field) {
    String text = text(field);
    Matcher number =
        FORTRAN_NUMBER.matcher(text.substring(0, Math.min(Card.NUMBER_WIDTH, text.length())));
    if (!number.matches()) {
      return Double.NaN;
    }
    String exponent = number.group(2) != null ? number.group(2) : number.group(3);
    return Double.parseDouble(number.group(1) + (exponent == null ? "" : "E" + exponent));
  }

  Span span(int field) {
    return spans.get(field);
  }
}
