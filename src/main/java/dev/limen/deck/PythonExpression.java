package dev.limen.deck;

import java.io.IOException;
import java.util.ArrayList;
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
  private final Context context;
  private int at;
  private int depth;

  /** What an expression needs of the script around it. */
  interface Context {
    Texts variable(String name);

    /** Takes note of a call that does more than build a name. */
    void call(Call call) throws IOException;
  }

  /**
   * @param function with what stands before it, as in {@code sys.path.append}
   * @param receiver the value before the last dot
   */
  record Call(String function, Texts receiver, List<Texts> arguments, Map<String, Texts> named) {
    String name() {
      return function.substring(function.lastIndexOf('.') + 1);
    }
  }

  PythonExpression(PythonStatement statement, int from, Context context) {
    this.statement = statement;
    this.at = from;
    this.context = context;
  }

  /** Any of the values from here to the statement's end. */
  Texts rest() throws IOException {
    return Texts.anyOf(list("", new LinkedHashMap<>()));
  }

  private List<Texts> list(String closing, Map<String, Texts> named) throws IOException {
    List<Texts> items = new ArrayList<>();
    depth++;
    while (at < statement.tokens().size() && depth < DEEPEST && !accept(closing)) {
      if (statement.at(at + 1).equals("=")) {
        String name = statement.at(at);
        at += 2;
        named.put(name, alternatives());
      } else if (")]},".contains(statement.at(at))) {
        at++;
      } else {
        items.add(alternatives());
      }
    }
    depth--;
    return items;
  }

  /** Whatever is joined by other operators or by keywords, as in {@code a if b else c}. */
  private Texts alternatives() throws IOException {
    Texts any = Texts.NONE;
    while (!")]},".contains(statement.at(at))) {
      any = any.or(sum());
    }
    return any;
  }

  private Texts sum() throws IOException {
    Texts value = term();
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

  private Texts term() throws IOException {
    if (")]},".contains(statement.at(at))) {
      return Texts.ANY;
    }
    String function = statement.at(at++);
    if (function.matches("if|else|for|in|and|or|not|as|return|with|[^\\p{L}\\w\"'(\\[{]=?")) {
      return Texts.NONE;
    }
    Texts value = atom(function);
    Texts receiver = Texts.ANY;
    while (true) {
      if (accept(".")) {
        receiver = value;
        String member = statement.at(at++);
        function += "." + member;
        value = member.equals("parent") ? value.folder() : context.variable(member);
      } else if (accept("(")) {
        Map<String, Texts> named = new LinkedHashMap<>();
        value = result(new Call(function, receiver, list(")", named), named));
      } else if (accept("[")) {
        List<Texts> index = list("]", new LinkedHashMap<>());
        value = function.endsWith("environ") ? environment(index) : value;
      } else {
        return value;
      }
    }
  }

  private Texts atom(String token) throws IOException {
    Matcher string = STRING.matcher(token);
    if (string.matches()) {
      String prefix = string.group(1);
      String text =
          prefix.matches(".*[rR].*") ? string.group(3) : string.group(3).replace("\\\\", "\\");
      return prefix.matches(".*[fF].*")
          ? interpolate(text)
          : Texts.of(text.replaceAll("\\$\\{[^}]*\\}|\\[=[^]]*\\]", "*"));
    }
    int bracket = "([{".indexOf(token);
    if (bracket >= 0) {
      Texts items = Texts.anyOf(list(")]}".substring(bracket, bracket + 1), new LinkedHashMap<>()));
      return items.equals(Texts.NONE) ? Texts.ANY : items;
    }
    return context.variable(token);
  }

  private Texts interpolate(String text) {
    Texts value = Texts.of("");
    int done = 0;
    for (Matcher field = FIELD.matcher(text); field.find(); done = field.end()) {
      value = value.then(Texts.of(text.substring(done, field.start())));
      value = value.then(context.variable(field.group(1)));
    }
    return value.then(Texts.of(text.substring(done)));
  }

  private Texts result(Call call) throws IOException {
    Texts path = call.arguments().isEmpty() ? call.receiver() : Texts.joined(call.arguments());
    return switch (call.name()) {
      case "join", "Path", "str", "abspath", "realpath", "normpath", "resolve", "absolute" -> path;
      case "expanduser", "sorted", "list", "enumerate", "strip", "items", "values" -> path;
      case "joinpath" -> call.receiver().slash(path);
      case "with_name" -> call.receiver().folder().slash(path);
      case "glob" -> call.function().matches("(glob\\.)?glob") ? path : call.receiver().slash(path);
      case "dirname" -> path.folder();
      case "getcwd", "cwd" -> Texts.of(".");
      case "home" -> Texts.of("~");
      case "getenv" -> environment(call.arguments());
      case "format" -> call.receiver().map(text -> FIELD.matcher(text).replaceAll("*"));
      default -> {
        context.call(call);
        yield Texts.ANY;
      }
    };
  }

  private static Texts environment(List<Texts> name) {
    return Texts.anyOf(name).exact().map(System::getenv).map(Texts::of).orElse(Texts.ANY);
  }

  private boolean accept(String token) {
    boolean found = statement.at(at).equals(token);
    at += found ? 1 : 0;
    return found;
  }
}
