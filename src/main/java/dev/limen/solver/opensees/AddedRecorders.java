package dev.limen.solver.opensees;

import dev.limen.deck.TemplateEditor;
import dev.limen.deck.script.ScriptCommand;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes recorders, and their precision, into the template of a Tcl or Python script. */
record AddedRecorders(TemplateEditor templates, boolean python) {
  private static final Pattern MODULE =
      Pattern.compile("((?:\\w+\\.)*)(?:analysis|analyze|integrator)\\s*\\(");

  /**
   * Puts a node recorder before a command.
   *
   * @param options as Tcl spells them; {@code ALL} stands for every node
   */
  void addBefore(ScriptCommand command, String file, String options) {
    List<String> words =
        List.of(("Node -file " + file + " -precision 12 " + options + " disp").split(" ", -1));
    String text = "recorder " + String.join(" ", words);
    if (python) {
      Matcher call = MODULE.matcher(command.script().text());
      String module = call.find(command.words().get(0).start()) ? call.group(1) : "";
      text =
          words.stream()
              .map(
                  word ->
                      word.equals("ALL")
                          ? "*" + module + "getNodeTags()"
                          : word.matches("\\d+|\\$.*") ? word.replace("$", "") : "'" + word + "'")
              .collect(Collectors.joining(", ", module + "recorder(", ")"));
    } else if (words.contains("ALL")) {
      text = "eval " + text.replace("ALL", "[getNodeTags]");
    }
    templates.replace(command.span(0).part(0, 0), text + "; ");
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
