package dev.limen.study;

import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.study.variables.StandardModel;
import dev.limen.study.variables.StandardVariable;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.yaml.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns of a standard load that lacks its reference period or its model factor. */
final class LoadCheck {
  private static final double USUAL_LIFE = 50;

  private LoadCheck() {}

  /** Only variables with an effect count: an unused one has its own warning. */
  static void check(
      List<VariableDefinition> declared,
      Set<String> used,
      List<Analysis> analyses,
      SymbolTable names) {
    Map<String, StandardVariable> standards = new LinkedHashMap<>();
    for (VariableDefinition variable : declared) {
      if (UsageCheck.isUsed(variable.name(), used)) {
        variable.standard().ifPresent(standard -> standards.put(variable.name(), standard));
      }
    }
    List<String> present =
        standards.values().stream().map(each -> Spelling.fold(each.model().name())).toList();
    standards.forEach(
        (name, standard) -> {
          StandardModel model = standard.model();
          if (standard.periods().isEmpty()
              && analyses.stream().noneMatch(each -> each.query().renewed().contains(name))) {
            model
                .period()
                .ifPresent(
                    period -> names.entry(name).warn(Code.ONE_PERIOD_ONLY, onePeriod(period)));
          }
          for (Analysis analysis : analyses) {
            if (analysis.query().renewed().contains(name) && model.period().isEmpty()) {
              names
                  .entry(name)
                  .warn(
                      Code.ONE_PERIOD_ONLY,
                      "this model keeps one value for life, but a lifetime draws it anew in each step. Take it out of 'renewed'.");
            } else if (analysis.query() instanceof Analysis.Lifetime life
                && model.period().isPresent()) {
              double covered = model.period().get() * standard.periods().orElse(1.0);
              double due =
                  life.renewed().contains(name) ? life.step() : life.end() - life.survived();
              if ((covered < due
                      && (standard.periods().isPresent() || life.renewed().contains(name)))
                  || (covered > due && life.renewed().contains(name))) {
                names.entry(name).warn(Code.ONE_PERIOD_ONLY, wrongPeriod(covered, due));
              }
            }
          }
          model
              .modelFactor()
              .filter(factor -> !present.contains(Spelling.fold(factor)))
              .ifPresent(
                  factor -> names.entry(name).warn(Code.NO_MODEL_FACTOR, noFactor(name, factor)));
        });
  }

  private static String onePeriod(double period) {
    return "this is the largest load in one basic period of %s, so Pf is for that time only. For 50 years, write max_of: %s, which counts basic periods. If you mean one period, write max_of: 1"
        .formatted(StandardModel.years(period), Numbers.quantity(USUAL_LIFE / period));
  }

  private static String wrongPeriod(double covered, double due) {
    return "this is the largest load in %s, but the lifetime takes it for %s. It must be listed under 'renewed', and its basic period times 'max_of' must equal 'step'."
        .formatted(StandardModel.years(covered), StandardModel.years(due));
  }

  private static String noFactor(String load, String factor) {
    return "this load holds only together with its model factor, without which Pf may be far too low. Add a variable such as %1$s_factor: {standard: %2$s}, and use %1$s_factor*%1$s as the load."
        .formatted(load, factor);
  }
}
