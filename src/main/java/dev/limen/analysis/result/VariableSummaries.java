package dev.limen.analysis.result;

import dev.limen.probability.Discrete;
import dev.limen.probability.Distribution;
import dev.limen.probability.FittedDistribution;
import dev.limen.probability.StandardNormal;
import dev.limen.study.Study;
import dev.limen.study.variables.ConditionalDistribution;
import dev.limen.study.variables.DataFit;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.OverallDistribution;
import dev.limen.study.variables.StandardVariable;
import dev.limen.study.variables.VariableDefinition;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** Describes a study's variables and fields for its results. */
public final class VariableSummaries {
  private static final List<Double> QUANTILES = List.of(0.05, 0.95);

  private VariableSummaries() {}

  public static List<VariableSummary> of(Study study) {
    Set<String> inDeck = study.deckNames();
    return study.random().declared().stream()
        .map(variable -> of(study, variable, inDeck.contains(variable.name())))
        .toList();
  }

  private static VariableSummary of(Study study, VariableDefinition variable, boolean inDeck) {
    FieldDefinition field = study.random().field(variable.name()).orElse(null);
    OverallDistribution overall = study.random().overall().get(variable.name());
    Distribution x = variable.distribution();
    Discrete discrete = x instanceof Discrete cases ? cases : null;
    return new VariableSummary(
        variable.name(),
        overall != null ? overall.mean() : discrete == null ? x.mean() : discrete.expectation(),
        overall != null ? overall.standardDeviation() : x.standardDeviation(),
        inDeck,
        variable.family(),
        QUANTILES.stream()
            .map(
                share ->
                    overall != null
                        ? overall.quantile(share)
                        : discrete == null
                            ? x.fromStandardNormal(StandardNormal.quantile(share))
                            : discrete.quantile(share))
            .toList(),
        discrete == null || discrete.texts().isEmpty() ? null : discrete.texts(),
        variable.fit().map(fit -> of(fit, x)).orElse(null),
        field == null ? null : study.keptTerms(field).size(),
        field == null ? null : field.terms().keptVariance(study.keptTerms(field).size()),
        variable
            .conditional()
            .map(ConditionalDistribution::parents)
            .filter(parents -> !parents.isEmpty())
            .orElse(null),
        (overall == null || overall.hasMoments()) ? null : Boolean.TRUE,
        variable.standard().map(standard -> of(standard, variable)).orElse(null),
        variable.unit().isBlank() ? null : variable.unit(),
        variable.note().isBlank() ? null : variable.note());
  }

  private static StandardSummary of(StandardVariable standard, VariableDefinition variable) {
    return new StandardSummary(
        standard.model().name(),
        standard.cov(),
        variable.characteristic().stream().boxed().findFirst().orElse(null),
        variable.basicPeriod().orElse(null),
        standard.years().orElse(null),
        standard.meaning(),
        standard.model().source());
  }

  private static FitSummary of(DataFit fit, Distribution variable) {
    return new FitSummary(
        fit.data().count(),
        fit.least(),
        fit.most(),
        ResultConverter.finite(fit.fitted().mean()),
        ResultConverter.finite(fit.fitted().standardDeviation()),
        fit.andersonDarling(),
        fit.isPredictive(),
        new TreeMap<>(fit.parameters()),
        fit.data().count() - fit.data().values().length,
        fit.isCut(),
        variable instanceof FittedDistribution fitted && !fitted.hasMoments());
  }
}
