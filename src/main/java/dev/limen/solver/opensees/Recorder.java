package dev.limen.solver.opensees;

import dev.limen.deck.FileSearch;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ValueSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@code recorder} command of a Tcl or Python script, as far as it is known before it runs. */
record Recorder(ScriptCommand command) {
  static final String COMMAND = "recorder";

  /** The flags that come before a file's name, here and in other commands. */
  static final Set<String> FILE_FLAGS =
      Set.of("-file", "-fileCSV", "-csv", "-fileAdd", "-xml", "-binary");

  static final int DEFAULT_DIGITS = 6;

  static final String ENVELOPE = "Envelope";

  private static final Set<String> VALUE_FLAGS =
      Set.of("-precision", "-dT", "-rTolDt", "-region", "-perpDirn");
  private static final Set<String> LIST_FLAGS =
      Set.of("-node", "-nodeRange", "-iNode", "-jNode", "-ele", "-eleRange", "-dof", "-timeSeries");

  private static final Pattern AFTER_LIST =
      Pattern.compile("|-.*|disp|vel|accel|reaction|incrDisp");

  static Optional<Recorder> of(ScriptCommand command) {
    boolean evaluated = command.name().equals("eval") && command.text(1).equals(COMMAND);
    return Optional.of(new Recorder(command))
        .filter(any -> evaluated || command.name().equals(COMMAND));
  }

  /** The names that its file may have, counted from the command's working folder. */
  ValueSet file() {
    return ValueSet.anyOf(
        IntStream.range(2, command.words().size())
            .filter(index -> FILE_FLAGS.contains(command.value(index - 1).orElse("")))
            .mapToObj(command.values()::get)
            .toList());
  }

  /** Such as {@code Node} or {@code EnvelopeElement}. */
  private String type() {
    int index = command.indexOf(COMMAND) + 1;
    return command.value(index).orElse(command.text(index));
  }

  /** How many nodes, storeys or elements it records; 0 if that is not known. */
  int places() {
    for (String flag : List.of("-nodeRange", "-eleRange")) {
      List<String> ends = command.numbersAfter(flag);
      if (ends.size() == 2 && (ends.get(0) + ends.get(1)).length() < 10) {
        return Math.max(0, Integer.parseInt(ends.get(1)) - Integer.parseInt(ends.get(0)) + 1);
      }
    }
    return Stream.of("-node", "-iNode", "-ele")
        .mapToInt(flag -> command.numbersAfter(flag).size())
        .sum();
  }

  /** How many of a table's columns are no times. */
  int valuesIn(int width) {
    return !has("-time") ? width : isEnvelope() ? width / 2 : width - 1;
  }

  boolean isPythonDrift() {
    return isDrift()
        && FileSearch.rendered(command.script().name()).toLowerCase(Locale.ROOT).endsWith(".py");
  }

  boolean isDrift() {
    return type().endsWith("Drift");
  }

  /** As far as they are known; none unless it records nodes. */
  List<String> dofs() {
    return type().matches(".*Node|NodeEnvelope") ? command.numbersAfter("-dof") : List.of();
  }

  /** Whether it has a word, as written or from a variable. */
  boolean has(String word) {
    return command.indexOf(word) > 0
        || IntStream.range(1, command.words().size())
            .anyMatch(i -> (command.value(i).isPresent() || isSpread(i)) && holds(i, word));
  }

  /** Whether it has a flag, or a word that may turn out to be that flag when the script runs. */
  boolean mayHave(String flag) {
    String last = "";
    int distance = 0;
    int type = command.indexOf(COMMAND) + 1;
    for (int i = type; i < command.words().size(); i++) {
      String text = command.text(i);
      distance++;
      boolean single = !isSpread(i) && !command.name().equals("eval");
      boolean argument =
          i == type
              ? single
              : distance == 1
                  ? LIST_FLAGS.contains(last)
                      || VALUE_FLAGS.contains(last)
                      || FILE_FLAGS.contains(last)
                  : LIST_FLAGS.contains(last) && single;
      if (holds(i, flag) || (isUnknown(i) && !argument)) {
        return true;
      }
      if (text.matches("-\\p{L}+")) {
        last = text;
        distance = 0;
      }
    }
    return has(flag);
  }

  private boolean holds(int index, String word) {
    return command.values().get(index).choices().stream()
        .anyMatch(value -> List.of(value.split("\\s+", -1)).contains(word));
  }

  private boolean isUnknown(int index) {
    return !command.text(index).matches("[\\d.]+")
        && command.values().get(index).choices().stream().anyMatch(value -> value.contains("*"));
  }

  /** Whether a word is a list that becomes several words. */
  private boolean isSpread(int index) {
    int start = command.words().get(index).start();
    return command.text(index).startsWith("*")
        || command.script().text().startsWith("{*}", start - 3);
  }

  /** OpenSees takes {@code NodeEnvelope} as well as {@code EnvelopeNode}. */
  boolean isEnvelope() {
    return type().contains(ENVELOPE);
  }

  boolean mayBeEnvelope() {
    int index = command.indexOf(COMMAND) + 1;
    return isEnvelope()
        || (index < command.words().size()
            && (isUnknown(index)
                || command.values().get(index).choices().stream()
                    .anyMatch(type -> type.contains(ENVELOPE))));
  }

  boolean hasDefaultPrecision() {
    return !has("-binary")
        && (!has("-precision") || wholeList("-precision").equals(List.of("" + DEFAULT_DIGITS)));
  }

  /** The column of a value, both from 1. With -time, an envelope puts a time before every value. */
  int column(int value) {
    return !has("-time") ? value : isEnvelope() ? 2 * value : value + 1;
  }

  boolean isTimeColumn(int column) {
    return has("-time") && (isEnvelope() ? column % 2 == 1 : column == 1);
  }

  /**
   * The fewest columns to expect, where the script lists its nodes or elements as numbers; or 0.
   */
  int leastColumns() {
    int values =
        switch (type()) {
          case "Node", "EnvelopeNode", "NodeEnvelope" ->
              wholeList("-node").size() * wholeList("-dof").size();
          case "Element", "EnvelopeElement" -> command.numbersAfter("-ele").size();
          default -> 0;
        };
    // A variable may hold a list, or further flags. One in a path does not.
    boolean variable =
        command.words().stream().anyMatch(word -> word.text().matches("\\*.*|[$\\[{][^/]*"));
    return values == 0 || variable ? 0 : column(values);
  }

  /** The numbers after a flag; none if anything but a flag or a response ends them. */
  private List<String> wholeList(String flag) {
    List<String> numbers = command.numbersAfter(flag);
    String next = command.text(command.indexOf(flag) + 1 + numbers.size());
    return AFTER_LIST.matcher(next).matches() ? numbers : List.of();
  }
}
