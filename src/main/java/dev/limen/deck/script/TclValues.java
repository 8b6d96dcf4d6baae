package dev.limen.deck.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tcl's variables, and its commands that build names, as far as they can be known beforehand. */
final class TclValues {
  private final Map<String, ValueSet> variables = new HashMap<>();

  ValueSet get(String name) {
    return name.startsWith("env(")
        ? ValueSet.environment(name.substring(4, name.length() - 1))
        : variables.getOrDefault(key(name), ValueSet.ANY);
  }

  /**
   * @param sure whether the value takes the place of those that the variable had
   */
  void assign(String name, ValueSet value, boolean sure) {
    variables.merge(
        key(name), value, (old, given) -> sure && !name.contains("(") ? given : old.or(given));
  }

  /** The result of a command, with arguments, that has no effect but its result. */
  static ValueSet compute(String command, List<ValueSet> arguments) {

    ValueSet first = arguments.get(0);
    return switch (command) {
      case "list" -> list(arguments);
      case "concat" -> ValueSet.anyOf(arguments);
      case "lindex" -> elements(first).or(elements(elements(first)));
      case "lsort", "lreverse" -> arguments.get(arguments.size() - 1);
      case "lrange" -> first;
      case "format" -> format(first, arguments.subList(1, arguments.size()));
      case "glob" -> glob(arguments);
      case "file" -> file(first.exact().orElse(""), arguments.subList(1, arguments.size()));
      default -> ValueSet.ANY;
    };
  }

  /** A list stands as the choice of its elements, which {@link #elements} gives back. */
  static ValueSet list(List<ValueSet> elements) {
    return ValueSet.anyOf(elements).map(text -> text.matches("\\S*") ? text : "{" + text + "}");
  }

  static ValueSet elements(ValueSet lists) {
    return ValueSet.of(
        lists.choices().stream().flatMap(list -> TclParser.splitList(list).stream()).toList());
  }

  private static ValueSet format(ValueSet format, List<ValueSet> arguments) {
    if (format.exact().isEmpty()) {
      return format.withOpenFormats();
    }

    ValueSet text = ValueSet.of("");
    int next = 0;
    for (String piece : format.exact().get().split("(?=%)", -1)) {
      boolean known = piece.startsWith("%s") && next < arguments.size();
      text =
          known
              ? text.then(arguments.get(next)).then(ValueSet.of(piece.substring(2)))
              : text.then(ValueSet.of(piece).withOpenFormats());
      next += piece.startsWith("%") ? 1 : 0;
    }
    return text;
  }

  private static ValueSet glob(List<ValueSet> arguments) {
    ValueSet pattern = arguments.get(arguments.size() - 1).map(glob -> glob.replace('?', '*'));
    boolean tails = arguments.contains(ValueSet.of("-tails"));
    for (int i = 0; i + 2 < arguments.size() && !tails; i++) {
      if (arguments.get(i).exact().orElse("").startsWith("-dir")) {
        return list(List.of(arguments.get(i + 1).slash(pattern)));
      }
    }
    return list(List.of(pattern));
  }

  private static ValueSet file(String operation, List<ValueSet> arguments) {
    ValueSet path = ValueSet.joined(arguments);
    return switch (operation) {
      case "join", "normalize", "nativename" -> path;
      case "dirname" -> path.folder();
      case "tail" -> path.fileName();
      case "rootname" -> path.map(name -> name.replaceFirst("\\.[^./]*$", ""));
      default -> ValueSet.ANY;
    };
  }

  /** All elements of an array count as one variable. */
  private static String key(String name) {
    return name.replaceFirst("(?s)\\(.*", "").replaceFirst("(?s).*:", "");
  }
}
