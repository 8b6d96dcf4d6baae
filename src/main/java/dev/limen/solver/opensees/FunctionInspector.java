package dev.limen.solver.opensees;

import dev.limen.deck.DeckText;
import dev.limen.deck.script.PythonFunction;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.DeckInspection.ParameterGroup;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a Python function that can be a study's model as it stands. */
record FunctionInspector(DeckText script, DataFlow flow, boolean isPushover) {
  /** What a study can call a variable. */
  private static final String USABLE =
      "(?!(pi|gte?|lte?|(?i:yes|no|on|off))$|.*__|.{33})[A-Za-z]\\w*(?<!_)";

  /** Under displacement control, a force is a capacity. */
  private static final String FORCE = "(?i:.*(shear|force|moment|load).*)|[FMPV].{0,5}";

  /**
   * Takes the last function that returns results in a dict, and whose arguments are all known.
   *
   * @param template the script's own numbers, which a function must not hide
   */
  Optional<DeckInspection> inspect(DeckInspection template) {
    return PythonFunction.in(script.text()).stream()
        .filter(function -> !function.keys().isEmpty() && flow.isResult("$" + function.name()))
        .flatMap(function -> inspect(function).stream())
        .filter(found -> variesStructure(found) || !variesStructure(template) || !isCalled(found))
        .reduce((earlier, later) -> later);
  }

  /** Whether a load, a strength, a material or a section is among the variables. */
  private static boolean variesStructure(DeckInspection found) {
    return found.numbers().keySet().stream()
        .anyMatch(group -> group.role().compareTo(ParameterRole.IMPOSED) <= 0);
  }

  /** Without a call, a template would run no analysis. */
  private boolean isCalled(DeckInspection found) {
    return Pattern.compile("(?<!def )\\b" + found.function() + "\\(").matcher(script.text()).find();
  }

  private Optional<DeckInspection> inspect(PythonFunction function) {
    var found = DeckInspection.ofFunction(script.file(), function.name(), OpenSeesFiles.PYTHON);
    Map<String, Double> values = function.valuesIn(script.text());
    for (var parameter : function.parameters().entrySet()) {
      String name = parameter.getKey();
      double value = values.getOrDefault(name, Double.NaN);
      if (Double.isFinite(value) && name.matches(USABLE)) {
        add(found, name, value);
      } else if (values.containsKey(name) || !parameter.getValue()) {
        return Optional.empty();
      }
    }
    for (String key : function.keys()) {
      var side = isPushover && key.matches(FORCE) ? FailureSide.LOW : SuggestedOutput.sideOf(key);
      var output = new SuggestedOutput(key, "", side).with("value", key);
      found.addOutput(output.with("reduce", key.contains("margin") ? "min" : "max_abs"));
    }
    found.passOver("all other numbers", "to vary one, make it a parameter of the function");
    return Optional.of(found).filter(usable -> !usable.numbers().isEmpty());
  }

  private void add(DeckInspection found, String name, double value) {
    found.constants().put(name, value);
    int serial = found.constants().size();
    boolean mayBeCount =
        value == Math.rint(value)
            && flow.mustStayWhole(name)
            && !Pattern.compile("\\b" + name + "\\s*=\\s*-?\\d*[.e]").matcher(script.text()).find();
    (flow.hasModel() ? flow.role(name) : Optional.of(ParameterRole.MATERIAL))
        .filter(role -> !mayBeCount && DataFlow.whyNotPhysical(name).isEmpty())
        .map(role -> new ParameterGroup(role.of(name, "parameter " + name), "", serial))
        .ifPresent(group -> found.addNumber(group, script.span(0, 0).part(serial, serial), value));
  }
}
