package dev.limen.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a test that ended without failure, and says so only in another cell than its value. */
final class RunOutMarks {
  /** The words of the second group mean other things in a phrase, such as "suspended span". */
  private static final Pattern MARK =
      Pattern.compile(
          "(?iu)\\W*(?:(?:run[- _]?outs?|no[- _](?:failure|fracture|break)|(?:did )?not[ _](?:fail|break|broken)"
              + "|unfailed|unbroken|durchl(?:ä|ae)ufer|kein bruch|non rompue?|sin rotura).*"
              + "|(?:test )?(?:(?:right[- ])?censored|suspended|suspension|survived|stopped|r/?o)\\W*)");

  private static final Pattern YES = Pattern.compile("(?i)1|x|y|yes|true|ja|oui");
  private static final Pattern NO = Pattern.compile("(?i)|-|0|n|no|false|nein|non");

  /** Under these headings, it is "no" or 0 that marks a run-out. */
  private static final Pattern FAILED =
      Pattern.compile(
          "(?iu)\\W*(?:broken?|failed|failure|fractured?|bruch|gebrochen|status|event)\\W*");

  private RunOutMarks() {}

  /** A row with a bound in any cell has said which of its values is one. */
  static Optional<DataRow> find(List<DataRow> headers, List<DataRow> rows) {
    int[] flags = flags(MARK, headers, rows);
    int[] failures = flags(FAILED, headers, rows);
    return rows.stream()
        .filter(row -> row.numbers().stream().noneMatch(row::isBound))
        .filter(
            row ->
                IntStream.of(flags).anyMatch(i -> says(YES, row, i))
                    || IntStream.of(failures).anyMatch(i -> says(NO, row, i))
                    || IntStream.range(0, row.width())
                        .anyMatch(i -> row.hasText(i) && says(MARK, row, i)))
        .findFirst();
  }

  /** The columns of yes and no under such a heading, if they have a yes. */
  private static int[] flags(Pattern heading, List<DataRow> headers, List<DataRow> rows) {
    return headers.stream()
        .flatMapToInt(h -> IntStream.range(0, h.width()).filter(i -> says(heading, h, i)))
        .filter(i -> rows.stream().allMatch(row -> says(YES, row, i) || says(NO, row, i)))
        .filter(i -> rows.stream().anyMatch(row -> says(YES, row, i)))
        .toArray();
  }

  private static boolean says(Pattern words, DataRow row, int column) {
    return words.matcher(row.cell(column)).matches();
  }
}
