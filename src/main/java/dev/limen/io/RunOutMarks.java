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

  private RunOutMarks() {}

  /** A row with a bound in any cell has said which of its values is one. */
  static Optional<DataRow> find(List<DataRow> headers, List<DataRow> rows) {
    int[] flags =
        headers.stream()
            .flatMapToInt(h -> IntStream.range(0, h.width()).filter(i -> says(MARK, h, i)))
            .filter(i -> rows.stream().allMatch(row -> says(YES, row, i) || says(NO, row, i)))
            .toArray();
    return rows.stream()
        .filter(row -> row.numbers().stream().noneMatch(row::isBound))
        .filter(
            row ->
                IntStream.of(flags).anyMatch(i -> says(YES, row, i))
                    || IntStream.range(0, row.width())
                        .anyMatch(i -> row.hasText(i) && says(MARK, row, i)))
        .findFirst();
  }

  private static boolean says(Pattern words, DataRow row, int column) {
    return words.matcher(row.cell(column)).matches();
  }
}
