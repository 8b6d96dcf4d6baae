package dev.limen.cli;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.report.Phrases;
import dev.limen.report.Verdict;
import dev.limen.study.yaml.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A study's results in a few lines of text. */
final class Summary {
  private static final int MOST_VARIABLES = 12;

  private final StudyResult study;
  private final StringBuilder text = new StringBuilder();

  private Summary(StudyResult study) {
    this.study = study;
  }

  static String of(StudyResult study, ResultFolder folder) {
    Summary summary = new Summary(study);
    study.analyses().forEach(summary::analysis);
    Verdict verdict = new Verdict(study);
    verdict.disagreements().forEach(summary::warning);
    TextTable files =
        new TextTable()
            .row("Verdict", verdict.trust().sentence())
            .row("Report", folder.reportFile().toString());
    if (study.designPointDeck() != null) {
      files.row("Design point deck", folder.path().resolve(study.designPointDeck()).toString());
    }
    return summary.text.append(files).toString();
  }

  private void analysis(AnalysisResult analysis) {
    LimitStateResult limitState = analysis.overall();
    text.append(study.study()).append(", ").append(analysis.label()).append(": ");
    text.append(Spelling.keyword(limitState.status())).append('\n');
    if (limitState.message() != null) {
      text.append(limitState.message().indent(2));
    }
    text.append(figures(analysis));
    limitStates(analysis.limitStates());
    if (analysis.sweep() != null) {
      curve(analysis.sweep());
    }
    designPoint(limitState.figures());
    analysis.warnings().forEach(this::warning);
    text.append('\n');
  }

  private TextTable figures(AnalysisResult analysis) {
    TextTable table = new TextTable();
    LimitStateResult limitState = analysis.overall();
    Curve solved = analysis.solve();
    Double target = study.targetBeta();
    if (solved != null && solved.value() != null) {
      table.row(solved.constant(), Numbers.quantity(solved.value()) + " meets the target");
    }
    if (limitState.converged()) {
      table.row("Pf", probability(limitState.figures()));
      Double system = limitState.figures().details().get("system_beta");
      table.row(
          "beta",
          Phrases.beta(limitState.figures())
              + (system == null
                  ? ""
                  : " at the nearest design point, " + Numbers.beta(system) + " for them all"));
    } else if (limitState.lastEstimate() != null) {
      table.row("Last estimate", "Pf " + probability(limitState.lastEstimate()) + ", not a result");
    }
    if (analysis.target() != null && target != null) {
      table.row(
          "Target",
          Spelling.keyword(analysis.target()) + " against beta " + Numbers.quantity(target));
    }
    return table.row("Cost", cost(analysis.cost()));
  }

  private static String probability(Figures figures) {
    List<Double> interval = figures.interval();
    Double pf = figures.pf();
    boolean twoSided = interval != null && pf != null && pf > 0 && pf < 1;
    return Phrases.probability(figures)
        + (twoSided ? " (95% interval " + Numbers.interval(interval) + ")" : "");
  }

  private String cost(Cost cost) {
    String evaluations = Numbers.count(cost.evaluations(), "evaluation");
    if (!study.hasSolver()) {
      return evaluations;
    }
    return "%s: %s, %s from the store, %s failed"
        .formatted(
            evaluations,
            Numbers.count(cost.solverRuns(), "solver run"),
            cost.cacheHits(),
            cost.failedRuns());
  }

  private void limitStates(Map<String, LimitStateResult> named) {
    if (named.isEmpty()) {
      return;
    }
    TextTable table = new TextTable().row("limit state", "status", "beta", "Pf");
    named.forEach(
        (name, limitState) ->
            table.row(
                name,
                Spelling.keyword(limitState.status()),
                Numbers.beta(limitState.figures().beta()),
                limitState.message() == null
                    ? probability(limitState.figures())
                    : limitState.message()));
    text.append('\n').append(table);
  }

  private void curve(Curve curve) {
    TextTable table = new TextTable().row(curve.constant(), "status", "beta", "Pf", "95% interval");
    for (Curve.CurvePoint point : curve.points()) {
      table.row(
          Numbers.quantity(point.value()),
          Spelling.keyword(point.status()),
          Numbers.beta(point.beta()),
          Numbers.probability(point.pf()),
          Numbers.interval(point.interval()));
    }
    text.append('\n').append(table);
  }

  private void designPoint(Figures figures) {
    if (figures.designPoints().isEmpty()) {
      return;
    }
    Map<String, Double> point = figures.designPoints().get(0).designPoint();
    Map<String, Double> importance = figures.designPoints().get(0).importance();
    TextTable table = new TextTable().row("variable", "mean", "design point", "importance");
    study.variables().stream()
        .sorted(
            Comparator.comparingLong(
                v -> -Math.round(1000 * importance.getOrDefault(v.name(), 0.0))))
        .limit(MOST_VARIABLES)
        .forEach(
            v ->
                table.row(
                    v.name(),
                    Numbers.quantity(v.mean()),
                    Numbers.quantity(point.getOrDefault(v.name(), Double.NaN)),
                    Numbers.percent(importance.getOrDefault(v.name(), 0.0))));
    if (point.size() > MOST_VARIABLES) {
      table.row("and " + (point.size() - MOST_VARIABLES) + " more in the report");
    }
    if (figures.designPoints().size() > 1) {
      List<String> betas =
          figures.designPoints().stream().map(each -> Numbers.beta(each.beta())).toList();
      table.row(
          "The nearest of " + betas.size() + " design points, at beta " + String.join(", ", betas));
    }
    text.append('\n').append(table);
  }

  private void warning(String warning) {
    text.append("  warning: ").append(warning).append('\n');
  }
}
