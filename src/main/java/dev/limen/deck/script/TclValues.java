package dev.limen.deck.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Tcl's variables, and its commands that build names, as far as they can be known beforehand. */
final class TclValues {
  private final Map<String, PossibleValues> variables = new HashMap<>();

  PossibleValues get(String name) {
    if (name.startsWith("env(")) {
      String value = System.getenv(name.substring(4, name.length() - 1));
      return PossibleValues.of(Objects.requireNonNullElse(value, "*"));
    }
    return variables.getOrDefault(key(name), PossibleValues.ANY);
  }

  /** Gives a variable a value in place of those that it had. */
  void replace(String name, PossibleValues value) {
    if (name.contains("(")) {
      add(name, value);
    } else {
      variables.put(key(name), value);
    }
  }

  /** Gives a variable one more value that it may have. */
  void add(String name, PossibleValues value) {
    variables.merge(key(name), value, PossibleValues::or);
  }

  /** The result of a command that has no effect but its result. */
  static PossibleValues compute(String command, List<PossibleValues> arguments) {
    if (arguments.isEmpty()) {
      return command.equals("list") ? PossibleValues.NONE : PossibleValues.ANY;
    }
    PossibleValues first = arguments.get(0);
    return switch (command) {
      case "list" -> list(arguments);
      case "concat" -> PossibleValues.anyOf(arguments);
      case "lindex" -> elements(first).or(elements(elements(first)));
      case "lsort", "lreverse" -> arguments.get(arguments.size() - 1);
      case "lrange" -> first;
      case "format" -> format(first, arguments.subList(1, arguments.size()));
      case "glob" -> glob(arguments);
      case "file" -> file(first.exact().orElse(""), arguments.subList(1, arguments.size()));
      default -> PossibleValues.ANY;
    };
  }

  /** A list stands as the choice of its elements, which {@link #elements} gives back. */
  static PossibleValues list(List<PossibleValues> elements) {
    return PossibleValues.anyOf(elements)
        .map(text -> text.matches("\\S*") ? text : "{" + text + "}");
  }

  static PossibleValues elements(PossibleValues lists) {
    return PossibleValues.of(
        lists.choices().stream().flatMap(list -> TclParser.splitList(list).stream()).toList());
  }

  private static PossibleValues format(PossibleValues format, List<PossibleValues> arguments) {
    if (format.exact().isEmpty()) {
      return format.withOpenFormats();
    }
    String[] pieces = format.exact().get().split("(?=%)", -1);
    PossibleValues text = PossibleValues.of("");
    int next = 0;
    for (String piece : pieces) {
      boolean known = piece.startsWith("%s") && next < arguments.size();
      text =
          known
              ? text.then(arguments.get(next)).then(PossibleValues.of(piece.substring(2)))
              : text.then(PossibleValues.of(piece).withOpenFormats());
      next += piece.startsWith("%") ? 1 : 0;
    }
    return text;
  }

  private static PossibleValues glob(List<PossibleValues> arguments) {
    PossibleValues pattern =
        arguments.get(arguments.size() - 1).map(glob -> glob.replace('?', '*'));
    boolean tails = arguments.contains(PossibleValues.of("-tails"));
    for (int i = 0; i + 2 < arguments.size() && !tails; i++) {
      if (arguments.get(i).exact().orElse("").startsWith("-dir")) {
        return list(List.of(arguments.get(i + 1).slash(pattern)));
      }
    }
    return list(List.of(pattern));
  }

  private static PossibleValues file(String operation, List<PossibleValues> arguments) {
    PossibleValues path = PossibleValues.joined(arguments);
    return switch (operation) {
      case "join", "normalize", "nativename" -> path;
      case "dirname" -> path.folder();
      case "tail" -> path.map(name -> name.substring(name.lastIndexOf('/') + 1));
      case "rootname" -> path.map(name -> name.replaceFirst("\\.[^./]*$", ""));
      default -> PossibleValues.ANY;
    };
  }

  /** All elements of an array count as one variable. */
  private static String key(String name) {
    int index = name.indexOf('(');
    String plain = index < 0 ? name : name.substring(0, index);
    return plain.substring(plain.lastIndexOf(':') + 1);
  }
}
