package dev.limen.solver.opensees;

import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptWord;
import dev.limen.deck.script.TclParser;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where each variable of a script ends up, directly or through others. */
final class DataFlow {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(?:::)?(\\w+)");
  private static final Pattern REAL =
      Pattern.compile(
          "\\d\\.|\\.\\d|\\d[eE][-+]?\\d|\\b(double|sqrt|pow|a?(sin|cos|tan)|exp|log)\\(");
  private static final Pattern QUOTIENT =
      Pattern.compile("(?<![\\w$.])(?:[\\w$.]++\\s*+[*/]\\s*+)*[\\w$.]*\\s*/\\s*[\\w$.]*");
  private static final Pattern SOLVER_RESULT =
      Pattern.compile(
          "\\[(node(Disp|Vel|Accel|Reaction)|ele(Force|Response)|basicForce|basicDeformation|sectionForce|sectionDeformation|eigen|getLoadFactor)\\b[^\\[\\]]*");
  private static final Pattern TIME_STEP = Pattern.compile("-d[tT]\\s+\\$\\{?(\\w+)");
  private static final Set<String> CONTROLS = Set.of("analyze", "test", "integrator", "algorithm");

  private static final Pattern LIKE_A_TAG =
      Pattern.compile("(?i:.*(tag|node|dof|steps?|iter).*|num.*)|ID.*|.*(ID|Id)|n[A-Z].*");

  /** The names of numbers that are no physical property, each with what they are. */
  private static final Map<Pattern, String> NOT_PHYSICAL =
      Map.of(
          Pattern.compile("(?i).*(rigid|dummy|penalty).*|[A-Z]?_?(big|huge|inf)"),
              "it stands for a rigid part",
          Pattern.compile("R0|[cC]R[12]|(?i:pinch|damage).*"), "it is a fitting constant",
          Pattern.compile("(?i)dt([_\\d].*|analysis|gm|ground|series)?|.*time_?step.*"),
              "it is a time step");

  private static final BinaryOperator<ParameterRole> EARLIER =
      BinaryOperator.minBy(Comparator.naturalOrder());

  private final Map<String, Set<String>> flows = new HashMap<>();
  private final Map<String, Set<String>> copies = new HashMap<>();
  private final Map<String, List<String>> parameters = new HashMap<>();
  private final Map<String, ParameterRole> roles = new HashMap<>();
  private final Set<String> whole = new HashSet<>();
  private final Set<String> settings = new HashSet<>();
  private final Set<String> reals = new HashSet<>();
  private final Map<String, Set<String>> queriesOf = new HashMap<>();
  private final Set<String> modal = new HashSet<>();
  private final Set<String> printed = new HashSet<>();
  private boolean builds;

  /** Leaves out the commands whose numbers have no effect. */
  DataFlow(List<ScriptCommand> commands, Predicate<ScriptCommand> idle) {
    commands.stream().filter(command -> command.name().equals("proc")).forEach(this::read);
    commands.stream().filter(idle.negate()).forEach(this::read);
  }

  /** What a variable is to the model; empty if it never reaches it, or controls the analysis. */
  Optional<ParameterRole> role(String name) {
    if (isSetting(name)) {
      return Optional.empty();
    }
    if (!hasModel()) {
      return downstream(name).anyMatch(printed::contains)
          ? Optional.of(ParameterRole.MATERIAL)
          : Optional.empty();
    }
    return roles.containsKey(name)
        ? Optional.of(roles.get(name))
        : downstream(name).filter(roles::containsKey).map(roles::get).sorted().findFirst();
  }

  /** Whether a variable controls the analysis, under its own name or as a plain copy. */
  private boolean isSetting(String name) {
    return reached(name, copies).anyMatch(settings::contains);
  }

  /** Whether a whole number might be a tag or a count, or give another result with a point. */
  boolean mustStayWhole(String name) {
    return isLikeATag(name) || downstream(name).anyMatch(whole::contains);
  }

  static boolean isLikeATag(String name) {
    return LIKE_A_TAG.matcher(name).matches();
  }

  static Optional<String> whyNotPhysical(String name) {
    return NOT_PHYSICAL.entrySet().stream()
        .filter(kind -> kind.getKey().matcher(name).matches())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Whether a piece of script gives a value that the solver has computed. */
  boolean isResult(String text) {
    return !hasModel() || isComputed(text);
  }

  /** Whether a variable's value comes from the eigenvalues. */
  boolean isModal(String name) {
    return modal.contains(name);
  }

  /** The parameter that a word of a call fills, if the script itself defines what is called. */
  Optional<String> parameter(ScriptCommand call, int index) {
    return parameters.getOrDefault(call.text(0), List.of()).stream().skip(index - 1L).findFirst();
  }

  /** In Tcl 3/2 is 1, so a quotient needs a real number in it to be safe from added points. */
  boolean dividesWholeNumbers(String formula) {
    return formula.matches("(?s).*(%|<<|>>|==|!=).*")
        || QUOTIENT.matcher(formula).results().anyMatch(quotient -> !isReal(quotient.group()));
  }

  static Stream<String> variables(String text) {
    return VARIABLE.matcher(text).results().map(match -> match.group(1));
  }

  /** A call such as {@code json.load} alone makes none. */
  boolean hasModel() {
    return builds && !roles.isEmpty();
  }

  private void read(ScriptCommand command) {
    String name = command.text(0);
    builds |= name.matches("model|node|element|pattern|section|\\w+Material");
    for (ScriptWord word : command.words()) {
      TIME_STEP.matcher(word.text()).results().forEach(step -> settings.add(step.group(1)));
    }
    switch (name) {
      case "set", "pset", "lappend", "foreach" -> flow(command.text(2), command.text(1));
      case "proc" -> parameters.put(command.text(1), parameterNames(command));
      case "incr" -> settings.add(command.text(1));
      case "expr" -> {
        String formula = String.join(" ", command.words().stream().map(ScriptWord::text).toList());
        if (dividesWholeNumbers(formula)) {
          variables(formula).forEach(whole::add);
        }
      }
      case "puts" -> variables(command.text(command.words().size() - 1)).forEach(printed::add);
      case "if", "while", "switch" -> variables(command.text(1)).forEach(whole::add);
      case "for" -> variables(command.text(1) + command.text(2)).forEach(whole::add);
      case "list", "return" -> {}
      default -> {
        for (int i = 1; i < command.words().size(); i++) {
          argument(command, i);
        }
      }
    }
  }

  private void argument(ScriptCommand command, int index) {
    String text = command.text(index);
    if (parameters.containsKey(command.text(0))) {
      flow(text, parameter(command, index).orElse("args"));
      return;
    }
    if (command.words().get(index).braced()) {
      return;
    }
    Optional.ofNullable(CommandParameters.role(command, index))
        .ifPresent(role -> variables(text).forEach(name -> roles.merge(name, role, EARLIER)));
    if (!CommandParameters.takesReal(command, index)) {
      variables(text).forEach(whole::add);
    }
    String flag = command.text(index - 1);
    boolean controls = CONTROLS.contains(command.text(0)) || flag.matches("(?i)-dt|-time");
    if ((controls && text.matches("\\$\\w+"))
        || flag.matches("source|open|-file.*")
        || Recorder.FILE_FLAGS.contains(flag)) {
      variables(text).forEach(settings::add);
    }
  }

  private void flow(String text, String target) {
    String name = target.replaceFirst("\\(.*", "");
    variables(text).forEach(from -> flows.computeIfAbsent(from, key -> new HashSet<>()).add(name));
    if (text.matches("\\$\\w+")) {
      copies.computeIfAbsent(text.substring(1), key -> new HashSet<>()).add(name);
    }
    if (isReal(text) && !text.matches("(?s).*\\b(int|round)\\(.*")) {
      reals.add(name);
    } else {
      reals.remove(name);
    }
    if (isComputed(text)) {
      queriesOf.computeIfAbsent(name, key -> new HashSet<>()).addAll(queries(text));
    }
    if (text.contains("[eigen ") || variables(text).anyMatch(modal::contains)) {
      modal.add(name);
    }
  }

  boolean isComputed(String text) {
    return !queries(text).isEmpty();
  }

  /** The calls for results that a value comes from, such as {@code nodeDisp 2 1}. */
  Set<String> queries(String text) {
    return Stream.concat(
            SOLVER_RESULT.matcher(text).results().map(call -> call.group().substring(1).strip()),
            variables(text).flatMap(name -> queriesOf.getOrDefault(name, Set.of()).stream()))
        .collect(Collectors.toSet());
  }

  private boolean isReal(String text) {
    return REAL.matcher(text).find() || variables(text).anyMatch(reals::contains);
  }

  private Stream<String> downstream(String name) {
    return reached(name, flows);
  }

  private static Stream<String> reached(String name, Map<String, Set<String>> edges) {
    Set<String> reached = new HashSet<>(Set.of(name));
    Deque<String> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      edges.getOrDefault(open.pop(), Set.of()).stream().filter(reached::add).forEach(open::push);
    }
    return reached.stream();
  }

  private static List<String> parameterNames(ScriptCommand command) {
    return TclParser.splitList(command.text(2)).stream()
        .map(parameter -> parameter.strip().replaceFirst("(?s)\\s.*", ""))
        .toList();
  }
}
