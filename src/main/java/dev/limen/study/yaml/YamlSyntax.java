package dev.limen.study.yaml;

import dev.limen.io.InputProblem;
import java.nio.file.Path;
import java.util.Locale;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.ReaderException;

/** Puts the YAML parser's complaints into words that name a cure. */
final class YamlSyntax {
  static final String BACKSLASH =
      "a backslash inside double quotes starts an escape. Use single quotes.";

  private YamlSyntax() {}

  static InputProblem explain(Path file, String text, MarkedYAMLException syntax) {
    int line = syntax.getProblemMark().getLine() + 1;
    String problem = String.valueOf(syntax.getProblem());
    String context = String.valueOf(syntax.getContext());
    String source = text.lines().skip(line - 1L).findFirst().orElse("");
    if (source.matches(" *\t.*")) {
      return new InputProblem(file, line, "this line is indented with a tab. Indent with spaces.");
    }
    if (problem.contains("TAB")) {
      return new InputProblem(file, line, "YAML allows no tab here. Replace it with a space.");
    }
    if (problem.contains("escape")) {
      return new InputProblem(file, line, BACKSLASH);
    }
    if (context.contains("alias") || context.contains("anchor")) {
      return new InputProblem(
          file, line, "* and & mark YAML aliases. Quote text that starts with * or &.");
    }
    if (context.contains("flow") || context.contains("quoted")) {
      int opened = syntax.getContextMark() == null ? line : syntax.getContextMark().getLine() + 1;
      return new InputProblem(
          file,
          opened,
          "a bracket or quote that opens here is not closed, or holds stray text ("
              + problem
              + "). Close it, and quote text that holds { } [ ] or ': '.");
    }
    return new InputProblem(
        file,
        line,
        "this is not valid YAML ("
            + problem
            + "). Check the indentation here and above, and that each key ends in ': '.");
  }

  static InputProblem explain(Path file, String text, ReaderException control) {
    int index = Math.max(0, text.indexOf(control.getCodePoint()));
    return new InputProblem(
        file,
        (int) text.substring(0, index).chars().filter(c -> c == '\n').count() + 1,
        String.format(
            Locale.ROOT,
            "the control character U+%04X is not text. Remove it, and save the file as UTF-8.",
            control.getCodePoint()));
  }
}
