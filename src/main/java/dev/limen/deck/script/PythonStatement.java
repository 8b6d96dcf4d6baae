package dev.limen.deck.script;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A logical line of Python, as tokens.
 *
 * @param start its offset in the script
 * @param offsets of the tokens in the script
 */
record PythonStatement(int start, int indent, List<String> tokens, List<Integer> offsets) {
  private static final String HEADER = "if|elif|else|for|while|with|try|except|finally|def|class";
  private static final Pattern TOKEN =
      Pattern.compile(
          "#[^\\n]*|\\\\\\r?\\n|[rRbBfFuU]{0,2}(?:\"\"\".*?\"\"\"|'''.*?'''"
              + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+')"
              + "|\\d[\\w.]*|[\\p{L}_][\\p{L}\\w]*|[-+*/%=!<>]=|[\\S\\n]",
          Pattern.DOTALL);

  static List<PythonStatement> parse(String script) {
    List<PythonStatement> statements = new ArrayList<>();
    List<String> tokens = new ArrayList<>();
    List<Integer> offsets = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (Matcher match = TOKEN.matcher(script + "\n"); match.find(); ) {
      String token = match.group();
      depth = Math.max(0, depth + ("([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0));
      String first = tokens.isEmpty() ? "" : tokens.get(0);
      boolean endsHeader = token.equals(":") && first.matches(HEADER) && !tokens.contains("lambda");
      if (depth == 0 && (token.equals("\n") || token.equals(";") || endsHeader)) {
        if (!tokens.isEmpty()) {
          int indent = start - script.lastIndexOf('\n', start) - 1;
          statements.add(
              new PythonStatement(start, indent, List.copyOf(tokens), List.copyOf(offsets)));
        }
        tokens.clear();
        offsets.clear();
      } else if (!token.matches("(?s)[#\\\\\\n].*")) {
        start = tokens.isEmpty() ? match.start() : start;
        tokens.add(token);
        offsets.add(match.start());
      }
    }
    return statements;
  }

  /** The token at an index, or an empty text beyond the end. */
  String at(int index) {
    return index < tokens.size() ? tokens.get(index) : "";
  }

  /** The tokens between two indices, without blanks. */
  String text(int from, int to) {
    return String.join("", tokens.subList(from, Math.min(to, tokens.size())));
  }
}
