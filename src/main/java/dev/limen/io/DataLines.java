package dev.limen.io;

import dev.limen.io.DataSample.LeftOutLine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The lines of a table of data.
 *
 * @param content those that may hold cells
 * @param rules such as a line of dashes
 */
record DataLines(List<WrittenLine> content, List<WrittenLine> comments, List<WrittenLine> rules) {
  static final String LIMITS =
      "the table is over the limit of 100,000 rows, 2 million cells or 16 MB. Remove the columns that you do not need, take a random part of the rows, or give the parameters yourself.";
  static final int MOST_CELLS = 2_000_000;

  /** With room for titles. */
  private static final int MOST_LINES = 100_100;

  private static final long MOST_BYTES = 1 << 24;
  private static final int MOST_LINES_IN_A_CELL = 20;
  private static final int LONGEST_EXCERPT = 60;

  /** Between thousands such a space is kept, since it never divides cells. */
  private static final Pattern FIXED_SPACE =
      Pattern.compile("[\u00A0\u2009\u202F](?:(?<!\\d.)|(?!\\d{3}(?!\\d)))");

  private static final Pattern BLANK = Pattern.compile("[\\s;,|\"]*");
  private static final Pattern RULE = Pattern.compile("```\\w*|(?=.*[-=_]{3})[-=_+:\\s;,|]*");

  /** A spreadsheet's error, such as #DIV/0!, stands in place of a value. */
  private static final Pattern COMMENT = Pattern.compile("(?s)#(?!N/A\\b|[A-Z/0]+[!?]).*");

  /** The digits and signs of East Asian keyboards. */
  private static final Pattern FULL_WIDTH = Pattern.compile("[０-９．＋－＜＞]");

  /** A quote alone in its cell is a ditto mark. */
  private static final Pattern OPEN_QUOTE = Pattern.compile("(^|[;,\t|])\"[^\";,\t|][^\"]*$");

  /**
   * A line, with those that continue a quoted cell of it.
   *
   * @param number counted from 1
   * @param block the same for lines with no blank one or rule between them
   */
  record WrittenLine(int number, int block, String text) {
    boolean hasOddQuotes() {
      return text.indexOf('"') >= 0 && text.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    LeftOutLine leftOut(String reason) {
      return new LeftOutLine(number, reason, excerpt(text));
    }
  }

  /** The start of a text, for a message. */
  static String excerpt(String text) {
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_EXCERPT;
    return TextFiles.printable(
            cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_EXCERPT)) + "..." : text)
        .strip();
  }

  /** Empty for a binary file. */
  static String read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file, 0, "there is no such file. Give the table's path from the study's folder.");
    }
    if (file.toFile().length() > MOST_BYTES) {
      throw new BadInputException(file, 0, LIMITS);
    }
    try (InputStream input = TextFiles.open(file)) {
      String text = TextFiles.decode(input.readAllBytes());
      return text.indexOf('\0') < 0 ? text : "";
    } catch (IOException failure) {
      throw new BadInputException(file, 0, "the table cannot be read. Check its permissions.");
    }
  }

  static DataLines of(Path file, String text) {
    List<WrittenLine> lines = new ArrayList<>();
    List<WrittenLine> comments = new ArrayList<>();
    List<WrittenLine> rules = new ArrayList<>();
    int number = 0;
    int block = 0;
    for (var all = text.lines().iterator(); all.hasNext(); ) {
      String plain = plain(all.next());
      WrittenLine line = new WrittenLine(++number, block, plain);
      if (BLANK.matcher(plain).matches()) {
        block++;
      } else if (RULE.matcher(plain).matches()) {
        rules.add(line);
        block++;
      } else if (COMMENT.matcher(plain).matches()) {
        comments.add(line);
      } else {
        add(line, lines);
      }
      if (lines.size() + comments.size() + rules.size() > MOST_LINES) {
        throw new BadInputException(file, 0, LIMITS);
      }
    }
    return new DataLines(lines, comments, rules);
  }

  /** For a message about something that was not found; empty without comments. */
  String noteOnComments() {
    return comments.isEmpty()
        ? ""
        : " Lines that start with # are comments, and the table has %s. Remove the # before a test or the header."
            .formatted(comments.size());
  }

  private static String plain(String line) {
    return FULL_WIDTH
        .matcher(FIXED_SPACE.matcher(line).replaceAll(" ").replace('\u2212', '-'))
        .replaceAll(sign -> Normalizer.normalize(sign.group(), Normalizer.Form.NFKC));
  }

  /** Joins a line that closes a quoted cell to the one that opened it. */
  private static void add(WrittenLine line, List<WrittenLine> lines) {
    lines.add(line);
    if (!line.hasOddQuotes()) {
      return;
    }
    for (int i = lines.size() - 2; i >= Math.max(0, lines.size() - MOST_LINES_IN_A_CELL); i--) {
      WrittenLine first = lines.get(i);
      if (first.hasOddQuotes() && OPEN_QUOTE.matcher(first.text).find()) {
        List<WrittenLine> parts = lines.subList(i, lines.size());
        String joined = String.join(" ", parts.stream().map(WrittenLine::text).toList());
        parts.clear();
        lines.add(new WrittenLine(first.number, first.block, joined));
        return;
      }
    }
  }
}
