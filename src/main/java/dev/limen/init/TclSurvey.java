package dev.limen.init;

import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.TclCommand;
import dev.limen.init.Variables.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the uncertain numbers of an OpenSees script and of the files that it sources. */
final class TclSurvey {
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

  private final TclUsage usage;
  private final Variables variables = new Variables();
  private final Map<List<Object>, Group> equalNumbers = new HashMap<>();
  private int occasion;
  private String pattern = "";

  private TclSurvey(TclUsage usage) {
    this.usage = usage;
  }

  static Survey of(Path deck) throws IOException {
    List<TclCommand> commands = TclCommand.allIn(deck);
    TclUsage usage = new TclUsage(commands);
    TclSurvey survey = new TclSurvey(usage);
    // A script that is all in a procedure or a catch has no line that is sure to run.
    boolean anySure =
        commands.stream().anyMatch(c -> c.isSureToRun() && survey.setting(c).isPresent());
    for (TclCommand command : commands) {
      if (command.isSureToRun() || !anySure) {
        survey.setting(command).ifPresent(Runnable::run);
      }
      survey.arguments(command);
    }
    List<Result> results = TclPrints.in(commands, usage);
    Templates templates = templates(deck, commands);
    if (!results.isEmpty()) {
      return new Survey("opensees", templates, survey.variables, results, List.of());
    }
    List<Result> added = TclPrints.addRecorder(deck, commands, templates);
    String note =
        "The script gives no result that a study can use, so the template adds a recorder.";
    return new Survey("opensees", templates, survey.variables, added, List.of(note));
  }

  private static Templates templates(Path deck, List<TclCommand> commands) {
    Templates templates =
        new Templates(deck, PlaceholderSyntax.SQUARE, line -> line.strip().startsWith("#"));
    FileSearch search = new FileSearch(List.of(FileSearch.folderOf(deck)));
    for (TclCommand command : commands) {
      templates.include(command.file());
      int last = command.words().size() - 1;
      if (command.text(0).equals("source") && !command.text(last).contains("\n")) {
        command
            .value(last)
            .flatMap(search::findExactly)
            .ifPresent(
                file ->
                    templates.include(file, command.span(last, 0, command.text(last).length())));
      }
    }
    return templates;
  }

  /** For {@code set E 29000} and {@code set Fy [expr 50*$ksi]}, how to make it a variable. */
  private Optional<Runnable> setting(TclCommand command) {
    Matcher quantity = QUANTITY.matcher(command.text(2));
    if (!command.text(0).equals("set") || command.words().size() != 3 || !quantity.matches()) {
      return Optional.empty();
    }
    String name = command.text(1).replaceFirst("^::", "").replaceFirst("\\(.*", "");
    double value = Double.parseDouble(quantity.group(1));
    boolean whole = quantity.group(1).matches("[-+]?\\d+");
    if (isUnit(name, value, quantity.group(2))
        || !TclUsage.variables(quantity.group(2)).allMatch(unit -> isUnit(unit, 1, ""))
        || (whole && mustStayWhole(name, quantity.group(1) + quantity.group(2)))) {
      return Optional.empty();
    }
    return usage
        .role(name)
        .map(role -> name.matches("(?i)nu|poisson.*") ? Role.POISSON : role)
        .map(role -> new Kind(command.text(1), "set " + command.text(1), role))
        .map(
            kind ->
                () ->
                    variables.add(
                        new Group(kind, "", ++occasion),
                        command.span(2, quantity.start(1), quantity.end(1)),
                        value));
  }

  private boolean mustStayWhole(String name, String formula) {
    return LIKE_A_TAG.matcher(name).matches()
        || usage.mustStayWhole(name)
        || usage.dividesWholeNumbers(formula);
  }

  /** N may be the newton or an axial force, and m the metre or a mass. */
  private static boolean isUnit(String name, double value, String units) {
    return UNIT.matcher(name).matches()
        || (SHORT_UNIT.matcher(name).matches() && units.isEmpty() && value == 1);
  }

  /** Numbers written straight into commands: equal properties are one variable, as is a pattern. */
  private void arguments(TclCommand command) {
    if (command.text(0).equals("pattern")) {
      pattern = "pattern " + command.text(2);
    }
    for (int i = 1; i < command.words().size(); i++) {
      Optional<Kind> kind = OpenSeesCommands.kind(command, i);
      if (kind.isPresent() && command.text(i).matches(NUMBER)) {
        double value = Double.parseDouble(command.text(i));
        Group group =
            kind.get().role().isAction()
                ? new Group(kind.get(), pattern, 0)
                : equalNumbers.computeIfAbsent(
                    List.of(kind.get(), value), unused -> new Group(kind.get(), "", ++occasion));
        variables.add(group, command.span(i, 0, command.text(i).length()), value);
      }
    }
  }
}
