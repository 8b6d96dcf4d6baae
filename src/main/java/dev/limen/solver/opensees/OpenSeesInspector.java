package dev.limen.solver.opensees;

import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.Span;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.DeckInspection.ParameterGroup;
import dev.limen.solver.inspection.ParameterRole;
import dev.limen.solver.inspection.ParameterType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the uncertain numbers of an OpenSees script and of the files that it sources. */
public final class OpenSeesInspector {
  private static final Pattern TYPICAL_LINE =
      Pattern.compile("\\s*(wipe;?\\s*$|(model|source) +\\w)");

  /** No leading zero on a whole number, which Tcl would read as octal. */
  private static final String NUMBER =
      "[-+]?(?!0\\d+\\b(?!\\.))(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

  private static final Pattern QUANTITY =
      Pattern.compile(
          "(?:\\[expr\\s*\\{?\\s*)?(" + NUMBER + ")((?:\\s*[*/]\\s*\\$\\w+)*)(?:\\s*\\}?\\s*\\])?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i:pi|in|inch|ft|feet|kips?|lbf?|ksi|psi|psf|pcf|sec|[kmg]?pa|kn|[cm]m|kg|ton|tonne|meter"
              + "|newton|ubig|usmall|gravity)[234]?|g");
  private static final Pattern SHORT_UNIT = Pattern.compile("[Nmst][234]?");
  private static final Pattern LIKE_A_TAG =
      Pattern.compile("(?i:.*(tag|node|dof|steps?|iter).*|num.*)|ID.*|.*(ID|Id)|n[A-Z].*");

  private final TclDataFlow flow;
  private final DeckInspection found;
  private final Map<List<Object>, ParameterGroup> equalNumbers = new HashMap<>();
  private int serial;
  private String pattern = "";

  /** The number of a {@code set} command that may become a variable. */
  private record Assignment(ParameterType type, Span span, double value) {}

  private OpenSeesInspector(TclDataFlow flow, DeckInspection found) {
    this.flow = flow;
    this.found = found;
  }

  /** Whether a line shows that its file is an OpenSees Tcl script. */
  public static boolean recognises(String line) {
    return TYPICAL_LINE.matcher(line).lookingAt();
  }

  public static DeckInspection inspect(Path deck) throws IOException {
    FileSearch search = new FileSearch(FileSearch.folderOf(deck));
    List<ScriptCommand> commands = new ArrayList<>();
    OpenSeesFiles.TCL.commands(deck, PlaceholderSyntax.SQUARE, search, commands::add);
    var found = new DeckInspection(deck, "opensees", PlaceholderSyntax.SQUARE, OpenSeesFiles.TCL);
    OpenSeesInspector inspector = new OpenSeesInspector(new TclDataFlow(commands), found);
    // A script that is all in a procedure or a catch has no line that is sure to run.
    boolean anySure =
        commands.stream().anyMatch(c -> c.isSureToRun() && inspector.assignment(c).isPresent());
    for (ScriptCommand command : commands) {
      if (command.isSureToRun() || !anySure) {
        inspector.assignment(command).ifPresent(inspector::add);
      }
      inspector.addArguments(command);
      inspector.addFiles(command, search);
    }
    ScriptOutputs.addOutputs(commands, inspector.flow, found);
    return found;
  }

  private void addFiles(ScriptCommand command, FileSearch search) {
    found.templates().include(command.script().file());
    int last = command.words().size() - 1;
    if (command.text(0).equals("source") && !command.text(last).contains("\n")) {
      Optional<Path> sourced = command.value(last).flatMap(search::findExactly);
      sourced.ifPresent(file -> found.templates().include(file, command.span(last)));
    }
  }

  private void add(Assignment number) {
    found.addNumber(new ParameterGroup(number.type(), "", ++serial), number.span(), number.value());
  }

  /** For {@code set E 29000} and {@code set Fy [expr 50*$ksi]}. */
  private Optional<Assignment> assignment(ScriptCommand command) {
    Matcher quantity = QUANTITY.matcher(command.text(2));
    if (!command.text(0).equals("set") || command.words().size() != 3 || !quantity.matches()) {
      return Optional.empty();
    }
    String name = command.text(1).replaceFirst("^::", "").replaceFirst("\\(.*", "");
    double value = Double.parseDouble(quantity.group(1));
    boolean whole = quantity.group(1).matches("[-+]?\\d+");
    if (isUnit(name, value, quantity.group(2))
        || !TclDataFlow.variables(quantity.group(2)).allMatch(unit -> isUnit(unit, 1, ""))
        || (whole && mustStayWhole(name, quantity.group(1) + quantity.group(2)))) {
      return Optional.empty();
    }
    Span span = command.span(2).part(quantity.start(1), quantity.end(1));
    return flow.role(name)
        .map(role -> name.matches("(?i)nu|poisson.*") ? ParameterRole.POISSON : role)
        .map(role -> role.of(command.text(1), "set " + command.text(1)))
        .map(type -> new Assignment(type, span, value));
  }

  private boolean mustStayWhole(String name, String formula) {
    return LIKE_A_TAG.matcher(name).matches()
        || flow.mustStayWhole(name)
        || flow.dividesWholeNumbers(formula);
  }

  /** N may be the newton or an axial force, and m the metre or a mass. */
  private static boolean isUnit(String name, double value, String units) {
    return UNIT.matcher(name).matches()
        || (SHORT_UNIT.matcher(name).matches() && units.isEmpty() && value == 1);
  }

  /** Numbers written straight into commands: equal properties are one variable, as is a pattern. */
  private void addArguments(ScriptCommand command) {
    if (command.text(0).equals("pattern")) {
      pattern = "pattern " + command.text(2);
    }
    for (int i = 1; i < command.words().size(); i++) {
      ParameterType type = CommandParameters.type(command, i);
      if (type != null && command.text(i).matches(NUMBER)) {
        double value = Double.parseDouble(command.text(i));
        ParameterGroup group =
            type.role().isAction()
                ? new ParameterGroup(type, pattern, 0)
                : equalNumbers.computeIfAbsent(
                    List.of(type, value), unused -> new ParameterGroup(type, "", ++serial));
        found.addNumber(group, command.span(i), value);
      }
    }
  }
}
