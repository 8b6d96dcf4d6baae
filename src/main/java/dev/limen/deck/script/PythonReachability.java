package dev.limen.deck.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the statements of a Python program that can run. Scripts often hold several analyses, and
 * choose one by a switch such as {@code run_pushover = False}.
 */
final class PythonReachability {
  /** A literal with the equals sign before it. */
  private static final String LITERAL = "=\\d+|='\\w*'";

  private static final Pattern CONDITION = Pattern.compile("(\\w+)(?:=(" + LITERAL + "))?");

  private static final Pattern BETWEEN_NAMES = Pattern.compile("(?U)\\W+");

  private PythonReachability() {}

  /** The statements of each module, without the branches and functions that never run. */
  static List<List<PythonStatement>> of(List<String> modules) {
    List<List<PythonStatement>> all = modules.stream().map(PythonStatement::parse).toList();
    Map<String, String> switches = switches(all.stream().flatMap(List::stream).toList());
    List<List<PythonStatement>> taken =
        all.stream().map(module -> takenBranches(module, switches)).toList();
    Set<String> used =
        taken.stream()
            .flatMap(List::stream)
            .filter(line -> !line.at(0).matches("def|from") || line.tokens().contains("as"))
            .flatMap(statement -> statement.tokens().stream())
            .flatMap(BETWEEN_NAMES::splitAsStream)
            .collect(Collectors.toSet());
    return taken.stream().map(module -> usedFunctions(module, used)).toList();
  }

  /** The names that get one literal at the top level, and are bound nowhere else. */
  private static Map<String, String> switches(List<PythonStatement> statements) {
    Map<String, String> values = new HashMap<>();
    for (PythonStatement statement : statements) {
      List<String> tokens = statement.tokens();
      int end = statement.at(0).matches("def|for|with") ? tokens.size() : 0;
      for (int i = 0; i < tokens.size(); i++) {
        end = tokens.get(i).matches("[-+*/%]?=") ? Math.max(end, i) : end;
      }
      String value = statement.indent() == 0 && end == 1 ? spelling(statement, 1) : "";
      tokens.subList(0, end).forEach(name -> values.merge(name, value, (first, second) -> ""));
    }
    values.values().removeIf(value -> !value.matches(LITERAL));
    return values;
  }

  private static String spelling(PythonStatement statement, int from) {
    String text = statement.text(from, statement.tokens().size());
    return text.replace('"', '\'').replaceAll("\\bTrue\\b", "1").replaceAll("\\bFalse\\b", "0");
  }

  private static Optional<Boolean> truth(PythonStatement header, Map<String, String> switches) {
    Matcher test = CONDITION.matcher(spelling(header, 1).replaceFirst("^\\((.*)\\)$", "$1"));
    return Optional.ofNullable(test.matches() ? switches.get(test.group(1)) : null)
        .map(set -> test.group(2) == null ? !set.matches("=0|=''") : set.equals(test.group(2)));
  }

  private static List<PythonStatement> takenBranches(
      List<PythonStatement> statements, Map<String, String> switches) {
    List<PythonStatement> kept = new ArrayList<>();
    // For each indentation, whether an earlier branch of its if statement is sure to be taken.
    Map<Integer, Boolean> decided = new HashMap<>();
    for (int i = 0; i < statements.size(); i++) {
      PythonStatement next = statements.get(i);
      boolean late = next.at(0).matches("elif|else") && decided.getOrDefault(next.indent(), false);
      Optional<Boolean> truth =
          next.at(0).matches("if|elif") ? truth(next, switches) : Optional.empty();
      decided.put(next.indent(), late || truth.orElse(false));
      if (late || !truth.orElse(true)) {
        i = endOfBlock(statements, i) - 1;
      } else {
        kept.add(next);
      }
    }
    return kept;
  }

  /** A function that returns a dict may be the model, though the script never calls it. */
  private static List<PythonStatement> usedFunctions(
      List<PythonStatement> statements, Set<String> used) {
    List<PythonStatement> kept = new ArrayList<>();
    for (int i = 0; i < statements.size(); i = endOfBlock(statements, i)) {
      List<PythonStatement> block = statements.subList(i, endOfBlock(statements, i));
      if (!block.get(0).at(0).equals("def")
          || used.contains(block.get(0).at(1))
          || block.stream().anyMatch(line -> line.text(0, 2).matches("return(\\{|dict)"))) {
        kept.addAll(block);
      }
    }
    return kept;
  }

  private static int endOfBlock(List<PythonStatement> statements, int header) {
    int end = header + 1;
    while (end < statements.size()
        && statements.get(end).indent() > statements.get(header).indent()) {
      end++;
    }
    return end;
  }
}
