package dev.limen.solver.opensees;

import dev.limen.deck.TemplateEditor;
import dev.limen.deck.script.ScriptCommand;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes recorders, their precision and lines that print results into the template of a Tcl or
 * Python script.
 */
record AddedRecorders(TemplateEditor templates, boolean python) {
  private static final Pattern MODULE =
      Pattern.compile("((?:\\w+\\.)*)(?:analysis|analyze|integrator)\\s*\\(");

  /** A script may have given names such as max another meaning. */
  private static final String PYTHON_PRINTER =
      """
      def _print_size(name, count=None):
          import builtins as b
          value = b.globals().get(name)
          try:
              items = b.list(value)[:count] if b.hasattr(value, '__iter__') else [value]
              b.print('size of', name, '=', b.max(b.abs(b.float(item)) for item in items))
          except (TypeError, ValueError):
              pass
      """;

  private static final String TCL_PRINTER =
      """
      proc printSize {name {last end}} {
          foreach item [lrange [set ::$name] 0 $last] {lappend sizes [expr {abs($item)}]}
          puts "size of $name = [lindex [lsort -real $sizes] end]"
      }
      """;

  /**
   * Puts recorders before a command.
   *
   * @param options by file, as Tcl spells them; the response comes last, and {@code ALL} stands for
   *     every node, or after {@code -ele} for every element
   */
  void addBefore(ScriptCommand command, Map<String, String> options) {
    StringBuilder text = new StringBuilder();
    options.forEach((file, each) -> text.append(recorder(command, file, each)).append("; "));
    templates.replace(command.span(0).part(0, 0), text.toString());
  }

  private String recorder(ScriptCommand command, String file, String options) {
    boolean ofElements = options.startsWith("-ele");
    String tags = ofElements ? "getEleTags" : "getNodeTags";
    List<String> words =
        List.of(
            ((ofElements ? "Element" : "Node") + " -file " + file + " -precision 12 " + options)
                .split(" ", -1));
    String text = "recorder " + String.join(" ", words);
    if (python) {
      Matcher call = MODULE.matcher(command.script().text());
      String module = call.find(command.words().get(0).start()) ? call.group(1) : "";
      text =
          words.stream()
              .map(
                  word ->
                      word.equals("ALL")
                          ? "*" + module + tags + "()"
                          : word.matches("\\d+|\\$.*") ? word.replace("$", "") : "'" + word + "'")
              .collect(Collectors.joining(", ", module + "recorder(", ")"));
    } else if (words.contains("ALL")) {
      text = "eval " + text.replace("ALL", "[" + tags + "]");
    }
    return text;
  }

  /**
   * Prints the absolute value of some variables at the script's end, or before its exit. Of a list
   * it is the largest, or that of the first mode.
   */
  void addPrints(List<String> names, Predicate<String> isModal, Stream<ScriptCommand> exits) {
    StringBuilder lines =
        new StringBuilder(
            "\n\n# Added by limen init: the results that the script holds in variables.\n");
    lines.append(python ? PYTHON_PRINTER : TCL_PRINTER);
    for (String name : names) {
      boolean first = isModal.test(name);
      lines.append(
          python
              ? "_print_size('" + name + (first ? "', 1)\n" : "')\n")
              : "catch {printSize " + name + (first ? " 0}\n" : "}\n"));
    }
    exits
        .filter(this::endsAtTopLevel)
        .findFirst()
        .ifPresentOrElse(
            command -> templates.replace(command.span(0).part(0, 0), lines.toString()),
            () -> templates.append(lines.toString()));
  }

  private boolean endsAtTopLevel(ScriptCommand exit) {
    return exit.isSureToRun()
        && exit.script().text().startsWith("\n", exit.words().get(0).start() - 1);
  }

  /** The default of 6 digits blurs gradients. Returns whether it was changed. */
  boolean addPrecision(Recorder recorder) {
    ScriptCommand command = recorder.command();
    int flag = Recorder.FILE_FLAGS.stream().mapToInt(command::indexOf).max().orElse(-1);
    if (flag < 0 || recorder.has("-precision") || recorder.has("-binary")) {
      return false;
    }
    // The words of Tcl start inside their quotes, and those of Python before them.
    char before = command.script().text().charAt(command.words().get(flag).start() - 1);
    if (python || Character.isWhitespace(before)) {
      templates.replace(
          command.span(flag).part(0, 0), python ? "'-precision', 12, " : "-precision 12 ");
    }
    return true;
  }
}
