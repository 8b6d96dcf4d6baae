package dev.limen.solver.calculix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.deck.Span;
import dev.limen.io.TextFiles;
import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A keyword line of a CalculiX deck, in which neither blanks nor letter case count.
 *
 * @param text as {@link dev.limen.deck.LineReader#nextVerbatim} gives it
 * @param keyword in capitals, without blanks or the star: {@code NODEPRINT}
 */
record Card(String text, String keyword) {
  private static final Pattern PARAMETER =
      Pattern.compile("(?:^|,)([^,=]*)(?:=\\s*(\"[^\"]*\"|[^,\\r\\n]*))?");

  /** Empty for a data line or a comment. */
  static Optional<Card> of(String line) {
    return line.trim().startsWith("*") && !isComment(line)
        ? Optional.of(new Card(line, fold(line.split(",", 2)[0]).substring(1)))
        : Optional.empty();
  }

  static boolean isComment(String line) {
    return line.trim().startsWith("*") && fold(line).startsWith("**");
  }

  /** Text as CalculiX reads it. */
  static String fold(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    int length = 0;
    boolean ascii = true;
    for (byte c : bytes) {
      ascii &= c >= 0;
      if (c > ' ' || c < 0) {
        bytes[length++] = c >= 'a' && c <= 'z' ? (byte) (c - 'a' + 'A') : c;
      }
    }
    String folded = new String(bytes, 0, length, ISO_8859_1);
    return ascii ? folded : decode(folded);
  }

  /** CalculiX looks at the keyword's start only. */
  boolean isInclude() {
    return keyword.startsWith("INCLUDE");
  }

  boolean has(String parameter) {
    return named(parameter).findAny().isPresent();
  }

  /** A parameter's value in capitals and without blanks; empty if there is none. */
  String value(String parameter) {
    return named(parameter).findFirst().map(found -> found.group(2)).map(Card::fold).orElse("");
  }

  /** A parameter's number; 0 if there is none, and NaN for a placeholder. */
  double number(String parameter) {
    OutputValue printed = PrintedNumber.parse(value(parameter));
    return printed != null ? printed.value() : has(parameter) ? Double.NaN : 0;
  }

  /** The name of the file that this card reads, as written but without its quotes. */
  Optional<String> inputFile() {
    return input().map(Card::fileName);
  }

  Optional<String> outputFile() {
    return named("OUTPUT")
        .findFirst()
        .filter(found -> keyword.equals("VIEWFACTOR") && found.group(2) != null)
        .map(Card::fileName);
  }

  /** Where the input file's name lies, given where the card does. */
  Span inputSpan(Span card) {
    MatchResult found = input().orElseThrow();
    return card.part(found.start(2), found.end(2));
  }

  /** The card's text with another input file. */
  String withInput(String name) {
    MatchResult found = input().orElseThrow();
    return text.substring(0, found.start(2)) + name + text.substring(found.end(2));
  }

  /** The card's text with another value for a parameter, if it has that. */
  String with(String parameter, String value) {
    return named(parameter)
        .filter(found -> found.group(2) != null)
        .findFirst()
        .map(found -> text.substring(0, found.end(1) + 1) + value + text.substring(found.end(2)))
        .orElse(text);
  }

  /** An include takes its first value for the name, whatever the parameter is called. */
  private Optional<MatchResult> input() {
    String parameter = keyword.equals("TEMPERATURE") ? "FILE" : "INPUT";
    Stream<MatchResult> named = isInclude() ? PARAMETER.matcher(text).results() : named(parameter);
    return named.filter(found -> found.group(2) != null).findFirst();
  }

  private Stream<MatchResult> named(String name) {
    return fold(text).contains(name)
        ? PARAMETER.matcher(text).results().filter(found -> fold(found.group(1)).equals(name))
        : Stream.empty();
  }

  private static String fileName(MatchResult parameter) {
    return decode(parameter.group(2)).replace("\"", "").strip();
  }

  private static String decode(String verbatim) {
    return TextFiles.decode(verbatim.getBytes(ISO_8859_1));
  }
}
