package dev.limen.deck.script;

import dev.limen.deck.DeckText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Restates a Python script as Tcl commands, as far as the flow of values goes: {@code E = 2.0*GPa}
 * is {@code set E 2.0*$GPa}, and {@code ops.load(2, P)} is {@code load 2 $P}. A number that starts
 * a word keeps its place in the script. The key of a dict, a keyword argument and a default are
 * each a variable of that name.
 */
final class PythonOutline {
  private static final Pattern NAME =
      Pattern.compile(
          "(?!(?:if|else|for|in|and|or|not|is|lambda|True|False|None)$)[\\p{L}_][\\p{L}\\w]*");

  private static final Pattern BRACES = Pattern.compile("\\{([^{}:!=]*)[^{}]*\\}");
  private static final Pattern PERCENT = Pattern.compile("%(?:%|[-+ .\\d]*[defgisEG])");
  private static final Pattern KEY = Pattern.compile("(['\"])[A-Za-z_]\\w*\\1");

  /** Functions that take any number, so that an argument need not stay whole. */
  private static final Pattern ARITHMETIC =
      Pattern.compile(
          "abs|float|m(in|ax)|sum|round|pow|sqrt|exp|log\\d*|a?(sin|cos|tan)|radians|array|format|str|f?abs|plot");

  private final DeckText script;
  private final Map<List<Object>, ScriptCommand> calls = new HashMap<>();
  private final List<ScriptCommand> commands = new ArrayList<>();
  private PythonStatement statement = new PythonStatement(0, 0, List.of(), List.of());
  private final Set<String> own;
  private String function = "";
  private String type = "";
  private boolean inMainBlock;
  private int mainIndent;
  private boolean sure;

  private PythonOutline(DeckText script, Set<String> own) {
    this.script = script;
    this.own = own;
  }

  /**
   * Restates the given statements of one module.
   *
   * @param followed the calls as they were followed, which know the names of files
   * @param own the functions and classes of the script and of its modules
   */
  static List<ScriptCommand> of(
      DeckText script,
      List<PythonStatement> statements,
      List<ScriptCommand> followed,
      Set<String> own) {
    PythonOutline outline = new PythonOutline(script, own);
    followed.stream()
        .filter(call -> call.script().equals(script))
        .forEach(
            call ->
                outline.calls.put(
                    List.of(call.words().get(0).start(), call.name(), call.words().size()), call));
    statements.forEach(outline::restate);
    return outline.commands;
  }

  private void restate(PythonStatement next) {
    statement = next;
    int size = statement.tokens().size();
    if (statement.indent() == 0) {
      inMainBlock = statement.text(0, 2).equals("if__name__");
      mainIndent = 0;
    } else if (inMainBlock && mainIndent == 0) {
      mainIndent = statement.indent();
    }
    sure = statement.indent() == mainIndent && !statement.at(0).equals("def");
    switch (statement.at(0)) {
      case "import", "from", "class" -> {
        type = statement.at(0).equals("class") ? statement.at(1) : type;
        return;
      }
      case "def" -> {
        function = statement.at(1).equals("__init__") ? type : statement.at(1);
        add(
            "proc",
            List.of(
                plain(function),
                plain(
                    split(3, closing(2), ",").stream()
                        .map(range -> statement.at(range[0]))
                        .filter(name -> !name.equals("self"))
                        .collect(Collectors.joining(" ")))));
        split(3, closing(2), ",").forEach(range -> keywordArgument("set", range));
        return;
      }
      case "return" -> add("lappend", List.of(plain(function), word(1, size)));
      case "for" ->
          assign(
              "foreach",
              1,
              Math.max(1, statement.tokens().indexOf("in")),
              statement.tokens().indexOf("in") + 1);
      case "if", "elif", "while" -> add("if", List.of(word(1, size)));
      default -> {
        List<int[]> sides = split(0, size, "[-+*/]?=");
        if (sides.size() > 1) {
          assign(
              statement.at(sides.get(0)[1]).equals("=") ? "set" : "lappend",
              0,
              sides.get(0)[1],
              sides.get(sides.size() - 1)[0]);
          for (int[] alias : sides.subList(1, sides.size() - 1)) {
            add("lappend", List.of(plain(statement.at(alias[0])), word(0, sides.get(0)[1])));
          }
        }
      }
    }
    for (int i = 1; i < size; i++) {
      if (statement.at(i).equals("(") && NAME.matcher(statement.at(i - 1)).matches()) {
        call(i - 1, split(i + 1, closing(i), ","));
      } else if (statement.at(i).equals("[") && NAME.matcher(statement.at(i - 1)).matches()) {
        add("lindex", List.of(word(i + 1, closing(i))));
      } else if (statement.at(i).equals("{")) {
        split(i + 1, closing(i), ",").stream()
            .filter(entry -> isKey(entry[0]) && statement.at(entry[0] + 1).equals(":"))
            .forEach(
                entry -> add("set", List.of(plain(key(entry[0])), word(entry[0] + 2, entry[1]))));
      }
    }
  }

  /** Targets and values are paired where they are as many. */
  private void assign(String command, int from, int to, int valuesFrom) {
    List<int[]> targets = split(from, to, ",");
    List<int[]> values = split(valuesFrom, statement.tokens().size(), ",");
    for (int i = 0; i < targets.size(); i++) {
      int name = targets.get(i)[0];
      while (statement.at(name + 1).equals(".")) {
        name += 2;
      }
      int[] value =
          values.size() == targets.size()
              ? values.get(i)
              : new int[] {valuesFrom, statement.tokens().size()};
      int last = targets.get(i)[1] - 3;
      boolean keyed = last > name && isLookUp(last);
      add(
          !keyed && statement.at(name + 1).equals("[") ? "lappend" : command,
          List.of(plain(keyed ? key(last + 1) : statement.at(name)), word(value[0], value[1])));
    }
  }

  private boolean isKey(int index) {
    return KEY.matcher(statement.at(index)).matches();
  }

  private String key(int index) {
    return statement.at(index).replaceAll("['\"]", "");
  }

  /** Whether {@code ['key']} starts here, after what it is looked up in. */
  private boolean isLookUp(int index) {
    return statement.at(index).equals("[")
        && isKey(index + 1)
        && statement.at(index + 2).equals("]")
        && index > 0
        && (statement.at(index - 1).equals("]") || NAME.matcher(statement.at(index - 1)).matches());
  }

  /**
   * The items of a list, a tuple or an array that fills a range; none if it holds anything else.
   */
  private List<int[]> items(int from, int to) {
    if (statement.text(from + 1, Math.min(from + 4, to)).equals(".array(")
        && closing(from + 3) == to - 1) {
      return items(from + 4, to - 1);
    }
    List<int[]> items =
        statement.at(from).matches("[(\\[]") && closing(from) == to - 1
            ? split(from + 1, to - 1, ",")
            : List.of();
    return items.size() > 1 ? items : List.of();
  }

  private void call(int name, List<int[]> arguments) {
    String called = statement.at(name);
    // The keywords of a plot, such as alpha, are no values of the model.
    String keywords = own.contains(called) || called.equals("dict") ? "set" : "lappend";
    arguments.forEach(range -> keywordArgument(keywords, range));
    List<int[]> positional = new ArrayList<>();
    for (int[] range : arguments) {
      List<int[]> spread =
          statement.at(range[0]).equals("*") && !called.equals("recorder")
              ? items(range[0] + 1, range[1])
              : List.of();
      if (!statement.at(range[0] + 1).equals("=")) {
        positional.addAll(spread.isEmpty() ? List.of(range) : spread);
      }
    }
    List<ScriptWord> words = positional.stream().map(range -> word(range[0], range[1])).toList();
    if (called.equals("print")) {
      add("puts", List.of(printed(positional)));
    } else if (called.matches("append|extend") && name > 1) {
      words.forEach(word -> add("lappend", List.of(plain(statement.at(name - 2)), word)));
    } else if (!ARITHMETIC.matcher(called).matches()) {
      add(called, words);
    }
  }

  private void keywordArgument(String command, int[] range) {
    List<int[]> sides = split(range[0], range[1], "=");
    if (sides.size() == 2) {
      add(command, List.of(plain(statement.at(range[0])), word(sides.get(1)[0], range[1])));
    }
  }

  /** What print writes, as literal text and values. */
  private ScriptWord printed(List<int[]> arguments) {
    List<ScriptWord.WordPart> parts = new ArrayList<>();
    for (int[] range : arguments) {
      Matcher string = PythonExpression.STRING.matcher(statement.at(range[0]));
      if (!string.matches()) {
        parts.add(value(word(range[0], range[1]).text()));
        continue;
      }
      String text = string.group(3).replace("\\n", "\n").replace("\\t", " ");
      // The values of % and of format() stand in the last brackets, or alone.
      int first = range[0] + (statement.at(range[0] + 1).equals(".") ? 3 : 2);
      boolean bracketed = statement.at(first).equals("(");
      Iterator<int[]> values =
          split(bracketed ? first + 1 : first, bracketed ? closing(first) : range[1], ",")
              .iterator();
      int done = 0;
      boolean filled = string.group(1).matches(".*[fF].*");
      String operator = statement.at(range[0] + 1);
      Matcher field = (operator.equals("%") ? PERCENT : BRACES).matcher(text);
      for (; (filled || operator.matches("[%.]")) && field.find(); done = field.end()) {
        parts.add(new ScriptWord.LiteralPart(text.substring(done, field.start())));
        if (field.group().equals("%%")) {
          parts.add(new ScriptWord.LiteralPart("%"));
        } else if (filled && field.groupCount() > 0) {
          parts.add(
              value(
                  field
                      .group(1)
                      .replaceAll("(\\w+)\\(", "[$1 ")
                      .replaceAll("(?<![\\w\\[])([A-Za-z_]\\w*)", "\\$$1")));
        } else if (values.hasNext()) {
          int[] given = values.next();
          parts.add(value(word(given[0], given[1]).text()));
        }
      }
      parts.add(new ScriptWord.LiteralPart(text.substring(done)));
      values.forEachRemaining(rest -> parts.add(value(word(rest[0], rest[1]).text())));
    }
    return new ScriptWord(
        statement.start(),
        arguments.stream()
            .map(range -> word(range[0], range[1]).text())
            .collect(Collectors.joining(" ")),
        false,
        parts);
  }

  private ScriptWord.WordPart value(String text) {
    return new ScriptWord.NestedScript(List.of(List.of(plain(text))));
  }

  private ScriptWord word(int from, int to) {
    if (from >= to) {
      return plain("");
    }
    StringBuilder text = new StringBuilder();
    for (int i = from; i < to; i++) {
      String token = statement.at(i);
      Matcher string = PythonExpression.STRING.matcher(token);
      if (i > from) {
        int end = statement.offsets().get(i - 1) + statement.at(i - 1).length();
        text.append(" ".repeat(statement.offsets().get(i) - end));
      }
      if (isLookUp(i)) {
        text.append(isLookUp(i + 3) ? "" : "$" + key(i + 1));
        i += 2;
      } else if (string.matches()) {
        text.append(isKey(i) && statement.at(i + 1).equals(":") ? "$" : "").append(string.group(3));
      } else if (!NAME.matcher(token).matches()) {
        text.append(token);
      } else if (!isLookUp(i + 1)) {
        text.append(
            statement.at(i + 1).equals("(") ? "$" + token + "[" + token + " " : "$" + token);
      }
    }
    List<ScriptWord> items = items(from, to).stream().map(item -> word(item[0], item[1])).toList();
    var list =
        new ScriptWord.NestedScript(
            List.of(Stream.concat(Stream.of(plain("list")), items.stream()).toList()));
    return new ScriptWord(
        statement.offsets().get(from),
        text.toString(),
        false,
        items.isEmpty() ? List.of() : List.of(list));
  }

  private ScriptWord plain(String text) {
    return new ScriptWord(statement.start(), text, false, List.of());
  }

  /** The first word stands at the start of the statement. */
  private void add(String name, List<ScriptWord> arguments) {
    List<ScriptWord> words = Stream.concat(Stream.of(plain(name)), arguments.stream()).toList();
    ScriptCommand followed = calls.get(List.of(statement.start(), name, words.size()));
    List<ValueSet> values =
        IntStream.range(0, words.size())
            .mapToObj(
                i ->
                    followed != null && followed.value(i).isPresent()
                        ? followed.values().get(i)
                        : words.get(i).text().contains("$")
                            ? ValueSet.ANY
                            : ValueSet.of(words.get(i).text()))
            .toList();
    commands.add(new ScriptCommand(name, script, words, values, ValueSet.HERE, sure));
  }

  /** The ranges of tokens between the separators that stand outside all brackets. */
  private List<int[]> split(int from, int to, String separator) {
    List<int[]> ranges = new ArrayList<>();
    int start = from;
    for (int i = from; i <= to; i++) {
      if (i == to || statement.at(i).matches(separator)) {
        if (i > start) {
          ranges.add(new int[] {start, i});
        }
        start = i + 1;
      } else if (statement.at(i).matches("[(\\[{]")) {
        i = Math.min(closing(i), to - 1);
      }
    }
    return ranges;
  }

  private int closing(int opening) {
    int depth = 0;
    for (int i = opening; i < statement.tokens().size(); i++) {
      depth += "([{".contains(statement.at(i)) ? 1 : ")]}".contains(statement.at(i)) ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return statement.tokens().size();
  }
}
