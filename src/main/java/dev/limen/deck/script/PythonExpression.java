package dev.limen.deck.script;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out the texts that Python's expressions may have, as far as they build file names. */
final class PythonExpression {
  private static final int DEEPEST = 100;
  private static final Pattern STRING =
      Pattern.compile("([a-zA-Z]*)(\"\"\"|'''|\"|')(.*)\\2", Pattern.DOTALL);
  private static final Pattern FIELD = Pattern.compile("\\$?\\{([^{}]*)\\}");

  private final PythonStatement statement;
  private final ScriptContext context;
  private int at;
  private int depth;

  /** What an expression needs of the script around it. */
  interface ScriptContext {
    PossibleValues variable(String name);

    /** Takes note of a call that does more than build a name. */
    void call(PythonCall call) throws IOException;
  }

  /**
   * @param function with what stands before it, as in {@code sys.path.append}
   * @param receiver the value before the last dot
   * @param written the positional arguments as they stand, a text without its quotes
   */
  record PythonCall(
      String function,
      PossibleValues receiver,
      List<PossibleValues> arguments,
      List<String> written,
      Map<String, PossibleValues> named) {
    String name() {
      return function.substring(function.lastIndexOf('.') + 1);
    }
  }

  PythonExpression(PythonStatement statement, int from, ScriptContext context) {
    this.statement = statement;
    this.at = from;
    this.context = context;
  }

  /** Any of the values from here to the statement's end. */
  PossibleValues rest() throws IOException {
    return PossibleValues.anyOf(list(""));
  }

  private List<PossibleValues> list(String closing) throws IOException {
    return list(closing, new ArrayList<>(), new HashMap<>());
  }

  private List<PossibleValues> list(
      String closing, List<String> written, Map<String, PossibleValues> named) throws IOException {
    List<PossibleValues> items = new ArrayList<>();
    depth++;
    while (at < statement.tokens().size() && depth < DEEPEST && !accept(closing)) {
      if (statement.at(at + 1).equals("=")) {
        String name = statement.at(at);
        at += 2;
        named.put(name, alternatives());
      } else if (")]},".contains(statement.at(at))) {
        at++;
      } else {
        int start = at;
        items.add(alternatives());
        written.add(statement.text(start, at).replaceAll("^[\"']|[\"']$", ""));
      }
    }
    depth--;
    return items;
  }

  /** Whatever is joined by other operators or by keywords, as in {@code a if b else c}. */
  private PossibleValues alternatives() throws IOException {
    PossibleValues any = PossibleValues.NONE;
    while (!")]},".contains(statement.at(at))) {
      any = any.or(sum());
    }
    return any;
  }

  private PossibleValues sum() throws IOException {
    PossibleValues value = term();
    while (true) {
      if (accept("+") || STRING.matcher(statement.at(at)).matches()) {
        value = value.then(term());
      } else if (accept("/")) {
        value = value.slash(term());
      } else if (accept("%")) {
        term();
        value = value.withOpenFormats();
      } else {
        return value;
      }
    }
  }

  private PossibleValues term() throws IOException {
    if (")]},".contains(statement.at(at))) {
      return PossibleValues.ANY;
    }
    String function = statement.at(at++);
    if (function.matches("if|else|for|in|and|or|not|as|return|with|[^\\p{L}\\w\"'(\\[{]=?")) {
      return PossibleValues.NONE;
    }
    PossibleValues value = atom(function);
    PossibleValues receiver = PossibleValues.ANY;
    while (true) {
      if (accept(".")) {
        receiver = value;
        String member = statement.at(at++);
        function += "." + member;
        value = member.equals("parent") ? value.folder() : context.variable(member);
      } else if (accept("(")) {
        Map<String, PossibleValues> named = new LinkedHashMap<>();
        List<String> written = new ArrayList<>();
        value =
            result(new PythonCall(function, receiver, list(")", written, named), written, named));
      } else if (accept("[")) {
        List<PossibleValues> index = list("]");
        value = function.endsWith("environ") ? environment(index) : value;
      } else {
        return value;
      }
    }
  }

  private PossibleValues atom(String token) throws IOException {
    Matcher string = STRING.matcher(token);
    if (string.matches()) {
      String prefix = string.group(1);
      String text =
          prefix.matches(".*[rR].*") ? string.group(3) : string.group(3).replace("\\\\", "\\");
      return prefix.matches(".*[fF].*")
          ? interpolate(text)
          : PossibleValues.of(text.replaceAll("\\$\\{[^}]*\\}|\\[=[^]]*\\]", "*"));
    }
    int bracket = "([{".indexOf(token);
    if (bracket >= 0) {
      PossibleValues items = PossibleValues.anyOf(list(")]}".substring(bracket, bracket + 1)));
      return items.equals(PossibleValues.NONE) ? PossibleValues.ANY : items;
    }
    return context.variable(token);
  }

  private PossibleValues interpolate(String text) {
    PossibleValues value = PossibleValues.of("");
    int done = 0;
    for (Matcher field = FIELD.matcher(text); field.find(); done = field.end()) {
      value = value.then(PossibleValues.of(text.substring(done, field.start())));
      value = value.then(context.variable(field.group(1)));
    }
    return value.then(PossibleValues.of(text.substring(done)));
  }

  private PossibleValues result(PythonCall call) throws IOException {
    PossibleValues path =
        call.arguments().isEmpty() ? call.receiver() : PossibleValues.joined(call.arguments());
    return switch (call.name()) {
      case "join", "Path", "str", "abspath", "realpath", "normpath", "resolve", "absolute" -> path;
      case "expanduser", "sorted", "list", "enumerate", "strip", "items", "values" -> path;
      case "joinpath" -> call.receiver().slash(path);
      case "with_name" -> call.receiver().folder().slash(path);
      case "glob" -> call.function().matches("(glob\\.)?glob") ? path : call.receiver().slash(path);
      case "dirname" -> path.folder();
      case "getcwd", "cwd" -> PossibleValues.of(".");
      case "home" -> PossibleValues.of("~");
      case "getenv" -> environment(call.arguments());
      case "format" -> call.receiver().map(text -> FIELD.matcher(text).replaceAll("*"));
      default -> {
        context.call(call);
        yield PossibleValues.ANY;
      }
    };
  }

  private static PossibleValues environment(List<PossibleValues> name) {
    return PossibleValues.anyOf(name)
        .exact()
        .map(System::getenv)
        .map(PossibleValues::of)
        .orElse(PossibleValues.ANY);
  }

  private boolean accept(String token) {
    boolean found = statement.at(at).equals(token);
    at += found ? 1 : 0;
    return found;
  }
}
