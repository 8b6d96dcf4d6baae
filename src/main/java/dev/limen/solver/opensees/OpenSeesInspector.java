package dev.limen.solver.opensees;

import dev.limen.deck.DeckText;
import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.SourceLine;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptLanguage;
import dev.limen.deck.script.ScriptWord;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.DeckInspection.ParameterGroup;
import dev.limen.solver.inspection.InclinedForces;
import dev.limen.solver.inspection.ParameterType;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import dev.limen.solver.inspection.ResultSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the uncertain numbers of an OpenSees script and of the files that it sources. */
public final class OpenSeesInspector {
  private static final Pattern TYPICAL_LINE =
      Pattern.compile("\\s*(wipe;?\\s*$|(model|source) +\\w)");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i:pi|in|inch(es)?|ft|feet|foot|kip[sf]?|lb[sf]?|ksi|psi|[kp][sl]f|pcf|sec(onds?)?|[kmg]?pa|[km]n"
              + "|[cm]m|kgf?|ton[fs]?|tonne|met(er|re)s?|newton|ubig|usmall|grav(ity)?)[234]?|g");

  /** In metres, centimetres, millimetres, feet and inches. Any other G is a shear modulus. */
  private static final List<Double> GRAVITIES = List.of(9.81, 981.0, 9810.0, 32.2, 386.1);

  private static final Pattern SHORT_UNIT = Pattern.compile("[Nmst][234]?");

  /** A smaller mass only keeps a matrix regular. */
  private static final double NEGLIGIBLE_MASS = 1e-6;

  /** A longer list of properties is a table, whose entries are not independent. */
  private static final int LONGEST_LIST = 8;

  private final boolean python;
  private final Set<String> units = new HashSet<>();
  private final DataFlow flow;
  private final DeckInspection found;
  private final Map<List<Object>, ParameterGroup> equalNumbers = new HashMap<>();
  private final InclinedForces forces = new InclinedForces();
  private int serial;
  private int patterns;
  private String pattern = "";

  /** A word of a command that gives a variable or a parameter its value. */
  private record Assignment(String name, ScriptCommand command, int index) {
    /** Without its namespace and its index. */
    String variable() {
      return name.replaceFirst("^::", "").replaceFirst("\\(.*", "");
    }
  }

  private OpenSeesInspector(DataFlow flow, DeckInspection found, boolean python) {
    this.python = python;
    this.flow = flow;
    this.found = found;
  }

  /** Whether a line shows that its file is an OpenSees Tcl script. */
  public static boolean recognises(String line) {
    return TYPICAL_LINE.matcher(line).lookingAt();
  }

  public static DeckInspection inspect(Path deck, boolean python, ResultSource source)
      throws IOException {
    FileSearch search = new FileSearch(FileSearch.folderOf(deck));
    ScriptLanguage language = python ? OpenSeesFiles.PYTHON : OpenSeesFiles.TCL;
    PlaceholderSyntax syntax = python ? PlaceholderSyntax.DOLLAR : PlaceholderSyntax.SQUARE;
    List<ScriptCommand> commands = language.outline(deck, syntax, search);
    var found = new DeckInspection(deck, python ? "openseespy" : "opensees", syntax, language);
    Optional<Pushover> pushover = Pushover.in(commands);
    Set<ScriptCommand> reference = Collections.newSetFromMap(new IdentityHashMap<>());
    pushover.ifPresent(
        push -> {
          reference.addAll(push.referenceLoad());
          found.passOver(
              "the reference load",
              "under displacement control, the load factor gives the capacity");
        });
    DataFlow flow = new DataFlow(commands, reference::contains);
    OpenSeesInspector inspector = new OpenSeesInspector(flow, found, python);
    commands.forEach(inspector::noteUnit);
    Set<String> sure =
        commands.stream()
            .filter(ScriptCommand::isSureToRun)
            .flatMap(inspector::assignments)
            .filter(assignment -> !inspector.numbers(assignment).isEmpty())
            .map(Assignment::variable)
            .collect(Collectors.toSet());
    int dimensions = ScriptOutputs.dimensions(commands);
    for (ScriptCommand command : commands) {
      inspector.assignments(command).forEach(assignment -> inspector.add(assignment, sure));
      if (!reference.contains(command)) {
        inspector.addArguments(command, dimensions);
      }
      inspector.addFiles(command, search);
    }
    inspector.forces.joinIn(found);
    if (python && source == ResultSource.FUNCTION && !commands.isEmpty()) {
      DeckText main = commands.get(commands.size() - 1).script();
      Optional<DeckInspection> called =
          new FunctionInspector(main, flow, pushover.isPresent()).inspect(found);
      if (called.isPresent()) {
        return called.get();
      }
    }
    if (python
        && commands.stream().noneMatch(command -> command.text(0).matches("model|node|element"))) {
      throw found.refusal(
          "init reads CalculiX decks, OpenSees scripts and functions that return a dict. This script builds no OpenSeesPy model, and has no such function with known arguments. For another model, copy a study from the examples.");
    }
    new ScriptOutputs(commands, flow, found, new AddedRecorders(found.templates(), python))
        .add(pushover, deck, source);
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

  /** Takes {@code sqin = inch*inch} for a unit too. */
  private void noteUnit(ScriptCommand command) {
    String text = command.text(2).replaceAll("^\\[expr|\\*\\*\\s*\\d|\\$\\w+\\.", "");
    if (command.text(0).equals("set")
        && text.matches("[\\s{(]*\\$[\\w$\\s*/()]*[\\s}\\]]*")
        && !text.matches("(?s).*\\b\\d.*")
        && DataFlow.variables(text).allMatch(this::isUnit)) {
      units.add(command.text(1));
    }
  }

  private boolean isUnit(String name) {
    return units.contains(name) || isUnit(name, 1, "");
  }

  private Stream<Assignment> assignments(ScriptCommand command) {
    if (command.text(0).matches("p?set") && command.words().size() == 3) {
      return Stream.of(new Assignment(command.text(1), command, 2));
    }
    // A procedure that is given coordinates is called for many points.
    return IntStream.range(1, command.words().size())
        .boxed()
        .flatMap(
            i -> flow.parameter(command, i).map(name -> new Assignment(name, command, i)).stream())
        .filter(
            given ->
                flow.role(given.name).filter(role -> role != ParameterRole.GEOMETRY).isPresent());
  }

  /**
   * Those of {@code set Fy [expr 50*$ksi]}, or of a list in which each item is like that or zero.
   */
  private List<WrittenNumber> numbers(Assignment given) {
    List<ScriptWord> items = ScriptCommand.items(given.command.words().get(given.index));
    if (flow.role(given.variable()).filter(ParameterRole::isAction).isPresent()) {
      // Loads often stand in a table, with one row for each node.
      items = items.stream().flatMap(row -> ScriptCommand.items(row).stream()).toList();
    }
    List<WrittenNumber> numbers =
        items.stream()
            .flatMap(item -> WrittenNumber.in(given.command, item, this::isUnit).stream())
            .toList();
    return numbers.size() == items.size()
        ? numbers.stream().filter(number -> number.value() != 0).toList()
        : List.of();
  }

  /**
   * Equal values of one name are one variable, as is a list of loads, masses or lengths.
   *
   * @param sure the names that get a number outside all branches, loops and procedures
   */
  private void add(Assignment given, Set<String> sure) {
    String name = given.variable();
    SourceLine place =
        given.command.script().placeAt(given.command.words().get(given.index).start());
    String where = given.name + ", line " + place.line() + " of " + place.file().getFileName();
    List<WrittenNumber> numbers = numbers(given);
    boolean marked = given.command.text(0).equals("pset");
    ParameterRole role = flow.role(name).orElse(null);
    if (numbers.isEmpty()) {
      String text = given.command.text(given.index);
      if (role != null
          && !isUnit(name)
          && text.matches("(?s).*\\b[1-9].*")
          && DataFlow.variables(text).allMatch(this::isUnit)) {
        found.passOver(where, "init reads only a number, a number times units, or a list of those");
      }
      return;
    }
    WrittenNumber first = numbers.get(0);
    boolean whole = numbers.stream().anyMatch(number -> mustStayWhole(name, number));
    if ((!marked && isUnit(name, first.value(), first.factor()))
        || (whole && (role == null || DataFlow.isLikeATag(name)))) {
      return;
    }
    boolean together =
        role != null
            && (role.isAction() || role == ParameterRole.MASS || role == ParameterRole.GEOMETRY);
    Optional<String> obstacle = marked ? Optional.empty() : DataFlow.whyNotPhysical(name);
    if (obstacle.isPresent() || role == null) {
      found.passOver(
          name,
          obstacle.orElse("it controls the analysis, or init does not see it reach the model"));
    } else if (whole) {
      found.passOver(
          name, "a whole number may be a tag or a count; write it with a point to have it taken");
    } else if (!given.command.isSureToRun() && sure.contains(name)) {
      found.passOver(where, "another line, which is sure to run, gives it a value");
    } else if (numbers.size() > LONGEST_LIST && !together) {
      found.passOver(where, "it is a long list");
    } else {
      ParameterRole meant = name.matches("(?i)nu|poisson.*") ? ParameterRole.POISSON : role;
      for (WrittenNumber number : numbers) {
        WrittenNumber leader = together ? first : number;
        String units = leader.factor().isEmpty() ? "" : ": " + leader.formula().replace("$", "");
        var type = meant.of(given.name, where + units);
        var group = new ParameterGroup(type, "", ++serial, "", 0, marked);
        group =
            equalNumbers.merge(List.of(given.name, leader.formula()), group, (old, next) -> old);
        found.addNumber(group, number.span(), number.value());
      }
    }
  }

  private boolean mustStayWhole(String name, WrittenNumber number) {
    return number.isWhole()
        && (flow.mustStayWhole(name) || (!python && flow.dividesWholeNumbers(number.formula())));
  }

  /** N may be the newton or an axial force, and m the metre or a mass. */
  private static boolean isUnit(String name, double value, String units) {
    return UNIT.matcher(name).matches()
        || (name.equals("G")
            && GRAVITIES.stream().anyMatch(gravity -> Math.abs(value / gravity - 1) < 0.01))
        || (SHORT_UNIT.matcher(name).matches() && units.isEmpty() && value == 1);
  }

  /** Numbers written straight into commands: equal properties are one variable, as is a pattern. */
  private void addArguments(ScriptCommand command, int dimensions) {
    if (command.text(0).equals("pattern")) {
      pattern = "pattern " + command.text(2).replace("$", "");
      patterns++;
    }
    for (int i = 1; i < command.words().size(); i++) {
      ParameterType type = CommandParameters.type(command, i);
      WrittenNumber number =
          WrittenNumber.in(command, command.words().get(i), this::isUnit).orElse(null);
      if (number == null || number.value() == 0) {
        continue;
      }
      if (type == null || (!python && flow.dividesWholeNumbers(number.formula()))) {
        if (!number.isWhole() && CommandParameters.role(command, i) != null) {
          String kind = command.text(1).matches("[A-Za-z]\\w*") ? " " + command.text(1) : "";
          found.passOver(
              "numbers written in '" + command.text(0) + kind + "'",
              "give one a name to have it taken");
        }
      } else {
        double value = number.value();
        boolean mass = type.equals(ParameterType.POINT_MASS);
        // A mass or a factor of exactly 1 only sets a unit.
        if ((value == 1 && (mass || command.text(i - 1).startsWith("-fact")))
            || (mass && value < NEGLIGIBLE_MASS)) {
          continue;
        }
        Object shared = type.equals(CommandParameters.BACKBONE) ? command.span(0) : value;
        ParameterGroup group =
            type.role().isAction()
                ? new ParameterGroup(
                    type,
                    command.text(0).equals("timeSeries") ? "series " + command.text(2) : pattern,
                    patterns,
                    command.text(0).equals("load") ? "dof " + (i - 1) : "",
                    patterns,
                    false)
                : equalNumbers.computeIfAbsent(
                    List.of(type, type.equals(ParameterType.DAMPING) ? 0 : shared, number.factor()),
                    unused -> new ParameterGroup(type, "", ++serial));
        found.addNumber(group, number.span(), value);
        if (type.equals(ParameterType.FORCE) && i - 1 <= dimensions) {
          forces.add(group, command.text(1), value);
        }
      }
    }
  }
}
