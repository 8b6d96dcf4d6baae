package dev.limen.solver.table;

import dev.limen.solver.ResultException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells whether a file without a last line end stops inside a number. Many programs leave that line
 * end out, so the number is compared with those printed before it in the same place.
 */
final class LastNumber {
  private static final int COMPARED = 5;

  /** Even a format that drops trailing zeros seldom prints this many digits fewer. */
  private static final int TELLING_LOSS = 3;

  /** A number of so few digits may be a round one, such as the end of a range. */
  private static final int ROUND_DIGITS = 3;

  /** The default of formats that drop trailing zeros. */
  private static final int USUAL_DIGITS = 6;

  /** With as many digits, a format prints the shortest text that is exact, whose length varies. */
  private static final int FULL_DIGITS = 15;

  private static final Pattern PARTS =
      Pattern.compile("[-+]?(\\d*)(?:\\.(\\d*))?(?:[eEdD][-+]?(\\d+))?");

  private final Deque<String> recent = new ArrayDeque<>();

  private record Format(int whole, int decimals, int exponent, int digits, boolean padded) {
    static Stream<Format> of(String number) {
      Matcher parts = PARTS.matcher(number);
      if (!parts.matches()) {
        return Stream.empty();
      }
      String decimals = Objects.toString(parts.group(2), "");
      int digits = (parts.group(1) + decimals).replaceFirst("^0+", "").length();
      return Stream.of(
          new Format(
              parts.group(1).length(),
              decimals.length(),
              Objects.toString(parts.group(3), "").length(),
              digits,
              decimals.length() > 1 && decimals.endsWith("0")));
    }
  }

  /** Whether a text is the start of a number, and no number yet. */
  static boolean isUnfinished(String text) {
    return text.matches("[-+.]+|[-+]?[\\d.]+[eEdD][-+]?");
  }

  void add(String number) {
    if (recent.size() > COMPARED) {
      recent.removeFirst();
    }
    recent.addLast(number);
  }

  /**
   * Judges the last number added, with which the file ends.
   *
   * @throws ResultException if it is cut short
   */
  void judge(String file, Consumer<String> warn) {
    List<Format> all = recent.stream().flatMap(Format::of).toList();
    if (isUnfinished(recent.getLast())) {
      throw cutShort(file);
    }
    if (all.size() < 2 || all.size() < recent.size()) {
      return;
    }
    Format last = all.get(all.size() - 1);
    List<Format> before = all.subList(0, all.size() - 1);
    Format first = before.get(0);
    boolean even =
        before.stream()
            .allMatch(each -> each.decimals == first.decimals && each.exponent == first.exponent);
    boolean unusual =
        before.size() > 1
            && first.decimals > 2
            && before.stream()
                .anyMatch(each -> each.digits != USUAL_DIGITS && each.digits < FULL_DIGITS);
    boolean fixed =
        even
            && (unusual
                || before.stream()
                    .anyMatch(
                        each ->
                            each.padded
                                || (each.exponent > 0
                                    && each.decimals > 0
                                    && each.digits < FULL_DIGITS)));
    int usual =
        before.stream().mapToInt(Format::digits).sorted().toArray()[(before.size() - 1) / 2];
    int loss = even && last.decimals >= first.decimals ? 0 : usual - last.digits;
    int slack = usual < FULL_DIGITS ? 0 : 2;
    boolean lostExponent =
        before.size() > 1
            && before.stream().allMatch(each -> each.exponent > Math.max(1, last.exponent));
    if (lostExponent && last.exponent > 0) {
      throw cutShort(file);
    }
    if (fixed
        ? last.exponent < first.exponent
            || (last.decimals < first.decimals && (first.exponent == 0 || last.exponent == 0))
        : loss >= TELLING_LOSS + slack && last.digits > ROUND_DIGITS) {
      throw cutShort(file);
    }
    if (!fixed && loss > slack && usual > ROUND_DIGITS) {
      warn.accept(
          file
              + " has no line end after its last number, which is shorter than those before it and may be cut off. Have the solver end its last line.");
    }
  }

  private ResultException cutShort(String file) {
    return new ResultException(
        file
            + " is cut short inside its last number, "
            + recent.getLast()
            + ". If that number is whole, end its line");
  }
}
