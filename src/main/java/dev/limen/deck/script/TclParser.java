package dev.limen.deck.script;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits Tcl into commands and words. It accepts any text: what is malformed is for the solver to
 * report.
 */
public final class TclParser {
  private static final int DEEPEST = 100;
  private static final Pattern VARIABLE =
      Pattern.compile("\\$(?:\\{([^}]*)\\}|(?:\\w*::)*+(\\w+(?:\\([^)\\n]*\\))?))");

  private final String text;
  private final int base;
  private final Matcher variable;
  private int at;
  private int depth;

  private TclParser(String text, int base) {
    this.text = text;
    this.base = base;
    this.variable = VARIABLE.matcher(text);
  }

  public static List<List<ScriptWord>> commands(String script) {
    return new TclParser(script, 0).script();
  }

  /** The elements of a list, as written. */
  public static List<String> splitList(String list) {
    return commands(list).stream().flatMap(List::stream).map(ScriptWord::text).toList();
  }

  /** The commands in a braced word, with their offsets in the script that holds it. */
  static List<List<ScriptWord>> commands(ScriptWord body) {
    return new TclParser(body.text(), body.start()).script();
  }

  private List<List<ScriptWord>> script() {
    List<List<ScriptWord>> commands = new ArrayList<>();
    List<ScriptWord> words = new ArrayList<>();
    while (at < text.length() && !closesNested()) {
      char next = text.charAt(at);
      if (next == '\n' || next == ';') {
        commands.add(words);
        words = new ArrayList<>();
        at++;
      } else if (next <= ' ' || continuation() > 0) {
        at += Math.max(1, continuation());
      } else if (next == '#' && words.isEmpty()) {
        skipComment();
      } else {
        words.add(word());
      }
    }
    commands.add(words);
    commands.removeIf(List::isEmpty);
    return commands;
  }

  private void skipComment() {
    while (at < text.length() && text.charAt(at) != '\n') {
      at += Math.max(1, continuation());
    }
  }

  private ScriptWord word() {
    if (text.startsWith("{*}", at) && at + 3 < text.length() && text.charAt(at + 3) > ' ') {
      at += 3;
    }
    if (text.charAt(at) == '{') {
      return braced();
    }
    boolean quoted = text.charAt(at) == '"';
    int start = quoted ? ++at : at;
    List<ScriptWord.WordPart> parts = new ArrayList<>();
    while (!endsWord(quoted)) {
      parts.add(part(quoted));
    }
    ScriptWord word = new ScriptWord(base + start, text.substring(start, at), false, parts);
    at += quoted ? 1 : 0;
    return word;
  }

  private ScriptWord.WordPart part(boolean quoted) {
    if (opensNested()) {
      at++;
      depth++;
      var nested = new ScriptWord.NestedScript(script());
      depth--;
      at = Math.min(text.length(), at + 1);
      return nested;
    }
    if (startsVariable()) {
      at = variable.end();
      return new ScriptWord.VariablePart(variable.group(variable.group(1) == null ? 2 : 1));
    }
    StringBuilder literal = new StringBuilder();
    while (!endsWord(quoted) && !opensNested() && !startsVariable()) {
      boolean escape = text.charAt(at) == '\\' && at + 1 < text.length();
      literal.append(escape ? escaped(text.charAt(at + 1)) : text.charAt(at));
      at += Math.max(escape ? 2 : 1, continuation());
    }
    return new ScriptWord.LiteralPart(literal.toString());
  }

  private ScriptWord braced() {
    int start = ++at;
    for (int open = 1; at < text.length(); at++) {
      char next = text.charAt(at);
      open += next == '{' ? 1 : next == '}' ? -1 : 0;
      if (open == 0) {
        break;
      }
      at += next == '\\' ? 1 : 0;
    }
    String body = text.substring(start, Math.min(at, text.length()));
    at++;
    return new ScriptWord(base + start, body, true, List.of(new ScriptWord.LiteralPart(body)));
  }

  private char escaped(char letter) {
    return continuation() > 0 ? ' ' : letter == 'n' ? '\n' : letter == 't' ? '\t' : letter;
  }

  private boolean endsWord(boolean quoted) {
    return at >= text.length() || (quoted ? text.charAt(at) == '"' : endsBareWord());
  }

  private boolean endsBareWord() {
    return text.charAt(at) <= ' ' || text.charAt(at) == ';' || closesNested() || continuation() > 0;
  }

  private boolean startsVariable() {
    return text.charAt(at) == '$' && variable.region(at, text.length()).lookingAt();
  }

  private boolean opensNested() {
    return depth < DEEPEST && text.charAt(at) == '[';
  }

  private boolean closesNested() {
    return depth > 0 && text.charAt(at) == ']';
  }

  /** The length of the backslash and line end that stand here, or 0. */
  private int continuation() {
    return text.startsWith("\\\n", at) ? 2 : text.startsWith("\\\r\n", at) ? 3 : 0;
  }
}
