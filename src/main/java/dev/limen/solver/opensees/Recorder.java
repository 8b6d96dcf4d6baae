package dev.limen.solver.opensees;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A {@code recorder} command of a Tcl or Python script, as far as it can be read without running
 * it.
 *
 * @param words what follows the word {@code recorder}
 */
record Recorder(String file, List<String> words) {
  private static final Pattern COMMAND = Pattern.compile("(?:^|[\\s.;{])recorder[\\s(]+([^#;]*)");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\s,'\")]+");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,9}");
  private static final Set<String> FILE_FLAGS =
      Set.of("-file", "-fileCSV", "-csv", "-xml", "-binary");
  private static final Set<String> NODE_RESPONSES =
      Set.of("disp", "vel", "accel", "reaction", "incrDisp");

  static Optional<Recorder> in(String line) {
    var command = COMMAND.matcher(line);
    if (!command.find()) {
      return Optional.empty();
    }
    List<String> words =
        PUNCTUATION.splitAsStream(command.group(1)).filter(word -> !word.isEmpty()).toList();
    for (int i = 1; i < words.size() - 1; i++) {
      if (FILE_FLAGS.contains(words.get(i))) {
        return Optional.of(new Recorder(lastPart(words.get(i + 1)), words));
      }
    }
    return Optional.empty();
  }

  /** A path without its folder, which scripts often hold in a variable. */
  static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  boolean isEnvelope() {
    return words.get(0).startsWith("Envelope");
  }

  boolean isBinary() {
    return words.contains("-binary");
  }

  boolean hasTime() {
    return words.contains("-time");
  }

  boolean setsPrecision() {
    return words.contains("-precision") && !numbersAfter("-precision").equals(List.of(6));
  }

  boolean recordsDisplacement() {
    return words.contains("disp");
  }

  boolean isTimeColumn(int column) {
    return hasTime() && (isEnvelope() ? column % 2 == 1 : column == 1);
  }

  /** The fewest columns to expect, where the script lists its nodes or elements as numbers. */
  OptionalInt columns() {
    int values =
        switch (words.get(0)) {
          case "Node", "EnvelopeNode" -> numbersAfter("-node").size() * numbersAfter("-dof").size();
          case "Element", "EnvelopeElement" -> leadingNumbers("-ele").size();
          default -> 0;
        };
    if (values == 0 || words.stream().anyMatch(Recorder::isVariable)) {
      return OptionalInt.empty();
    }
    int times = isEnvelope() ? values : 1;
    return OptionalInt.of(values + (hasTime() ? times : 0));
  }

  private static boolean isVariable(String word) {
    return word.startsWith("*") || (word.matches("[$\\[{].*") && !word.contains("/"));
  }

  /** The numbers after a flag; none if anything but a flag or a response ends them. */
  private List<Integer> numbersAfter(String flag) {
    List<Integer> numbers = leadingNumbers(flag);
    int end = words.indexOf(flag) + 1 + numbers.size();
    boolean literal =
        end == words.size()
            || words.get(end).startsWith("-")
            || NODE_RESPONSES.contains(words.get(end));
    return literal ? numbers : List.of();
  }

  private List<Integer> leadingNumbers(String flag) {
    return words.stream()
        .dropWhile(word -> !word.equals(flag))
        .skip(1)
        .takeWhile(WHOLE_NUMBER.asMatchPredicate())
        .map(Integer::valueOf)
        .toList();
  }
}
